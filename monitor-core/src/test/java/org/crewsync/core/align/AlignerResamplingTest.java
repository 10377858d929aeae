package org.crewsync.core.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.StreamInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerResamplingTest {
  private static DoubleUnaryOperator sine(double hertz) {
    return time -> Math.sin(2 * Math.PI * hertz * time);
  }

  @ParameterizedTest
  @CsvSource({"20, 1e8", "20, 1e6", "20, 1e4", "20, 1e3", "0.5, 1e8", "0.003, 1e8"})
  void aStreamOnTheGridPassesBitForBitEvenIfItsStampsAreRounded(double seconds, double rounding) {
    DoubleUnaryOperator noise = time -> Math.sin(1e6 * time * time);
    Take take = Take.exact(256, seconds).signal(noise);
    take.stamped(row -> Math.round(row.stamp() * rounding) / rounding);

    Session session = new Session(take).finish();

    assertThat(session.output(0)).hasSameSizeAs(take.rows);
    assertThat(session.distance(0, 0, seconds, noise)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "100, 40",
    "125, 50",
    "128, 50",
    "160, 50",
    "200, 50",
    "250, 50",
    "256, 50",
    "500, 50",
    "1000, 50",
    "2048, 50",
    "16000, 50"
  })
  void thePassBandIsFlatWhateverTheOffset(double rate, double edge) {
    for (double hertz : new double[] {1, 23, edge}) {
      DoubleUnaryOperator signal = time -> 60_000 + sine(hertz).applyAsDouble(time);
      Session session = new Session(new Take(rate, rate, -0.3013, 3).signal(signal)).finish();

      assertThat(session.coverage(0, 0, 2.85)).isOne();
      assertThat(session.distance(0, 0, 3, signal)).isLessThan(rate < 160 ? 2e-3 : 3e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({"500, 206", "500, 249", "1000, 246", "1000, 306", "1000, 490", "16000, 5130"})
  void nothingFoldsIntoTheBand(double rate, double hertz) {
    Session session = new Session(Take.exact(rate, 2).signal(sine(hertz))).finish();

    assertThat(session.distance(0, 0, 2, time -> 0)).isLessThan(1e-4);
  }

  @Test
  void aFlatSignalStaysExactlyFlat() {
    Take take = Take.headset(255.9, 10, 1).counted(Take.MUSE).signal(time -> -61_379.36);

    Session session = new Session(take).finish();

    assertThat(session.coverage(0, 0.1, 9.9)).isOne();
    assertThat(session.output(0).values()).containsOnly(-61_379.36);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void aMissingValueSpoilsOnlyItsChannelAndOnlyNearby(double missing) {
    double[] stamps = IntStream.range(0, 1500).mapToDouble(i -> i / 500.0).toArray();
    double[][] channels = {stamps.clone(), stamps};
    channels[0][750] = missing;
    List<Double> spoilt = new ArrayList<>();
    GridSink sink =
        (member, first, microvolts, length) -> {
          for (int i = 0; i < length; i++) {
            assertThat(microvolts[1][i]).isFinite();
            if (Double.isNaN(microvolts[0][i])) {
              spoilt.add(Grid.seconds(first + i));
            }
          }
        };
    Aligner aligner = new Aligner(1, new AlignSettings(true), sink);

    aligner.open(0, new StreamInfo("two", List.of("a", "b"), 500), Duration.ZERO);
    aligner.accept(0, new SampleBlock(stamps, channels));

    assertThat(spoilt).hasSizeBetween(15, 17).allMatch(time -> Math.abs(time - 1.5) < 0.035);
  }

  @ParameterizedTest
  @CsvSource({
    "256, 1, 1",
    "256, 12, 12",
    "256, 13, 0",
    "1000, 50, 50",
    "1000, 51, 0",
    "500, 9000, 0"
  })
  void onlyShortLossesAreFilledAndTheyAreCounted(double rate, int lost, int filled) {
    Session session = new Session(Take.exact(rate, 30).without((long) (5 * rate), lost)).finish();

    assertThat(session.status(0).interpolated()).isEqualTo(filled);
    assertThat(session.coverage(0, 5, 5 + lost / rate)).isEqualTo(filled > 0 ? 1 : 0);
    assertThat(session.coverage(0, 5.04 + lost / rate, 29.9)).isOne();
    assertThat(session.errorMillis(0, 0, 30)).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 125, 256, 1000})
  void samplesWaitASecondAtTheStartAndThenATenth(double rate) {
    Session session = new Session(new Take(rate, rate, 0.001, 10));

    for (double now = 1.05; now < 10; now += 0.37) {
      assertThat(Grid.seconds(session.until(now).output(0).lastKey())).isGreaterThan(now - 0.115);
    }
  }

  @Test
  void latencyIsSubtractedAndAReconnectionCarriesOn() {
    Session session = new Session(Take.exact(250, 5)).until(5);
    Take again = new Take(500, 500, 8, 12).late(0.08);

    session.aligner.open(0, again.stream(), Duration.ofMillis(80));
    session.aligner.accept(0, again.block(0, again.rows.size()));

    assertThat(session.coverage(0, 5, 8)).isZero();
    assertThat(session.coverage(0, 8.1, 11.9)).isOne();
    assertThat(session.errorMillis(0, 0, 12)).isLessThan(0.01);
  }

  @Test
  void aReconnectionIntoThePastSaysWhyNothingComes() {
    Session session = new Session(Take.exact(250, 60)).until(60);
    Take again = Take.exact(250, 5);

    session.aligner.open(0, again.stream(), Duration.ZERO);
    session.aligner.accept(0, again.block(0, again.rows.size()));

    assertThat(session.status(0).problem()).contains("55 s behind");
  }

  @ParameterizedTest
  @CsvSource({
    "1, at 1 Hz",
    "12.8, at 12.8 Hz",
    "44100, at 44100 Hz",
    "0, no regular",
    "NaN, no regular"
  })
  void aRateOutOfRangeIsRefused(double rate, String message) {
    Aligner aligner =
        new Aligner(1, new AlignSettings(true), (member, first, microvolts, length) -> {});

    assertThatThrownBy(
            () -> aligner.open(0, new StreamInfo("a.edf", List.of("Fp1"), rate), Duration.ZERO))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.edf", message, "100 Hz to 16 kHz");
  }
}

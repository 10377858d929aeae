package org.crewsync.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crewsync.core.series.Quality;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QualityGatingTest {

  private static Crews withFault(int fromSecond, double seconds, IntToDoubleFunction fault) {
    double[][][] signals = Crews.noise(3, 40, 1);
    for (int i = fromSecond * Grid.RATE; i < (fromSecond + seconds) * Grid.RATE; i++) {
      signals[1][0][i] = fault.applyAsDouble(i);
    }
    return Crews.of(3).run(signals);
  }

  @ParameterizedTest
  @CsvSource({"NaN, missing", "0, all zeros", "3.5, flat", "1000, railed"})
  void aDeadChannelSpoilsOnlyItsOwnPairs(double stuckAt, String words) {
    Crews crew = withFault(20, 20, i -> stuckAt);

    for (String metric : List.of("bicoherence", "bispectrum", "mi", "te_mib")) {
      assertThat(crew.reading(40, metric, "a+b").quality()).isEqualTo(Quality.BAD);
      assertThat(crew.reading(40, metric, "b").value()).isEmpty();
      assertThat(crew.reading(40, metric, "a+c").quality()).isEqualTo(Quality.GOOD);
      assertThat(crew.reading(40, metric, "crew").quality()).isEqualTo(Quality.UNCERTAIN);
      assertThat(crew.reading(40, metric, "crew").value())
          .isEqualTo(crew.reading(40, metric, "a+c").value());
    }
    assertThat(crew.at(40).members().get(1).problem()).isEqualTo("Fp1 is " + words);
  }

  @ParameterizedTest
  @CsvSource({"0.5, good", "3, uncertain", "6.5, uncertain", "8, bad"})
  void qualityFollowsTheUsableFraction(double seconds, String quality) {
    assertThat(withFault(10, seconds, i -> 0).reading(32, "mi", "a+b").quality())
        .hasToString(quality);
  }

  @ParameterizedTest
  @CsvSource({
    "50, 580, ''",
    "50, 800, Fp1 is swamped by mains hum",
    "59.9, 800, Fp1 is swamped by mains hum"
  })
  void humBeyondThatOfAWorkingHeadsetIsALostElectrode(
      double hz, double microvolts, String problem) {
    Random random = new Random(6);

    Crews crew =
        withFault(
            0,
            40,
            i ->
                60_000
                    + 10 * random.nextGaussian()
                    + microvolts * Math.sin(2 * Math.PI * hz * i / Grid.RATE));

    assertThat(crew.at(40).members().get(1).problem()).isEqualTo(problem);
  }

  @Test
  void aBlinkIsOrdinaryButAHugeSwingIsNot() {
    Random random = new Random(2);
    IntToDoubleFunction bump = i -> Math.sin(Math.PI * (i - 10 * Grid.RATE) / (0.3 * Grid.RATE));

    Crews blink = withFault(10, 0.3, i -> 250 * bump.applyAsDouble(i) + 10 * random.nextGaussian());
    Crews swing = withFault(10, 0.3, i -> 5000 * bump.applyAsDouble(i));

    assertThat(blink.at(32).members().get(1).usable()).isEqualTo(1);
    assertThat(swing.at(12).members().get(1).problem()).isEqualTo("Fp1 is too large for EEG");
    double clean = withFault(10, 0, i -> 0).reading(32, "bispectrum", "a+b").value().orElseThrow();
    assertThat(swing.reading(32, "bispectrum", "a+b").value().orElseThrow())
        .isCloseTo(clean, within(0.02));
  }

  @Test
  void zerosThatAllShareNeverCountAsCoupling() {
    double[][][] signals = Crews.noise(2, 64, 3);
    for (double[][] member : signals) {
      for (double[] channel : member) {
        Arrays.setAll(channel, i -> i % (16 * Grid.RATE) / 12 == 100 ? 0 : channel[i] + 800);
      }
    }

    Crews crew = Crews.of(2).run(signals);

    assertThat(crew.reading(64, "mi", "crew").value().orElseThrow()).isLessThan(0.005);
    assertThat(crew.reading(64, "bicoherence", "crew").z().orElseThrow()).isLessThan(3);
  }

  @Test
  void oneSignalInTwoSeatsIsAFaultAndNotPerfectTeamwork() {
    double[][][] signals = Crews.noise(4, 32, 4);
    signals[1] = signals[0];

    Crews crew = Crews.of(4).run(signals);

    assertThat(crew.at(32).readings())
        .filteredOn(reading -> reading.value().isPresent())
        .map(reading -> reading.series().scope().toString())
        .containsOnly("crew", "c", "d", "c+d", "c>d", "d>c");
    assertThat(crew.at(32).members().get(1).problem())
        .startsWith("the signal is the same as a's: both seats read one headset");
  }

  @Property(seed = "5", tries = 15)
  void hostileSamplesGiveFiniteNumbersOrNone(@ForAll long seed, @ForAll boolean gating) {
    Random random = new Random(seed);
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, 1e300, -1e300, 1e-300, 0};
    double[][][] signals = Crews.noise(2, 36, seed);
    int from = random.nextInt(30 * Grid.RATE);
    Arrays.fill(
        signals[0][random.nextInt(2)],
        from,
        from + 1 + random.nextInt(1000),
        odd[random.nextInt(odd.length)]);

    Crews crew =
        new Crews(Crews.plan(2, Map.of("quality", Map.of("enabled", "" + gating)))).run(signals);

    assertThat(crew.at(36).readings())
        .hasSize(47)
        .allMatch(reading -> Double.isFinite(reading.value().orElse(0)));
  }
}

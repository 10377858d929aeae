package org.crewsync.acquisition.brainflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrownTest {
  @ParameterizedTest
  @CsvSource({"256, 1", "32, 1000", "2000000000, 1", "1, 1"})
  void lostDatagramsAreCountedAndMoveNoSample(int modulus, double stampsASecond)
      throws IOException {
    Board crown = new Board("CROWN_BOARD", 23);
    RowReader reader =
        new RowReader(
            new BoardPlan(
                BrainFlowDouble.settings(Map.of("board", "23")), Path.of(""), crown, crown),
            Map.of(
                "sampling_rate",
                "256",
                "package_num_channel",
                "0",
                "eeg_channels",
                "1",
                "timestamp_channel",
                "2"));
    List<Double> errors = new ArrayList<>();
    Aligner aligner =
        new Aligner(
            1,
            new AlignSettings(false),
            (member, first, channels, length) ->
                IntStream.range(0, length)
                    .forEach(i -> errors.add(Grid.seconds(first + i) - channels[0][i])));
    aligner.open(0, reader.stream(), Duration.ZERO);
    Random random = new Random(1);

    for (int burst = 0; burst < 16 * 90; burst++) {
      int[] sent = IntStream.range(16 * burst, 16 * burst + 16).filter(n -> n % 50 != 49).toArray();
      double[][] rows = new double[3][sent.length];
      for (int i = 0; i < sent.length; i++) {
        rows[0][i] = sent[i] % modulus;
        rows[1][i] = sent[i] / 256.0;
        rows[2][i] = (1.6e9 + Math.floor(sent[i] / 0.256) / 1e3) * stampsASecond;
      }
      double arrival = (16 * burst + 15) / 256.0 + 0.01 * random.nextDouble();
      aligner.accept(0, ((SourceEvent.Samples) reader.read(rows, 0, arrival).get(0)).block());
    }

    assertThat(aligner.status(0).packetLoss().orElseThrow()).isCloseTo(0.02, within(0.001));
    assertThat(errors).hasSizeGreaterThan(89 * 256);
    assertThat(errors.subList(1000, errors.size())).allMatch(error -> Math.abs(error) < 0.004);
  }

  private static void assertNumbered(List<Integer> sent, IntToDoubleFunction time) {
    CrownCounter counter = new CrownCounter(256);
    List<Long> numbers = new ArrayList<>();
    for (int n : sent) {
      numbers.add(
          counter.read(new double[] {n % 256}, new double[] {time.applyAsDouble(n)}, n / 256.0)[0]);
    }
    assertThat(numbers.stream().map(n -> (int) (n - numbers.get(0))))
        .containsExactlyElementsOf(sent);
  }

  @Test
  void wholeTurnsSwapsAndRepeatsAreTold() {
    List<Integer> sent =
        new ArrayList<>(
            IntStream.range(0, 2000)
                .filter(n -> (n < 250 || n > 258) && (n < 900 || n >= 900 + 512))
                .boxed()
                .toList());
    Collections.swap(sent, sent.indexOf(511), sent.indexOf(512));
    sent.add(sent.indexOf(600), 600);

    assertNumbered(sent, n -> 1.6e9 + n / 256.0);
  }

  @Test
  void jitterAndStepsOfItsClockAreNoLoss() {
    Random random = new Random(2);

    assertNumbered(
        IntStream.range(0, 2000).boxed().toList(),
        n ->
            1.6e9
                + n / 256.0
                + 0.05 * random.nextDouble()
                + (n > 700 ? 5 : 0)
                - (n > 1500 ? 60 : 0));
  }
}

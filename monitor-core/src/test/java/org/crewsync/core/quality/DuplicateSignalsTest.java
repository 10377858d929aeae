package org.crewsync.core.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.crewsync.core.pipeline.Crews;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DuplicateSignalsTest {
  /** Three people, whose signals fall with frequency as EEG does, at about 20 µV. */
  private static double[][][] people(int seconds) {
    double[][][] signals = Crews.noise(3, seconds, 7);
    for (double[][] member : signals) {
      for (double[] channel : member) {
        for (int i = 1; i < channel.length; i++) {
          channel[i] = 0.95 * channel[i - 1] + 0.6 * channel[i];
        }
      }
    }
    return signals;
  }

  private static Crews run(double[][][] signals) {
    return new Crews(Crews.plan(3, Map.of("analysis", Map.of("metrics", "plv", "hop", "1s"))))
        .run(signals);
  }

  private static List<Long> secondsFlagged(Crews crew) {
    return crew.updates.stream()
        .filter(update -> update.members().get(1).problem().contains("the same as"))
        .map(update -> update.elapsed().toSeconds())
        .toList();
  }

  private static void copy(
      double[][][] signals, int from, int to, double lag, double gain, double noise) {
    Random random = new Random(3);
    int whole = (int) Math.floor(lag);
    for (int c = 0; c < 2; c++) {
      double[] source = signals[0][c];
      for (int i = from * Grid.RATE; i < to * Grid.RATE; i++) {
        double value =
            (1 - lag + whole) * source[Math.floorMod(i - whole, source.length)]
                + (lag - whole) * source[Math.floorMod(i - whole - 1, source.length)];
        signals[1][c][i] = gain * value + noise * random.nextGaussian();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1, 0", "1, 1, 0", "12.3, 1, 2", "-37.7, -0.5, 1", "130, 1, 5", "-450, 3, 0"})
  void oneHeadOnTwoSeatsNeverHasAValue(double lagSamples, double gain, double noise) {
    double[][][] signals = people(24);
    copy(signals, 0, 24, lagSamples, gain, noise);

    Crews crew = run(signals);

    assertThat(crew.updates)
        .flatMap(Update::readings)
        .isNotEmpty()
        .allMatch(reading -> reading.value().isEmpty());
    assertThat(crew.at(24).members())
        .map(member -> member.problem().replaceFirst(":.*", ""))
        .containsExactly("the signal is the same as b's", "the signal is the same as a's", "");
    assertThat(crew.at(24).members().get(0).problem()).contains("two dongles on one radio channel");
  }

  @Test
  void theVerdictIsHeldThroughAGapAndUntilNoWindowHoldsTheCopy() {
    double[][][] signals = people(90);
    copy(signals, 10, 50, 9, 1, 1);
    Arrays.fill(signals[0][1], 25 * Grid.RATE, 37 * Grid.RATE, Double.NaN);

    List<Long> flagged = secondsFlagged(run(signals));

    assertThat(flagged.get(0)).isBetween(11L, 14L);
    assertThat(flagged.get(flagged.size() - 1)).isBetween(81L, 84L);
    assertThat((long) flagged.size())
        .isEqualTo(flagged.get(flagged.size() - 1) - flagged.get(0) + 1);
  }

  @Test
  void aSharedRhythmHumBlinksAndJoltsAreNoCopy() {
    List<IntToDoubleFunction> shared =
        List.of(
            i -> 200 * Math.sin(2 * Math.PI * 10.3 * i / Grid.RATE),
            i -> 500 * Math.sin(2 * Math.PI * 50 * i / Grid.RATE),
            i -> i % 512 < 77 ? 300 * Math.pow(Math.sin(Math.PI * (i % 512) / 77), 2) : 0,
            i -> i % 1500 == 900 ? 900 : 0);
    for (IntToDoubleFunction both : shared) {
      double[][][] signals = people(24);
      for (double[][] member : signals) {
        Arrays.setAll(member[1], i -> member[1][i] + both.applyAsDouble(i));
      }

      assertThat(secondsFlagged(run(signals))).isEmpty();
    }
  }

  @Test
  void twoPeopleWithOneStrongBroadbandSourceAreNoCopy() {
    double[][][] signals = Crews.noise(3, 120, 9);
    for (int m = 0; m < 2; m++) {
      double[] own = signals[m][1];
      Arrays.setAll(own, i -> 0.4 * own[i] + signals[2][0][i]);
    }

    assertThat(secondsFlagged(run(signals))).isEmpty();
  }

  @Test
  void pureTonesAreACopyOnlyIfTheyAreIdentical() {
    double[][][] signals = people(12);
    Arrays.setAll(signals[0][1], i -> 20 * Math.sin(2 * Math.PI * 10.3 * i / Grid.RATE));
    Arrays.setAll(signals[1][1], i -> 20 * Math.cos(2 * Math.PI * 10.3 * i / Grid.RATE));
    assertThat(secondsFlagged(run(signals))).isEmpty();

    signals[1] = signals[0];
    assertThat(secondsFlagged(run(signals))).contains(12L);
  }
}

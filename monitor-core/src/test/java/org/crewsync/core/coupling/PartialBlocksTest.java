package org.crewsync.core.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.crewsync.core.pipeline.Crews;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chance in blocks of which both members lack the same part, as at a start or after a stall. */
class PartialBlocksTest {
  private static final int BLOCK_SAMPLES = 4 * Grid.RATE;

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.4, 1})
  void theScoreIsAStandardNormalOrThereIsNone(double gapSeconds) {
    double[][][] signals = Crews.noise(2, 1200, 1);
    for (double[][] member : signals) {
      for (double[] channel : member) {
        for (int at = Grid.RATE; at < channel.length; at += BLOCK_SAMPLES) {
          Arrays.fill(channel, at, at + (int) (gapSeconds * Grid.RATE), Double.NaN);
        }
      }
    }

    SummaryStatistics scores = new SummaryStatistics();
    IscTest.run(signals)
        .updates
        .forEach(
            update ->
                update
                    .reading(new Series(Isc.BLOCK, Scope.CREW))
                    .ifPresent(block -> block.z().ifPresent(scores::addValue)));

    if (gapSeconds < 1) {
      assertThat(scores.getN()).isGreaterThan(290);
      assertThat(scores.getStandardDeviation()).isBetween(0.85, 1.2);
    } else {
      assertThat(scores.getN()).isZero();
    }
  }

  @Test
  void theFirstBlockOfSitesThatAgreeIsNotTakenForPickup() {
    for (int seed = 0; seed < 100; seed++) {
      double[][][] signals = Crews.noise(2, 5, seed);
      for (int member = 0; member < signals.length; member++) {
        double[] channel = signals[member][0];
        Arrays.fill(channel, 0, Grid.RATE, Double.NaN);
        signals[member] = new double[][] {channel, channel, channel, channel};
      }

      Crews crew =
          IscTest.crew(2, Map.of())
              .open("Fp1", "Fp2", "O1", "O2")
              .play(signals, Grid.RATE / 4)
              .finish();

      assertThat(IscTest.status(crew).pickedUpBy()).as("seed %d", seed).isEmpty();
    }
  }
}

package org.crewsync.core.coupling;

import java.time.Duration;
import java.util.List;
import org.crewsync.core.settings.Durations;

/**
 * How much evidence a loss takes, for a coupling of one strength.
 *
 * @param level the mean score that is held against chance
 * @param enough the cumulative sum that raises, and that clears
 * @param excused the longest stretch of blocks that may be a pause, and so is left out
 */
record LossLimits(double level, double enough, int excused) {
  /** The fewest blocks that raise or clear. */
  static final int LEAST_BLOCKS = 3;

  /** A pause of 40 s, which may touch one block more. */
  static final int LONGEST_PAUSE = 11;

  /** Coupling wavers, so a stronger one is held to less than its mean. */
  private static final double SHARE_OF_EXCESS = 0.55;

  private static final double WHOLLY_UP_TO = 0.7;
  private static final double LOWEST_LEVEL = 0.15;
  private static final double HIGHEST_LEVEL = 3.2;

  static LossLimits of(double meanScore, boolean pauses, LossTolerance tolerance) {
    double level = Math.min(meanScore, WHOLLY_UP_TO + SHARE_OF_EXCESS * (meanScore - WHOLLY_UP_TO));
    level = Math.max(LOWEST_LEVEL, Math.min(HIGHEST_LEVEL, level));
    // Siegmund's mean run length of a cumulative sum, solved for its limit.
    double scaled = blocks(tolerance.falseAlarmEvery()) * level * level / 2;
    double enough = Math.log(1 + scaled + Math.log(1 + scaled)) - 1.166 * Math.min(level, 1);
    int excused =
        tolerance
            .shortestLoss()
            .map(shortest -> Math.max(0, (int) Math.ceil(blocks(shortest)) + 1 - LEAST_BLOCKS))
            .orElse(pauses ? LONGEST_PAUSE : 0);
    return new LossLimits(level, Math.max(1, enough), excused);
  }

  /** One block's evidence of a loss, or with the sign changed, of a return. */
  double bounded(double evidence) {
    return Math.min(evidence, enough / (LEAST_BLOCKS - 0.5));
  }

  /** The evidence in a stretch, less its worst part that may be a pause. */
  double evidenceIn(List<ScoreRun.Entry> stretch) {
    double[] each =
        stretch.stream().mapToDouble(entry -> bounded(entry.evidenceOfLoss(level))).toArray();
    double total = 0;
    double sliding = 0;
    double worst = 0;
    for (int i = 0; i < each.length; i++) {
      total += each[i];
      sliding += each[i] - (i >= excused ? each[i - excused] : 0);
      worst = Math.max(worst, sliding);
    }
    return Math.max(0, total - worst);
  }

  /** The usual time from a loss to its alarm, at this sensitivity. */
  Duration usualDelay(double sensitivity) {
    double drift = bounded(level * sensitivity * level * sensitivity / 2);
    double blocks = excused + Math.max(LEAST_BLOCKS, enough / drift) + 0.5;
    return Duration.ofSeconds(Math.round(blocks * CrewCoupling.BLOCK.toSeconds()));
  }

  private static double blocks(Duration duration) {
    return Durations.seconds(duration) / Durations.seconds(CrewCoupling.BLOCK);
  }
}

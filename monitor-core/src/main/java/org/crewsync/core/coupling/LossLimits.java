package org.crewsync.core.coupling;

import java.time.Duration;
import org.crewsync.core.settings.Durations;

/**
 * How much evidence a loss takes, for a coupling of one strength.
 *
 * @param enough the cumulative sum that clears, and that raises if no lapse is to be excused
 * @param excused how many blocks of a lapse may be a pause
 */
record LossLimits(UsualScore usual, double enough, int excused) {
  /** The fewest blocks that raise or clear. */
  static final int LEAST_BLOCKS = 3;

  /** A pause of 40 s, which may touch one block more. */
  static final int LONGEST_PAUSE = 11;

  /** Coupling wavers, so a stronger one is held to less than its mean. */
  private static final double WHOLLY_UP_TO = 0.7;

  private static final double SHARE_OF_EXCESS = 0.65;
  private static final double LOWEST_LEVEL = 0.15;
  private static final double HIGHEST_LEVEL = 3.2;

  /** In standard deviations, how far the evidence from a pause may stray. */
  private static final double PAUSE_MARGIN = 3.2;

  static LossLimits of(UsualScore usual, boolean pauses, LossTolerance tolerance) {
    double level = level(usual, usual.sensitivity());
    // Siegmund's mean run length of a cumulative sum, solved for its limit.
    double scaled = blocks(tolerance.falseAlarmEvery()) * level * level / 2;
    double enough = Math.log(1 + scaled + Math.log(1 + scaled)) - 1.166 * Math.min(level, 1);
    int excused =
        tolerance
            .shortestLoss()
            .map(shortest -> Math.max(0, (int) Math.ceil(blocks(shortest)) + 1 - LEAST_BLOCKS))
            .orElse(pauses ? LONGEST_PAUSE : 0);
    return new LossLimits(usual, Math.max(1, enough), excused);
  }

  /** For a weak coupling that waxes and wanes, whose sums stray further than the limit assumes. */
  LossLimits allowingFor(double wavering) {
    // An estimate from a steady coupling's scores is often as high as this.
    double ofSteady = 1.4;
    // A level beneath the mean leaves room already.
    double room = Math.max(1, 2 * usual.z() / level(usual, usual.sensitivity()) - 1);
    return new LossLimits(
        usual, enough * Math.max(1, Math.min(2, wavering / (ofSteady * room))), excused);
  }

  /** The log likelihood ratio of chance over a coupling whose mean score is {@code level}. */
  static double evidenceOfLoss(double z, double level) {
    return level * (level / 2 - z);
  }

  /** The mean score that is held against chance. */
  private static double level(UsualScore usual, double sensitivity) {
    double mean = Math.max(LOWEST_LEVEL, usual.z()) * usual.share(sensitivity);
    return Math.min(
        HIGHEST_LEVEL, Math.min(mean, WHOLLY_UP_TO + SHARE_OF_EXCESS * (mean - WHOLLY_UP_TO)));
  }

  double evidenceOfLoss(ScoreRun.Entry block) {
    return evidenceOfLoss(block.z(), level(usual, block.sensitivity()));
  }

  /** One block's evidence of a loss, or with the sign changed, of a return. */
  double bounded(double evidence) {
    return Math.min(evidence, mostFromABlock());
  }

  /** The cumulative sum that raises: enough, on top of what a pause may give. */
  double forLoss() {
    double level = level(usual, usual.sensitivity());
    double likely =
        excused * level * level / 2 + Math.max(enough, PAUSE_MARGIN * level * Math.sqrt(excused));
    return Math.min(likely, excused * mostFromABlock() + enough);
  }

  /** The fewest blocks in which a loss is raised. */
  int shortest() {
    return excused + LEAST_BLOCKS;
  }

  /** The usual time from a loss to its alarm, at this sensitivity. */
  Duration usualDelay(double sensitivity) {
    double expected = level(usual, sensitivity);
    // The bound takes a little even from blocks that do not reach it on average.
    double drift = 1 / Math.hypot(2 / (expected * expected), 1 / mostFromABlock());
    double blocks = Math.max(shortest(), forLoss() / drift) + 1;
    return Duration.ofSeconds(Math.round(blocks * CrewCoupling.BLOCK.toSeconds()));
  }

  private double mostFromABlock() {
    return enough / (LEAST_BLOCKS - 0.5);
  }

  private static double blocks(Duration duration) {
    return Durations.seconds(duration) / Durations.seconds(CrewCoupling.BLOCK);
  }
}

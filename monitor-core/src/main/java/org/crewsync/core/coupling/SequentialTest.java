package org.crewsync.core.coupling;

import java.time.Duration;
import org.crewsync.core.series.Scope;

/**
 * Follows the scores of a crew or a member, and takes as long as the evidence needs to say that it
 * is coupled, that it has fallen to chance, and that it is coupled again.
 */
final class SequentialTest {
  /** A crew that has not been coupled without a break for so many blocks may be one that pauses. */
  private static final int BLOCKS_TO_TRUST = 24;

  /** For half an hour after a plain pause, more are expected. */
  private static final int PAUSES_REMEMBERED = 450;

  private static final double LEAST_SHARE = 0.25;

  /** The evidence at which pauses are plain. */
  private static final double PLAIN_PAUSES = 6;

  /**
   * Beneath this mean score a pause seldom passes for a loss, so allowing for one takes more
   * evidence.
   */
  private static final double WEAK = 1.3;

  private static final double PAUSES_OF_THE_WEAK = 2.5;

  private final RisingEvidence rising = new RisingEvidence();

  /** The scores that show how strong the coupling is; before it is shown, the latest ones. */
  private final ScoreRun usual = new ScoreRun();

  /** The scores since a loss may have begun. */
  private final ScoreRun doubtful = new ScoreRun();

  private CouplingVerdict verdict = CouplingVerdict.NOT_SHOWN;
  private LossTolerance tolerance;
  private LossLimits limits;

  /** The cumulative sum for a loss while coupled, and for a return while lost. */
  private float sum;

  private int expectsPauses;
  private boolean withheld;

  SequentialTest(LossTolerance tolerance) {
    this.tolerance = tolerance;
    limits = LossLimits.of(UsualScore.NONE, false, tolerance);
  }

  void setTolerance(LossTolerance next) {
    tolerance = next;
    renewLimits();
  }

  /**
   * Takes a block. Unless {@code mayShow}, evidence that would show coupling is discarded. Unless
   * {@code mayLose} it comes to no loss, but keeps the evidence.
   */
  void add(double z, double sensitivity, boolean mayShow, boolean mayLose) {
    ScoreRun.Entry entry = new ScoreRun.Entry((float) z, (float) sensitivity);
    if (verdict != CouplingVerdict.NOT_SHOWN && !canJudge(sensitivity)) {
      return;
    }
    switch (verdict) {
      case NOT_SHOWN -> awaitCoupling(entry, mayShow);
      case COUPLED -> watchForLoss(entry, mayLose);
      case LOST -> awaitReturn(entry, mayShow);
    }
  }

  /** Drops the evidence for the next change, which something else explains. */
  void discardEvidence() {
    rising.clear();
    sum = 0;
    withheld = false;
    doubtful.keepLast(verdict == CouplingVerdict.LOST ? Integer.MAX_VALUE : 0);
  }

  CouplingVerdict verdict() {
    return verdict;
  }

  /** From 0 to 1. Reaching 1 shows coupling or its return, and reaching 0 a loss. */
  double confidence() {
    return switch (verdict) {
      case NOT_SHOWN -> rising.progress();
      case COUPLED -> Math.max(0.01, 1 - evidenceOfLoss());
      case LOST -> Math.max(rising.progress(), Math.min(1, sum / limits.enough()));
    };
  }

  /** With too little of its usual score to be expected, a block says nothing. */
  boolean canJudge(double sensitivity) {
    return limits.usual().share(sensitivity) >= LEAST_SHARE;
  }

  /** Whether a loss may have begun. */
  boolean isDoubting() {
    return verdict == CouplingVerdict.COUPLED && sum > 0;
  }

  /** Whether half of the evidence for a loss is in. */
  boolean isNearLoss() {
    return verdict == CouplingVerdict.COUPLED && sum >= limits.enough() / 2;
  }

  Duration usualDelay(double sensitivity) {
    return limits.usualDelay(sensitivity);
  }

  CouplingMemory.Test memory(Scope scope) {
    return new CouplingMemory.Test(
        scope,
        verdict,
        sum,
        expectsPauses,
        PackedNumbers.of(rising.toArray()),
        usual.pack(),
        doubtful.pack());
  }

  void restore(CouplingMemory.Test stored) {
    verdict = stored.verdict();
    sum = (float) stored.sum();
    expectsPauses = stored.expectsPauses();
    rising.restore(stored.rising().toArray());
    usual.restore(stored.usual());
    doubtful.restore(stored.doubtful());
    renewLimits();
  }

  private double evidenceOfLoss() {
    return Math.min(sum / limits.forLoss(), (double) doubtful.size() / limits.shortest());
  }

  private void awaitCoupling(ScoreRun.Entry entry, boolean mayShow) {
    usual.add(entry);
    rising.add(entry.z());
    if (rising.progress() >= 1 && !mayShow) {
      discardEvidence();
    } else if (rising.progress() >= 1) {
      usual.keepLast(rising.blocks());
      moveTo(CouplingVerdict.COUPLED);
    }
  }

  private void watchForLoss(ScoreRun.Entry entry, boolean mayLose) {
    doubtful.add(entry);
    sum = (float) Math.max(0, sum + limits.bounded(limits.evidenceOfLoss(entry)));
    expectsPauses = Math.max(0, expectsPauses - 1);
    if (sum == 0) {
      // A lapse that had another cause says nothing of the usual strength, or of pauses.
      doubtful.keepLast(withheld ? 0 : doubtful.size());
      withheld = false;
      usual.take(doubtful);
      renewLimits();
    } else if (evidenceOfLoss() >= 1 && mayLose) {
      moveTo(CouplingVerdict.LOST);
    } else if (evidenceOfLoss() >= 1) {
      sum = (float) limits.forLoss() + 0.01f; // Rounding must not take it beneath.
      withheld = true;
    }
  }

  private void awaitReturn(ScoreRun.Entry entry, boolean mayShow) {
    doubtful.add(entry);
    rising.add(entry.z());
    sum = (float) Math.max(0, sum + limits.bounded(-limits.evidenceOfLoss(entry)));
    if (confidence() >= 1 && !mayShow) {
      discardEvidence();
    } else if (sum >= limits.enough()) {
      if (doubtful.size() <= LossLimits.LONGEST_PAUSE + LossLimits.LEAST_BLOCKS) {
        expectsPauses = PAUSES_REMEMBERED;
      }
      moveTo(CouplingVerdict.COUPLED);
    } else if (rising.progress() >= 1) {
      // It has come back, but weaker than it was.
      doubtful.keepLast(rising.blocks());
      usual.keepLast(0);
      usual.take(doubtful);
      moveTo(CouplingVerdict.COUPLED);
    }
  }

  private void moveTo(CouplingVerdict next) {
    verdict = next;
    discardEvidence();
    renewLimits();
  }

  private void renewLimits() {
    // The weaker a coupling, the more false alarms it costs to overrate it.
    double errors = Math.max(0.5, 0.6 / Math.max(0.3, usual.usual(0).z()));
    UsualScore mean = usual.usual(errors);
    double pauses = usual.evidenceOfPauses(mean);
    if (pauses >= PLAIN_PAUSES && verdict == CouplingVerdict.COUPLED) {
      expectsPauses = PAUSES_REMEMBERED;
    }
    boolean mayPause =
        expectsPauses > 0
            || pauses >= (mean.z() < WEAK ? PAUSES_OF_THE_WEAK : 0)
            || usual.unbroken(mean) < BLOCKS_TO_TRUST;
    limits = LossLimits.of(mean, mayPause, tolerance);
    if (mean.z() < WEAK && !mayPause) {
      limits = limits.allowingFor(usual.wavering());
    }
  }
}

package org.crewsync.core.align;

/**
 * What time it is by each member's latest stamps. With no clock of its own, that is how the aligner
 * tells a stream that was really away from one whose stamps jumped.
 */
final class CrewClocks {
  /** Members are delivered too unevenly to settle anything smaller. */
  static final double LEAST_JUMP_SECONDS = 1;

  private static final double AGREEMENT_SECONDS = 2;

  /** Which of a stream's two accounts of the time the other members bear out. */
  enum Verdict {
    COUNT,
    STAMPS,
    NEITHER
  }

  private final double[] stamps;
  private final long[] heardAt;
  private final long[] jumpedAt;
  private long tick;

  CrewClocks(int members) {
    stamps = new double[members];
    heardAt = new long[members];
    jumpedAt = new long[members];
  }

  /** A moment, for asking later what has happened since. */
  long now() {
    return tick;
  }

  void heard(int member, double stamp) {
    stamps[member] = stamp;
    heardAt[member] = ++tick;
  }

  /** The member's stamps are no evidence until it is next heard. */
  void jumped(int member) {
    heardAt[member] = 0;
    jumpedAt[member] = ++tick;
  }

  boolean anotherJumped(int member, long since) {
    for (int other = 0; other < stamps.length; other++) {
      if (other != member && jumpedAt[other] > since) {
        return true;
      }
    }
    return false;
  }

  Verdict judge(int member, long since, double byCount, double byStamps) {
    double near = Math.min(AGREEMENT_SECONDS, Math.abs(byStamps - byCount) / 2);
    Verdict verdict = Verdict.NEITHER;
    for (int other = 0; other < stamps.length; other++) {
      if (other != member && heardAt[other] > since) {
        if (Math.abs(stamps[other] - byStamps) < near) {
          return Verdict.STAMPS;
        }
        if (Math.abs(stamps[other] - byCount) < near) {
          verdict = Verdict.COUNT;
        }
      }
    }
    return verdict;
  }
}

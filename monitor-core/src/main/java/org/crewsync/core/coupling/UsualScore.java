package org.crewsync.core.coupling;

/** The mean z that a coupling has given in a block, at the mean sensitivity of those blocks. */
record UsualScore(double z, double sensitivity) {
  static final UsualScore NONE = new UsualScore(0, 1);

  /** A better signal than usual may give more, but that is not counted on. */
  double share(double sensitivityNow) {
    return Math.min(1, sensitivityNow / sensitivity);
  }

  double expectedAt(double sensitivityNow) {
    return z * share(sensitivityNow);
  }
}

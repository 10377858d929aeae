package org.crewsync.core.series;

/**
 * What "coupled" means, for alarms, states and reports alike: the evidence against chance has
 * reached a z of 5. A sequential test asks the same of whatever stretch shows it best.
 */
public final class Coupled {
  public static final double FROM_Z = 5;

  /** Strangers' z has a deviation near 1, so about 95% of their values lie within this of 0. */
  public static final double CHANCE_Z = 2;

  /**
   * For a warning that a resting crew is coupled. A baseline is short, and a warning costs little.
   */
  public static final double AT_REST_FROM_Z = 3.5;

  private Coupled() {}

  /** For a z that is followed over time: what was coupled stays so until it is back at chance. */
  public static boolean after(boolean wasCoupled, double z) {
    return z >= (wasCoupled ? CHANCE_Z : FROM_Z);
  }
}

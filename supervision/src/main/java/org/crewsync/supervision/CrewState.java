package org.crewsync.supervision;

import java.util.Locale;

/** A crew in words. {@code toString()} is the name in outputs. */
public enum CrewState {
  IDLE,
  /** The first window is not full yet. */
  STARTING,
  BASELINE_RUNNING,
  COUPLED,
  NO_COUPLING_MEASURED,
  DEGRADED,
  SIGNAL_LOST,
  /** The pipeline has stalled, so nothing is known. */
  STALLED,
  /** Neither metric by which coupling is judged is computed, or they fail or are disturbed. */
  NOT_ASSESSED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}

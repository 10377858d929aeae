package org.crewsync.acquisition.simulation;

/** What ties simulated people's signals together while they are coupled. */
public enum Coupling {
  /** Each responds to the same events, with a latency and a wave of their own. */
  RESPONSES,
  /** Each carries the same two wandering rhythms, and a third at the sum of their phases. */
  QUADRATIC,
  /** Faint, slow responses to the same events, strongest at the back: as in real people. */
  WEAK
}

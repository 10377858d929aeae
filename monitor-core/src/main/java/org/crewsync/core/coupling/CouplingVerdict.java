package org.crewsync.core.coupling;

/** What a sequential test has made of a crew or a member so far. */
public enum CouplingVerdict {
  /** Coupling has not been shown, so its loss could not be noticed. */
  NOT_SHOWN,
  COUPLED,
  /** It was coupled, and has fallen to chance. */
  LOST
}

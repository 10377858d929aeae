package org.crewsync.alarm;

import java.time.Duration;

/** What a person can do to an alarm. */
public sealed interface AlarmAction {

  /**
   * Takes note of the alarm.
   *
   * @param seenRevision the status that the person was looking at, if known, so that a later
   *     raising is never acknowledged unseen
   */
  record Acknowledge(java.util.OptionalLong seenRevision) implements AlarmAction {}

  /** Adds a comment and changes nothing else. */
  record Comment() implements AlarmAction {}

  /** Hides the alarm for a time. */
  record Shelve(Duration length) implements AlarmAction {}

  /** Hides the alarm until it next clears, or for the longest time allowed. */
  record ShelveOnce() implements AlarmAction {}

  /** Ends a shelf early. */
  record Unshelve() implements AlarmAction {}

  /** Hides the alarm until someone returns it to service. */
  record RemoveFromService() implements AlarmAction {}

  /** Ends {@link RemoveFromService}. */
  record ReturnToService() implements AlarmAction {}

  /**
   * Another action, which also erases the alarm's comment. One without a comment would leave it.
   */
  record ErasingComment(AlarmAction action) implements AlarmAction {
    @Override
    public AlarmAction plain() {
      return action.plain();
    }
  }

  /** What it does to the alarm's state, apart from the comment. */
  default AlarmAction plain() {
    return this;
  }
}

package org.crewsync.alarm;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All there is to know about one alarm at one moment. Only {@link LifeCycle} makes the next.
 *
 * @param flags which of the independent conditions hold
 * @param trip the latest time that it was raised; kept after it clears
 * @param lastAction the latest thing that a person did to it since then
 * @param lastComment the latest of those actions that had a comment, unless a later one erased it
 * @param changed when the last transition was
 * @param revision how many transitions there have been
 * @param announced the revision at which it last began to ask for acknowledgement
 */
public record AlarmStatus(
    Set<Flag> flags,
    Optional<Shelf> shelf,
    Optional<Trip> trip,
    Optional<Action> lastAction,
    Optional<Action> lastComment,
    Instant changed,
    long revision,
    long announced) {

  /** A condition that holds or does not. */
  public enum Flag {
    ARMED,
    ACTIVE,
    UNACKNOWLEDGED,
    SUPPRESSED,
    OUT_OF_SERVICE
  }

  /** A shelf ends at {@code until}; a one-shot also ends when the alarm next clears. */
  public record Shelf(Instant until, boolean oneShot) {}

  /** A raising: the value then and the worst since for a series, the cause in words for a fault. */
  public record Trip(Instant time, OptionalDouble value, OptionalDouble worst, String detail) {}

  /** Who did what, when and why. */
  public record Action(Transition transition, String user, String comment, Instant time) {}

  public AlarmStatus {
    flags = Set.copyOf(flags);
  }

  static AlarmStatus normal(Instant since) {
    return new AlarmStatus(
        Set.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        since,
        0,
        0);
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }

  public boolean isActive() {
    return is(Flag.ACTIVE);
  }

  public boolean isAcknowledged() {
    return !is(Flag.UNACKNOWLEDGED);
  }

  /** Whether it is kept from the supervisor: shelved, suppressed or out of service. */
  public boolean isHidden() {
    return shelf.isPresent() || is(Flag.SUPPRESSED) || is(Flag.OUT_OF_SERVICE);
  }

  public AlarmState state() {
    if (is(Flag.OUT_OF_SERVICE)) {
      return AlarmState.OUT_OF_SERVICE;
    }
    if (shelf.isPresent()) {
      return AlarmState.SHELVED;
    }
    if (is(Flag.SUPPRESSED)) {
      return AlarmState.SUPPRESSED;
    }
    if (isActive()) {
      return isAcknowledged() ? AlarmState.ACKNOWLEDGED : AlarmState.UNACKNOWLEDGED;
    }
    return isAcknowledged() ? AlarmState.NORMAL : AlarmState.RETURNED_UNACKNOWLEDGED;
  }

  /** The same for a run on other signal, in which it must arm anew. */
  public AlarmStatus disarmed() {
    Set<Flag> others =
        flags.stream().filter(flag -> flag != Flag.ARMED).collect(Collectors.toSet());
    return new AlarmStatus(
        others, shelf, trip, lastAction, lastComment, changed, revision, announced);
  }

  /** The same with nothing left of an earlier status: not its raising, action or comment. */
  public AlarmStatus without(AlarmStatus earlier) {
    if (revision == earlier.revision) {
      return new AlarmStatus(
          Set.of(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Instant.EPOCH,
          revision,
          announced);
    }
    return new AlarmStatus(
        flags,
        shelf,
        trip.filter(own -> earlier.trip.filter(old -> old.time().equals(own.time())).isEmpty()),
        lastAction.equals(earlier.lastAction) ? Optional.empty() : lastAction,
        lastComment.equals(earlier.lastComment) ? Optional.empty() : lastComment,
        changed,
        revision,
        announced);
  }

  AlarmStatus withoutComment() {
    return new AlarmStatus(
        flags, shelf, trip, lastAction, Optional.empty(), changed, revision, announced);
  }

  AlarmStatus withTrip(Trip latest) {
    return new AlarmStatus(
        flags, shelf, Optional.of(latest), lastAction, lastComment, changed, revision, announced);
  }

  AlarmStatus withShelf(Shelf next) {
    return new AlarmStatus(
        flags, Optional.of(next), trip, lastAction, lastComment, changed, revision, announced);
  }
}

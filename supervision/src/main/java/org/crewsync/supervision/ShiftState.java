package org.crewsync.supervision;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Where a crew is in its shift.
 *
 * @param since when the shift started or, if it has ended, when it did
 * @param peopleChanged the latest start, end or change of seat: what was found before is of others
 */
public record ShiftState(Stage stage, Optional<Instant> since, Optional<Instant> peopleChanged) {
  public static final ShiftState NONE =
      new ShiftState(Stage.NONE, Optional.empty(), Optional.empty());

  /** {@code toString()} is the name in outputs. */
  public enum Stage {
    /** Nobody has started or ended a shift. */
    NONE,
    /** From the start until the first phase that is not idle. */
    FITTING,
    RUNNING,
    ENDED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static ShiftState of(Stage stage, Instant since) {
    return new ShiftState(stage, Optional.of(since), Optional.of(since));
  }

  /** Whether the headsets are not expected to be on anyone's head. */
  boolean awaitsPeople() {
    return stage == Stage.FITTING || stage == Stage.ENDED;
  }

  /** For a run whose clock lies before that of the last, as a replay's may. */
  ShiftState notAfter(Instant now) {
    UnaryOperator<Instant> limited = time -> time.isAfter(now) ? now : time;
    return new ShiftState(stage, since.map(limited), peopleChanged.map(limited));
  }

  ShiftState running() {
    return new ShiftState(Stage.RUNNING, since, peopleChanged);
  }

  ShiftState withSeatChanged(Instant time) {
    return new ShiftState(stage, since, Optional.of(time));
  }
}

package org.crewsync.alarm;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.crewsync.alarm.AlarmStatus.Flag;
import org.jspecify.annotations.Nullable;

/** The ISA-18.2 life cycle, as one function from a status and a transition to the next status. */
public final class LifeCycle {
  private LifeCycle() {}

  /**
   * The flags after a logged transition, for reading the past. The log has no trip, and not the end
   * of a shelf.
   *
   * @param from null before the first
   */
  public static AlarmStatus replay(
      @Nullable AlarmStatus from, Transition transition, Instant time) {
    AlarmStatus before = from == null ? AlarmStatus.normal(time) : from;
    if (transition == Transition.SHELVED) {
      before = before.withShelf(new AlarmStatus.Shelf(Instant.MAX, false));
    }
    return next(before, transition, time, "", "");
  }

  /**
   * The status after the transition. For RAISED the trip, and for SHELVED the shelf, is already in
   * {@code from}.
   */
  static AlarmStatus next(
      AlarmStatus from, Transition transition, Instant now, String user, String comment) {
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    flags.addAll(from.flags());
    Optional<AlarmStatus.Shelf> shelf = from.shelf();
    switch (transition) {
      case ARMED -> flags.add(Flag.ARMED);
      case DISARMED -> flags.remove(Flag.ARMED);
      case RAISED -> flags.addAll(Set.of(Flag.ACTIVE, Flag.UNACKNOWLEDGED));
      case ACKNOWLEDGED -> flags.remove(Flag.UNACKNOWLEDGED);
      case CLEARED -> flags.remove(Flag.ACTIVE);
      case UNSHELVED -> shelf = Optional.empty();
      case SUPPRESSED -> flags.add(Flag.SUPPRESSED);
      case UNSUPPRESSED -> flags.remove(Flag.SUPPRESSED);
      case OUT_OF_SERVICE -> flags.add(Flag.OUT_OF_SERVICE);
      case IN_SERVICE -> flags.remove(Flag.OUT_OF_SERVICE);
      case SHELVED, COMMENTED -> {}
    }
    // Nobody was watching while it was hidden: it comes back unacknowledged if abnormal, else
    // normal.
    boolean returns =
        from.isHidden()
            && shelf.isEmpty()
            && !flags.contains(Flag.SUPPRESSED)
            && !flags.contains(Flag.OUT_OF_SERVICE);
    if (returns && flags.contains(Flag.ACTIVE)) {
      flags.add(Flag.UNACKNOWLEDGED);
    } else if (returns) {
      flags.remove(Flag.UNACKNOWLEDGED);
    }
    long revision = from.revision() + 1;
    boolean announces = transition == Transition.RAISED || (returns && flags.contains(Flag.ACTIVE));
    Optional<AlarmStatus.Action> action = from.lastAction();
    Optional<AlarmStatus.Action> lastComment = from.lastComment();
    if (!user.isEmpty()) {
      action = Optional.of(new AlarmStatus.Action(transition, user, comment, now));
      lastComment = comment.isEmpty() ? lastComment : action;
    } else if (transition == Transition.RAISED && !from.isHidden()) {
      action = Optional.empty();
      lastComment = Optional.empty();
    }
    return new AlarmStatus(
        flags,
        shelf,
        from.trip(),
        action,
        lastComment,
        now,
        revision,
        announces ? revision : from.announced());
  }
}

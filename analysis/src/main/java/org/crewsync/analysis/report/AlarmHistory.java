package org.crewsync.analysis.report;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.Transition;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.jspecify.annotations.Nullable;

/** One alarm's life, rebuilt from its logged transitions. Times are milliseconds of the epoch. */
final class AlarmHistory {
  static final long STALE_AFTER = Duration.ofHours(24).toMillis();

  private static final int CHATTER_IN_A_MINUTE = 3;

  private static final long MINUTE = Duration.ofMinutes(1).toMillis();

  private static final Map<String, Transition> TRANSITIONS =
      Arrays.stream(Transition.values())
          .collect(Collectors.toUnmodifiableMap(Transition::toString, Function.identity()));

  /** The built-in alarms that tell of the headsets or the daemon, and not of the people. */
  private static final Set<String> EQUIPMENT =
      Set.of(
          "SignalLost",
          "PoorSignal",
          "ClockUnaligned",
          AlarmId.SHARED_INTERFERENCE.name(),
          "ProcessingLate",
          "HistorianBacklog",
          "StorageFailure");

  /** May begin before the period. */
  final Spans active = new Spans();

  /** The times that it called for attention, which it does not while it is hidden. */
  long announced;

  long raisedHidden;
  long acknowledged;
  boolean chattered;
  boolean stale;
  boolean activeAtEnd;

  private final String name;
  private final String scope;
  private final Set<Transition> hiddenBy = EnumSet.noneOf(Transition.class);
  private final Deque<Long> lastMinute = new ArrayDeque<>();
  private @Nullable Long activeSince;
  private @Nullable Long waitingSince;

  AlarmHistory(String name, String scope) {
    this.name = name;
    this.scope = scope;
  }

  boolean isCrewWide() {
    return scope.equals(Scope.CREW.toString());
  }

  boolean isAboutEquipment() {
    return EQUIPMENT.contains(name);
  }

  boolean isAboutTheCrewsTeamwork() {
    return isCrewWide() && !isAboutEquipment();
  }

  String title() {
    return isCrewWide() ? name : name + " (" + scope + ")";
  }

  /** Follows a transition from before the period, and counts nothing. */
  void recall(CrewEvent event) {
    Transition transition = TRANSITIONS.get(event.state());
    if (transition == Transition.RAISED) {
      activeSince = event.time().toEpochMilli();
    } else if (ends(transition)) {
      activeSince = null;
    } else if (transition != null) {
      followHiding(transition);
    }
  }

  /** Returns whether the transition announced the alarm. */
  boolean add(CrewEvent event, DoubleConsumer secondsToAcknowledge) {
    Transition transition = TRANSITIONS.get(event.state());
    long time = event.time().toEpochMilli();
    boolean wasHidden = !hiddenBy.isEmpty();
    if (transition == Transition.RAISED || ends(transition)) {
      close(time);
    }
    recall(event);
    if (transition == Transition.RAISED) {
      noteChatter(time);
      raisedHidden += wasHidden ? 1 : 0;
    } else if (transition == Transition.ACKNOWLEDGED && waitingSince != null) {
      secondsToAcknowledge.accept((time - waitingSince) / 1e3);
      acknowledged++;
      waitingSince = null;
    }
    boolean announces =
        activeSince != null && hiddenBy.isEmpty() && (wasHidden || transition == Transition.RAISED);
    if (announces) {
      announced++;
      waitingSince = time;
    }
    return announces;
  }

  void finish(long end) {
    activeAtEnd |= activeSince != null;
    close(end);
  }

  /** Only a fresh run arms an alarm that was last seen active. */
  private static boolean ends(@Nullable Transition transition) {
    return transition == Transition.CLEARED || transition == Transition.ARMED;
  }

  private void followHiding(Transition transition) {
    switch (transition) {
      case SHELVED, SUPPRESSED, OUT_OF_SERVICE -> hiddenBy.add(transition);
      case UNSHELVED -> hiddenBy.remove(Transition.SHELVED);
      case UNSUPPRESSED -> hiddenBy.remove(Transition.SUPPRESSED);
      case IN_SERVICE -> hiddenBy.remove(Transition.OUT_OF_SERVICE);
      default -> {}
    }
  }

  private void close(long time) {
    if (activeSince != null && time >= activeSince) {
      active.add(activeSince, time);
      stale |= time - activeSince > STALE_AFTER;
    }
    activeSince = null;
  }

  private void noteChatter(long time) {
    lastMinute.addLast(time);
    if (lastMinute.size() == CHATTER_IN_A_MINUTE) {
      chattered |= time - lastMinute.removeFirst() <= MINUTE;
    }
  }
}

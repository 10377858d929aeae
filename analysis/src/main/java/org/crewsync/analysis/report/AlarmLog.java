package org.crewsync.analysis.report;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.core.series.CrewEvent;

/** The load that alarms put on a supervisor, counted as ISA-18.2 counts it. */
final class AlarmLog {
  static final long PERIOD = Duration.ofMinutes(10).toMillis();
  static final int FLOOD_ABOVE = 10;

  /** From a raised alarm's announcement to its acknowledgement. */
  final BoundedSample secondsToAcknowledge = new BoundedSample();

  private final Map<String, AlarmHistory> alarms = new LinkedHashMap<>();
  private final Deque<Long> lastTenMinutes = new ArrayDeque<>();
  private int peak;
  private long periods;
  private long floods;
  private long periodEnds = Long.MIN_VALUE;
  private int inPeriod;

  void recall(CrewEvent event) {
    if (event.kind() == CrewEvent.Kind.ALARM) {
      history(event).recall(event);
    }
  }

  void add(CrewEvent event) {
    if (event.kind() != CrewEvent.Kind.ALARM
        || !history(event).add(event, secondsToAcknowledge::add)) {
      return;
    }
    long time = event.time().toEpochMilli();
    watchUntil(time);
    if (++inPeriod == FLOOD_ABOVE + 1) {
      floods++;
    }
    lastTenMinutes.addLast(time);
    while (lastTenMinutes.getFirst() <= time - PERIOD) {
      lastTenMinutes.removeFirst();
    }
    peak = Math.max(peak, lastTenMinutes.size());
  }

  /** Time in which nothing ran makes no periods, since it would flatter the share of floods. */
  void watchUntil(long time) {
    if (time >= periodEnds) {
      periodEnds = time - PERIOD < periodEnds ? periodEnds + PERIOD : time + PERIOD;
      periods++;
      inPeriod = 0;
    }
  }

  void finish(long end) {
    alarms.values().forEach(alarm -> alarm.finish(end));
  }

  /**
   * Those active in the period: teamwork before equipment, crew before seats, then by frequency.
   */
  List<AlarmHistory> active() {
    return alarms.values().stream()
        .filter(alarm -> !alarm.active.list().isEmpty())
        .sorted(
            Comparator.comparing(AlarmHistory::isAboutEquipment)
                .thenComparing(alarm -> !alarm.isCrewWide())
                .thenComparingLong(alarm -> -alarm.announced))
        .toList();
  }

  long announced() {
    return alarms.values().stream().mapToLong(alarm -> alarm.announced).sum();
  }

  /** The most that were announced in any ten minutes. */
  int peak() {
    return peak;
  }

  long periods() {
    return periods;
  }

  long floods() {
    return floods;
  }

  private AlarmHistory history(CrewEvent event) {
    return alarms.computeIfAbsent(
        event.scope() + "/" + event.name(),
        unused -> new AlarmHistory(event.name(), event.scope()));
  }
}

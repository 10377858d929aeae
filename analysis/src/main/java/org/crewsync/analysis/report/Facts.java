package org.crewsync.analysis.report;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.crewsync.analysis.preshift.PreShiftCheck;
import org.crewsync.analysis.preshift.Verdict;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.LogMarkers;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.historian.RunInfo;

/** All that has been gathered about one crew's period. The page's sections only read it. */
final class Facts {
  private static final int MOST_WARNINGS = 20;
  private static final int MOST_VERDICTS = 50;
  private static final int MOST_SHIFT_CHANGES = 12;

  final String crew;
  final List<RunInfo> runs;
  final ZoneId zone;
  final Map<String, String> labels = new LinkedHashMap<>();
  final Coverage coverage = new Coverage();
  final SeriesLog series;
  final SignalLog signals;
  final Optional<Planes> planes;
  final AlarmLog alarms = new AlarmLog();
  final ListedEvents events = new ListedEvents();
  final CouplingLog coupling = new CouplingLog();
  final WorkloadLog workload = new WorkloadLog();
  final Set<String> warnings = new LinkedHashSet<>();

  /** The latest ones. */
  final Deque<Verdict> verdicts = new ArrayDeque<>();

  /** The latest ones. */
  final Deque<CrewEvent> shiftChanges = new ArrayDeque<>();

  /** Empty unless there is an event log. */
  final RunSeries bySteps;

  EventLog log = EventLog.NONE;

  private final PreShiftCheck preShift;
  private Optional<LogMarkers> logMarkers = Optional.empty();

  Facts(String crew, List<RunInfo> runs, ZoneId zone, Optional<CrewPlan> plan, RawSignal signal) {
    this.crew = crew;
    this.runs = List.copyOf(runs);
    this.zone = zone;
    Map<String, MetricInfo> metrics = new LinkedHashMap<>();
    for (RunInfo run : runs) {
      run.members().forEach(member -> labels.put(member, member));
      // With the longest window of any run, no two windows that are tested can overlap.
      run.metrics()
          .forEach(
              metric ->
                  metrics.merge(
                      metric.name(),
                      metric,
                      (old, next) -> old.window().compareTo(next.window()) > 0 ? old : next));
    }
    plan.ifPresent(known -> known.seats().forEach(seat -> labels.replace(seat.id(), seat.label())));
    series = new SeriesLog(metrics, coupling.coupled);
    signals = new SignalLog(Optional.ofNullable(metrics.get(SignalLog.FOLLOWER.metric())));
    planes = plan.map(known -> new Planes(known, signal));
    preShift = new PreShiftCheck(List.copyOf(metrics.values()), this::keep);
    bySteps = RunSeries.forSteps(List.copyOf(metrics.values()));
  }

  void follow(EventLog given, Instant start) {
    log = given;
    logMarkers = Optional.of(new LogMarkers(given, crew, start, events::add));
  }

  void add(Update update) {
    if (!coverage.isNew(update)) {
      return;
    }
    Coverage.Hop hop = coverage.add(update);
    series.add(update, hop);
    signals.add(update, hop);
    coupling.add(update, hop);
    workload.add(update, hop);
    alarms.watchUntil(hop.to());
    planes.ifPresent(present -> present.add(update, hop));
    preShift.onUpdate(update);
    logMarkers.ifPresent(
        markers -> {
          markers.dealBefore(update.time());
          bySteps.onUpdate(update);
        });
  }

  /** Takes an event from before the period. */
  void recall(CrewEvent event) {
    alarms.recall(event);
    coupling.add(event);
    workload.add(event);
  }

  void add(CrewEvent event) {
    coupling.add(event);
    workload.add(event);
    coverage.add(event);
    alarms.add(event);
    logMarkers.ifPresent(
        markers -> {
          markers.dealBefore(event.time());
          bySteps.onEvent(event);
        });
    events.add(event);
    preShift.onEvent(event);
    if (ShiftChange.changesPeople(event)) {
      if (shiftChanges.size() == MOST_SHIFT_CHANGES) {
        shiftChanges.removeFirst();
      }
      shiftChanges.addLast(event);
      // A verdict is about those who took the check, and the shift that ends here was theirs.
      if (!ShiftChange.ENDED.isToldBy(event)) {
        verdicts.clear();
      }
    }
  }

  void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }

  void finish() {
    preShift.finish();
    alarms.finish(coverage.end());
    log.warning(bySteps.start(), bySteps.end()).ifPresent(this::warn);
  }

  private void keep(Verdict verdict) {
    if (verdicts.size() == MOST_VERDICTS) {
      verdicts.removeFirst();
    }
    verdicts.addLast(verdict);
  }
}

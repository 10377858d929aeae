package org.crewsync.analysis.study;

import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.Transition;
import org.crewsync.analysis.report.RawSignal;
import org.crewsync.analysis.report.Report;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.historian.RunInfo;

/**
 * What playing a run gave. It does not depend on the event log or the ratings.
 *
 * @param dated whether the run knows when it took place
 * @param usable the members' mean share of usable signal while at work; NaN if it was not kept
 * @param secondsCoupled while at work; NaN if no metric has a chance level
 */
record PlayedRun(
    RunSeries series, boolean dated, double usable, double secondsCoupled, List<String> warnings) {
  double secondsAtWork() {
    return series.work().stream().mapToLong(span -> span.to() - span.from()).sum() / 1e3;
  }

  /** Gathers one from a crew's output. */
  static final class Gatherer implements CrewListener {
    final RunSeries series;

    /** Only asked when the crew was coupled, so that a study and a report never disagree. */
    private final Report report;

    private final Map<String, DoubleSummaryStatistics> usableByPhase = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final CrewListener signal;

    Gatherer(List<RunInfo> runs, CrewListener signal) {
      this.signal = signal;
      series = RunSeries.forStudy(runs.stream().flatMap(run -> run.metrics().stream()).toList());
      report =
          new Report(runs.get(0).crew(), runs, ZoneOffset.UTC, Optional.empty(), RawSignal.NONE);
    }

    @Override
    public void onUpdate(Update update) {
      series.onUpdate(update);
      report.onUpdate(update);
      DoubleSummaryStatistics usable =
          usableByPhase.computeIfAbsent(update.phase(), unused -> new DoubleSummaryStatistics());
      update.members().forEach(member -> usable.accept(member.usable()));
    }

    @Override
    public void onEvent(CrewEvent event) {
      series.onEvent(event);
      report.onEvent(event);
      if (event.name().equals(AlarmId.SHARED_INTERFERENCE.name())
          && event.state().equals(Transition.RAISED.toString())) {
        warnings.add(
            "several headsets picked up the same interference, which can pass for coupling");
      } else if (event.kind() == CrewEvent.Kind.BASELINE && event.state().equals("coupled")) {
        warnings.add("the crew was coupled at rest too, which is probably the rig's doing");
      } else if (event.kind() == CrewEvent.Kind.BASELINE && event.state().equals("failed")) {
        warnings.add("a baseline failed: " + event.comment());
      } else if (ShiftChange.SEAT_CHANGED.isToldBy(event)) {
        warnings.add("someone else took the seat " + event.scope());
      }
    }

    @Override
    public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
      signal.onSignal(member, channels, first, microvolts);
    }

    PlayedRun finish(boolean dated, List<String> moreWarnings) {
      warnings.addAll(moreWarnings);
      DoubleSummaryStatistics usable = new DoubleSummaryStatistics();
      series.work().stream()
          .map(RunSeries.PhaseSpan::phase)
          .distinct()
          .forEach(
              phase ->
                  usable.combine(usableByPhase.getOrDefault(phase, new DoubleSummaryStatistics())));
      double coupled =
          series.work().stream()
              .map(span -> report.timeCoupled(span.from(), span.to()))
              .mapToDouble(millis -> millis.isPresent() ? millis.getAsLong() / 1e3 : Double.NaN)
              .sum();
      return new PlayedRun(
          series,
          dated,
          usable.getCount() == 0 ? Double.NaN : usable.getAverage(),
          coupled,
          List.copyOf(warnings));
    }
  }
}

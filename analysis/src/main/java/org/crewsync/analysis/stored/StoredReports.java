package org.crewsync.analysis.stored;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.crewsync.analysis.SiteSettings;
import org.crewsync.analysis.report.RawSignal;
import org.crewsync.analysis.report.Report;
import org.crewsync.analysis.report.ShiftReports;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.RunClock;
import org.crewsync.core.InputException;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.shift.Shift;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.jspecify.annotations.Nullable;

/**
 * Makes reports from what a daemon with this configuration stored. Safe for any number of threads.
 */
public final class StoredReports {
  private static final int MOST_SHIFTS = 45;

  private final SiteSettings config;
  private final ZoneId zone;

  /** Reports give clock times in {@code zone}. */
  public StoredReports(SiteSettings config, ZoneId zone) {
    this.config = config;
    this.zone = zone;
  }

  /**
   * Writes a crew's report for {@code from <= time < to}, with its shifts kept apart, and leaves
   * {@code out} open.
   *
   * @param crew may be left out if only one has anything in the period
   * @throws InputException before anything is written, if there is nothing to report
   */
  public void write(History history, @Nullable String crew, Instant from, Instant to, Writer out)
      throws IOException {
    write(history, crew, Query.between(from, to), unused -> EventLog.NONE, out);
  }

  /** The same with an event log, whose elapsed times count from the start of what is reported. */
  public void write(
      History history,
      @Nullable String crew,
      Query times,
      Function<RunClock, EventLog> readLog,
      Writer out)
      throws IOException {
    StoredPeriod whole = new StoredPeriod(history, times, crew);
    RunClock clock = whole.clock(zone);
    EventLog log = readLog.apply(clock);
    List<Shift> shifts =
        history.shifts(whole.crew()).all().stream()
            .filter(
                shift -> shift.start().isBefore(times.to()) && shift.until().isAfter(times.from()))
            .toList();
    List<Shift> shown = shifts.subList(Math.max(0, shifts.size() - MOST_SHIFTS), shifts.size());
    TreeSet<Instant> cuts = new TreeSet<>(List.of(times.from(), times.to()));
    shown.forEach(shift -> cuts.addAll(List.of(shift.start(), shift.until())));
    List<Instant> edges =
        List.copyOf(
            cuts.subSet(
                shown.size() < shifts.size() ? shown.get(0).start() : times.from(),
                true,
                times.to(),
                true));
    List<ShiftReports.Part> parts = new ArrayList<>();
    for (int i = 1; i < edges.size(); i++) {
      Query part = Query.between(edges.get(i - 1), edges.get(i)).withCrew(whole.crew());
      if (!history.runs(part).isEmpty()) {
        Report report =
            gather(new StoredPeriod(history, part, whole.crew()), during(log, part, times));
        if (!report.isEmpty()) {
          parts.add(
              new ShiftReports.Part(
                  report, shown.stream().anyMatch(shift -> shift.contains(part.from()))));
        }
      }
    }
    if (parts.isEmpty()) {
      throw new InputException("no values of " + whole.crew() + " are stored for this period");
    }
    if (parts.size() == 1 && shown.size() == shifts.size()) {
      parts.get(0).report().write(out);
    } else {
      ShiftReports.write(whole.crew(), parts, shifts.size() - shown.size(), out);
    }
  }

  private Report gather(StoredPeriod period, EventLog log) {
    List<String> members = period.runs().get(period.runs().size() - 1).members();
    Set<String> warnings = new LinkedHashSet<>();
    RawSignal signal =
        RecordedSignal.of(
            config.recording().folderIn(config.dataDir()), period.crew(), warnings::add);
    Report report =
        new Report(period.crew(), period.runs(), zone, plan(period.crew(), members), signal);
    if (!log.steps().isEmpty()) {
      report.follow(log, period.start());
    }
    period.playEarlier(report::onEarlierEvent);
    period.play(report, config.isCrewOnly(period.crew()));
    warnings.forEach(report::warn);
    return report;
  }

  /** Entries beyond the whole period go to its first or last part, which says that they are. */
  private static EventLog during(EventLog log, Query part, Query whole) {
    return new EventLog(
        log.steps().stream()
            .filter(
                step ->
                    part.from().equals(whole.from())
                        || !Instant.ofEpochMilli(step.from()).isBefore(part.from()))
            .filter(
                step ->
                    part.to().equals(whole.to())
                        || Instant.ofEpochMilli(step.from()).isBefore(part.to()))
            .toList());
  }

  private Optional<CrewPlan> plan(String crew, List<String> members) {
    try {
      return Optional.of(crew)
          .filter(config::hasCrew)
          .map(known -> config.setup(known, members, Map.of()).plan());
    } catch (InputException seatedOtherwiseNow) {
      return Optional.empty();
    }
  }
}

package org.crewsync.analysis.analyze;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.crewsync.alarm.AlarmId;
import org.crewsync.analysis.preshift.PreShiftCheck;
import org.crewsync.analysis.preshift.Verdict;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.Text;
import org.crewsync.core.coupling.BlockTotal;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.text.TextTable;
import org.crewsync.supervision.CrewSetup;
import org.crewsync.supervision.CrewView;

/**
 * What {@code analyze} prints: the members' signal, the crew's metrics by phase, and the events.
 */
final class Summary implements CrewListener {
  private static final int MOST_EVENTS = 60;

  private static final class Tally {
    final RunningMean values = new RunningMean();
    final RunningMean indices = new RunningMean();
    final RunningMean zs = new RunningMean();
    int withoutValue;
  }

  private final CrewSetup setup;
  private final Map<String, Map<Series, Tally>> phases = new LinkedHashMap<>();
  private final Map<String, RunningMean> usable = new HashMap<>();
  private final Map<String, BlockTotal> wholePhases = new LinkedHashMap<>();
  private final Map<String, String> problems = new HashMap<>();
  private final Map<String, String> missingAtLast = new HashMap<>();
  private final List<String> events = new ArrayList<>();
  private final List<Verdict> verdicts = new ArrayList<>();
  private final PreShiftCheck preShift;
  private int eventCount;
  private boolean armed;

  Summary(CrewSetup setup) {
    this.setup = setup;
    preShift = new PreShiftCheck(setup.plan().metrics(), verdicts::add);
  }

  @Override
  public void onUpdate(Update update) {
    preShift.onUpdate(update);
    for (Reading reading : update.readings()) {
      if (!(reading.series().scope() instanceof Scope.Crew) || !reading.withinPhase()) {
        continue;
      }
      if (reading.series().metric().equals(Isc.BLOCK)) {
        wholePhases.computeIfAbsent(update.phase(), unused -> new BlockTotal()).add(reading);
      } else if (!Isc.isDetail(reading.series().metric())) {
        Tally tally =
            phases
                .computeIfAbsent(update.phase(), unused -> new LinkedHashMap<>())
                .computeIfAbsent(reading.series(), unused -> new Tally());
        reading.value().ifPresentOrElse(tally.values::add, () -> tally.withoutValue++);
        reading.index().ifPresent(tally.indices::add);
        reading.z().ifPresent(tally.zs::add);
      }
    }
    for (MemberStatus member : update.members()) {
      usable.computeIfAbsent(member.id(), unused -> new RunningMean()).add(member.usable());
      // Resampling has no samples from beyond a recording, so its first and last moments are
      // missing.
      String earlier = missingAtLast.remove(member.id());
      if (earlier != null) {
        problems.put(member.id(), earlier);
      }
      if (!member.problem().isEmpty() && update.elapsed().toSeconds() > 4) {
        boolean edge = member.usable() > 0.95 && member.problem().endsWith(" is missing");
        (edge ? missingAtLast : problems).put(member.id(), member.problem());
      }
    }
  }

  @Override
  public void onEvent(CrewEvent event) {
    preShift.onEvent(event);
    armed |= event.name().equals(AlarmId.TEAMWORK_DEGRADED.name());
    boolean notable =
        event.kind() == CrewEvent.Kind.BASELINE
            || (event.kind() == CrewEvent.Kind.ALARM && !event.state().endsWith("suppressed"));
    if (notable && eventCount++ < MOST_EVENTS) {
      String whom = event.scope().equals(Scope.CREW.toString()) ? "" : " (" + event.scope() + ")";
      String why = event.comment().isEmpty() ? "" : ": " + Text.oneLine(event.comment());
      events.add(
          String.format(
              Locale.ROOT,
              "  %6d s  %s%s %s%s",
              event.elapsed().toSeconds(),
              event.name(),
              whom,
              event.state(),
              why));
    }
  }

  /** Prints it all, given the crew as the run left it. */
  void print(CrewView end, PrintWriter out) {
    out.println(
        setup.id()
            + ": "
            + end.members().size()
            + " members, "
            + Duration.between(end.start(), end.time()).toSeconds()
            + " s");
    end.members()
        .forEach(
            member ->
                out.println("  " + Text.oneLine(describe(member) + workloadSites(end, member))));
    phases.forEach((phase, tallies) -> printPhase(phase, tallies, out));
    printWholePhases(out);
    if (!events.isEmpty()) {
      out.println("\nEvents");
      events.forEach(out::println);
    }
    if (eventCount > MOST_EVENTS) {
      out.println(
          "  and " + (eventCount - MOST_EVENTS) + " more, which --out writes to events.csv");
    }
    out.println();
    preShift.finish();
    verdicts.forEach(verdict -> out.println("Pre-shift check: " + verdict));
    if (setup.protocol().isEmpty()) {
      out.println(
          "With no protocol there is no baseline, index or teamwork alarm. Try --protocol baseline=90,task");
    } else if (!armed
        && end.alarms().stream().anyMatch(alarm -> alarm.id().equals(AlarmId.TEAMWORK_DEGRADED))) {
      out.println(
          "TeamworkDegraded never armed: no lasting coupling was measured in a task phase.");
      end.watching()
          .wouldHaveShown()
          .ifPresent(
              weakest ->
                  out.printf(
                      Locale.ROOT, "A correlation of about %.3f would have shown.%n", weakest));
    }
    out.println(
        "Means are the crew's, over windows wholly inside a phase. A z near 0 is chance; 5 or more is coupling.");
  }

  private static String workloadSites(CrewView end, MemberStatus member) {
    String sites = end.workloadSites().get(member.id());
    return sites == null ? "" : "; workload: " + sites;
  }

  private void printWholePhases(PrintWriter out) {
    wholePhases.values().removeIf(total -> total.blocks() == 0);
    if (!wholePhases.isEmpty()) {
      out.println("\nInter-subject correlation over each whole phase");
    }
    wholePhases.forEach(
        (phase, total) ->
            out.printf(
                Locale.ROOT,
                "  %s: %.3f, z %.1f%n",
                phase,
                total.correlation().orElseThrow(),
                total.z().orElseThrow()));
  }

  private String describe(MemberStatus member) {
    String channels =
        member.channels().stream().map(ChannelStatus::label).collect(Collectors.joining(", "));
    RunningMean share = usable.get(member.id());
    String problem =
        problems.containsKey(member.id()) ? " (at times: " + problems.get(member.id()) + ")" : "";
    return member.id()
        + ": "
        + channels
        + (share == null
            ? ""
            : "; " + Math.round(100 * share.mean().orElseThrow()) + "% usable" + problem);
  }

  private static void printPhase(String phase, Map<Series, Tally> tallies, PrintWriter out) {
    out.println();
    out.println("Phase " + phase);
    TextTable table = new TextTable(1, "metric", "windows", "no value", "mean", "sd", "index", "z");
    tallies.forEach(
        (series, tally) ->
            table.add(
                String.join(" ", series.metric(), series.band(), series.channels()).strip(),
                tally.values.count(),
                tally.withoutValue,
                format("%.4g", tally.values.mean()),
                format("%.2g", tally.values.sd()),
                format("%.3f", tally.indices.mean()),
                format("%.1f", tally.zs.mean())));
    table.lines("  ", 21, 7, 8, 10, 9, 6, 6).forEach(out::println);
  }

  private static String format(String format, OptionalDouble number) {
    return number.isPresent() ? String.format(Locale.ROOT, format, number.getAsDouble()) : "-";
  }
}

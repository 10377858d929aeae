package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.metric.Workload;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/** The seats' workload side by side, each against its own baseline. */
final class WorkloadSection {
  private static final double HEIGHT = 130;

  private WorkloadSection() {}

  static void write(Page page) {
    WorkloadLog log = page.facts.workload;
    if (page.facts.series.headline(new Series(Workload.NAME, Scope.CREW)).isEmpty()) {
      page.html.note("There is no value of workload in this period.");
      return;
    }
    page.html.note(
        "Frontal theta over parietal alpha, as a multiple of that seat's baseline. Opening the eyes raises it too, and so the baseline should be taken with open eyes.");
    if (log.indices.values().stream().anyMatch(trace -> !trace.isEmpty())) {
      TimeChart chart = new TimeChart(page, HEIGHT);
      List<String> seats = List.copyOf(log.indices.keySet());
      log.indices.forEach((seat, trace) -> chart.line(seat, trace, "c" + seats.indexOf(seat)));
      page.html.add("<figure>");
      chart.write("Workload index over time");
      page.html.add("</figure>\n");
    }
    List<String> phases =
        page.phases.stream().filter(phase -> !phase.equals(Phases.BASELINE)).toList();
    List<String> heads = new ArrayList<>(List.of("Seat", "Sites"));
    heads.addAll(phases);
    page.html.table(2, heads);
    page.facts.labels.keySet().forEach(seat -> writeRow(page, new Scope.Member(seat), phases));
    writeRow(page, Scope.CREW, phases);
    page.html.endTable();
  }

  private static void writeRow(Page page, Scope scope, List<String> phases) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                scope.toString(), page.facts.workload.sites.getOrDefault(scope.toString(), "")));
    for (String phase : phases) {
      OptionalDouble mean =
          page.facts.series.moments(new Series(Workload.NAME, scope), phase, Field.INDEX).mean();
      cells.add(mean.isPresent() ? Numbers.fixed(mean.getAsDouble(), 2) : Page.NONE);
    }
    page.html.row("", cells);
  }
}

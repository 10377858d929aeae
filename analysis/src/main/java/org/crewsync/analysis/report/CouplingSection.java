package org.crewsync.analysis.report;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.crewsync.analysis.chart.Colours;
import org.crewsync.analysis.chart.MatrixChart;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.coupling.BlockTotal;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/** The inter-subject correlation of each whole phase, and what carries it. */
final class CouplingSection {
  /** Beneath this z, shares of the correlation are mostly noise. */
  private static final double SHARES_FROM_Z = 4;

  private CouplingSection() {}

  static void write(Page page) {
    CouplingLog log = page.facts.coupling;
    List<String> phases =
        log.phases.keySet().stream()
            .filter(phase -> log.total(phase, Scope.CREW).blocks() > 0)
            .toList();
    if (phases.isEmpty()) {
      page.html.note("There is no value of isc in this period.");
      return;
    }
    page.html.note(
        "The crew's inter-subject correlation over each whole phase. Strangers give a z within ±2, and from 5 a crew counts as coupled. A longer phase can show a weaker coupling.");
    page.html.table(
        2, List.of("Phase", "Finding", "Usable", "Correlation", "z", "Would have shown"));
    phases.forEach(phase -> writeRow(page, phase, log.total(phase, Scope.CREW)));
    page.html.endTable();
    List<String> strong =
        phases.stream()
            .filter(phase -> log.total(phase, Scope.CREW).z().orElseThrow() >= SHARES_FROM_Z)
            .toList();
    page.html.add("<h3>What carries the coupling</h3>");
    if (strong.isEmpty()) {
      page.html.note("No phase is far enough above chance to tell.");
      return;
    }
    page.html.note(
        "Shares of the correlation. Chance moves each a little, so one may be negative. “Blinks” is the share from the moments in which both of a pair blinked or moved their eyes: a large one means that eyes, and not brains, moved together.");
    page.html.add("<div class='matrices'>");
    writeShares(page, strong, "Sites", series -> series.band().isEmpty());
    writeShares(page, strong, "Bands", series -> Isc.BANDS.contains(series.band()));
    writeShares(page, strong, "Blinks", series -> series.band().equals(Isc.BLINKS));
    page.html.add("</div>\n");
  }

  private static void writeRow(Page page, String phase, BlockTotal total) {
    double z = total.z().orElseThrow();
    OptionalDouble weakest = total.weakestShown();
    page.html.row(
        phase,
        z >= Coupled.FROM_Z ? "coupled" : z >= Coupled.CHANCE_Z ? "undecided" : "at chance",
        TimeAxis.length(total.length().toMillis()),
        Numbers.fixed(total.correlation().orElseThrow(), 3),
        Numbers.fixed(z, 1),
        z < Coupled.FROM_Z && weakest.isPresent()
            ? Numbers.fixed(weakest.getAsDouble(), 3)
            : Page.NONE);
  }

  /** Long rows of sites are laid out downwards. */
  private static void writeShares(
      Page page, List<String> phases, String title, Predicate<Series> wanted) {
    MatrixChart matrix = new MatrixChart(phases);
    CouplingLog log = page.facts.coupling;
    List<Series> parts =
        log.phases.values().stream()
            .flatMap(own -> own.parts.keySet().stream())
            .distinct()
            .filter(wanted)
            .toList();
    for (Series part : parts) {
      for (String phase : phases) {
        Map<Series, Double> sums = log.phases.getOrDefault(phase, new CouplingLog.InPhase()).parts;
        BlockTotal total = log.total(phase, Scope.CREW);
        double share =
            sums.getOrDefault(part, 0.0)
                / (total.z().orElseThrow() * Math.sqrt((double) total.blocks()));
        matrix.add(
            part.band() + part.channels(),
            new MatrixChart.Cell(
                share,
                Math.round(100 * share) + "%",
                Colours.signed(0.7 * Math.max(-1, Math.min(1, share)))));
      }
    }
    matrix.write(page.html, title, "share of the correlation");
  }
}

package org.crewsync.analysis.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.crewsync.analysis.chart.Colours;
import org.crewsync.analysis.chart.MatrixChart;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;

/** Who was coupled with whom: the leading series in each phase, and the rest at work. */
final class PairMatrices {
  private static final int MOST_MATRICES = 24;

  /** Keeps dark text readable on the strongest cell. */
  private static final double STRONGEST = 0.7;

  private final Page page;
  private final List<String> members;

  private PairMatrices(Page page) {
    this.page = page;
    members = List.copyOf(page.facts.labels.keySet());
  }

  static void write(Page page) {
    Optional<String> working = page.workingPhase();
    if (working.isEmpty()) {
      page.html.note("No window with a value lay wholly inside a phase.");
    } else if (page.facts.series.isCrewOnly()) {
      page.html.note(
          "Only the crew's series were kept, so there is nothing to show for members or pairs.");
    } else {
      new PairMatrices(page).write(working.get());
    }
  }

  private void write(String working) {
    page.html.note(
        "Means over the windows wholly inside the phase; for isc, the z of the whole phase. The diagonal, in italics, is the mean over that member's pairs (their z is pooled, so it runs higher). A directed metric flows from the row to the column.");
    page.html.add("<div class='matrices'>");
    Optional<Headline> lead = page.facts.series.lead();
    lead.ifPresent(headline -> page.phases.forEach(phase -> write(headline, phase, page.phases)));
    page.headlines.stream()
        .filter(headline -> !lead.equals(Optional.of(headline)))
        .limit(MOST_MATRICES)
        .forEach(headline -> write(headline, working, List.of(working)));
    page.html.add("</div>\n");
  }

  /** Matrices of the phases in {@code sharingScale} get the same colours. */
  private void write(Headline headline, String phase, List<String> sharingScale) {
    boolean indexed = page.facts.series.moments(headline.series, phase, Field.INDEX).count() > 0;
    Field field = headline.metric.hasZ() ? Field.Z : indexed ? Field.INDEX : Field.VALUE;
    double neutral = field == Field.INDEX ? 1 : 0;
    // A floor on the scale, so that noise is not painted as a pattern.
    double reach =
        field == Field.Z ? 2 * Coupled.FROM_Z : field == Field.INDEX ? 0.5 : Double.MIN_NORMAL;
    for (String other : sharingScale) {
      for (String row : members) {
        for (String column : members) {
          if (isMeasured(headline, row, column)) {
            reach =
                Math.max(
                    reach,
                    Math.abs(mean(headline, row, column, other, field).orElse(neutral) - neutral));
          }
        }
      }
    }
    MatrixChart matrix = new MatrixChart(members);
    boolean single = headline.metric.shape() == MetricInfo.Shape.MEMBER;
    for (String row : single ? List.of("") : members) {

      for (String column : members) {
        OptionalDouble mean = mean(headline, single ? column : row, column, phase, field);
        String text =
            mean.isEmpty()
                ? Page.NONE
                : Numbers.fixed(
                    mean.getAsDouble(),
                    field == Field.Z ? 1 : Numbers.decimals(reach + neutral, 3));
        String colour =
            isMeasured(headline, row, column)
                ? Colours.signed(STRONGEST * (mean.orElse(neutral) - neutral) / reach)
                : "";
        matrix.add(row, new MatrixChart.Cell(mean.orElse(Double.NaN), text, colour));
      }
    }
    matrix.write(
        page.html, headline.title(), field.name().toLowerCase(Locale.ROOT) + " in " + phase);
  }

  /** A member's pooled z would outshine every pair. */
  private static boolean isMeasured(Headline headline, String row, String column) {
    return !row.equals(column) || headline.metric.shape() == MetricInfo.Shape.MEMBER;
  }

  private OptionalDouble mean(
      Headline headline, String row, String column, String phase, Field field) {
    List<Scope> scopes =
        row.equals(column)
            ? List.of(new Scope.Member(row))
            : List.of(
                new Scope.Direction(row, column),
                new Scope.Pair(row, column),
                new Scope.Pair(column, row));
    return scopes.stream()
        .flatMapToDouble(
            scope ->
                (headline.isIsc()
                        ? page.facts.coupling.total(phase, scope).z()
                        : page.facts
                            .series
                            .moments(headline.series.withScope(scope), phase, field)
                            .mean())
                    .stream())
        .findFirst();
  }
}

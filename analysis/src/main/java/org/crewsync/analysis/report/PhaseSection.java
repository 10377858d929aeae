package org.crewsync.analysis.report;

import java.util.List;
import java.util.stream.Stream;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Series;

/** Cha and Lee's table, the box plots, and the metrics side by side against their baselines. */
final class PhaseSection {
  private static final int MOST_MINOR_ROWS = 400;

  private PhaseSection() {}

  static void write(Page page) {
    Html html = page.html;
    if (page.phases.isEmpty()) {
      html.note("No window with a value lay wholly inside a phase.");
      return;
    }
    html.note(
        "Mean ± standard deviation of the crew's value, as in Cha and Lee's Table 1, over the good and uncertain windows that lie wholly inside each phase. Their number is in brackets; they overlap.");
    List<String> heads = Stream.concat(Stream.of("Metric"), page.phases.stream()).toList();
    html.table(1, heads);
    for (Headline headline : page.headlines) {
      writeRow(page, headline.titleWithUnit(), headline.series, Field.VALUE);
      if (headline.metric.hasZ()) {
        writeRow(page, headline.title() + ": z", headline.series, Field.Z);
      }
    }
    html.endTable();
    BoxPlots.write(page);
    IndexBars.write(page);
    List<Series> minor = page.facts.series.minorSeries();
    if (!minor.isEmpty()) {
      html.add("<h3>By band and channel pair</h3>").table(1, heads);
      minor.stream()
          .limit(MOST_MINOR_ROWS)
          .forEach(
              series ->
                  writeRow(
                      page,
                      String.join(" ", series.metric(), series.band(), series.channels()),
                      series,
                      Field.VALUE));
      html.endTable();
      if (minor.size() > MOST_MINOR_ROWS) {
        html.note(
            minor.size() - MOST_MINOR_ROWS + " more series are left out; the CSV has them all.");
      }
    }
  }

  private static void writeRow(Page page, String name, Series series, Field field) {
    List<RunningMean> byPhase =
        page.phases.stream().map(phase -> page.facts.series.moments(series, phase, field)).toList();
    double largest =
        byPhase.stream().mapToDouble(one -> Math.abs(one.mean().orElse(0))).max().orElse(0);
    double finest =
        byPhase.stream()
            .mapToDouble(one -> one.sd().orElse(0))
            .filter(sd -> sd > 0)
            .min()
            .orElse(largest / 10);
    int decimals =
        field == Field.Z ? 1 : Math.min(Numbers.decimals(finest, 2), Numbers.decimals(largest, 5));
    page.html.row(
        "",
        Stream.concat(Stream.of(name), byPhase.stream().map(one -> cell(one, decimals))).toList());
  }

  private static String cell(RunningMean moments, int decimals) {
    if (moments.count() == 0) {
      return Page.NONE;
    }
    String sd =
        moments.sd().isPresent() ? " ± " + Numbers.fixed(moments.sd().getAsDouble(), decimals) : "";
    return Numbers.fixed(moments.mean().orElseThrow(), decimals)
        + sd
        + " ("
        + moments.count()
        + ")";
  }
}

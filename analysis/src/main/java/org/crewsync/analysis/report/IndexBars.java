package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Field;

/** Every metric's mean index on one scale, as its change from the baseline. */
final class IndexBars {
  private static final double LEFT = 330;
  private static final double RIGHT = TimeAxis.WIDTH - 130;
  private static final double ROW = 20;

  private record Bar(String title, String phase, double percent, OptionalDouble sd) {}

  private IndexBars() {}

  static void write(Page page) {
    Html html = page.html;
    List<Bar> bars = bars(page);
    html.add("<h3>Change from the baseline</h3>");
    if (bars.isEmpty()) {
      html.note(
          "No metric had an index outside the baseline phase, so there is nothing to compare. An index needs a baseline.");
      return;
    }
    html.note(
        "Each metric's mean index (value ÷ baseline), as a change, ± its standard deviation. A metric whose baseline is near zero swings widely, so a long bar alone is no evidence of coupling.");
    Axis x =
        Axis.around(
            DoubleStream.concat(DoubleStream.of(0, 1), bars.stream().mapToDouble(Bar::percent))
                .summaryStatistics(),
            LEFT,
            RIGHT);
    double bottom = bars.size() * ROW;
    html.add("<figure>").svg(TimeAxis.WIDTH, bottom + 18, "Each metric's change from its baseline");
    x.ticks(7)
        .forEach(
            (value, label) -> {
              html.line(value == 0 ? "axis" : "grid", x.at(value), 0, x.at(value), bottom);
              html.label("middle", x.at(value), bottom + 13, label + "%");
            });
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double y = i * ROW;
      if (i == 0 || !bars.get(i - 1).title().equals(bar.title())) {
        html.label("dark", 0, y + 14, Html.clip(bar.title(), 38));
      }
      html.label("end", LEFT - 6, y + 14, Html.clip(bar.phase(), 12));
      double from = x.at(Math.min(0, bar.percent()));
      html.rect(
          "box " + page.style(bar.phase()),
          from,
          y + 3,
          Math.max(1, x.at(Math.max(0, bar.percent())) - from),
          ROW - 6);
      String sd =
          bar.sd().isPresent() ? " ± " + Numbers.significant(100 * bar.sd().getAsDouble(), 2) : "";
      html.label(
          "dark",
          RIGHT + 10,
          y + 14,
          (bar.percent() > 0 ? "+" : "")
              + Numbers.fixed(bar.percent(), Math.abs(bar.percent()) < 10 ? 1 : 0)
              + "%"
              + sd);
    }
    html.add("</svg></figure>\n");
  }

  private static List<Bar> bars(Page page) {
    List<Bar> bars = new ArrayList<>();
    for (Headline headline : page.headlines) {
      for (String phase : page.phases) {
        RunningMean index = page.facts.series.moments(headline.series, phase, Field.INDEX);
        if (index.count() > 0 && !phase.equals(Phases.BASELINE)) {
          bars.add(
              new Bar(headline.title(), phase, 100 * (index.mean().orElseThrow() - 1), index.sd()));
        }
      }
    }
    return bars;
  }
}

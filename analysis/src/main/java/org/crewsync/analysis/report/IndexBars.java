package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Field;

/** Every metric's mean index on one scale, as its change from the baseline. */
final class IndexBars {
  private static final double LEFT = 330;
  private static final double RIGHT = TimeAxis.WIDTH - 130;
  private static final double PHASE_ROOM = 90;
  private static final double BAR = 14;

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
    Figure figure =
        new Figure(
            "Each metric's change from its baseline",
            TimeAxis.WIDTH,
            "metric",
            "phase",
            "change (%)",
            "sd (%)");
    double top = 0;
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double end = draw(page, figure, bar, x, top);
      if (i == 0 || !bars.get(i - 1).title().equals(bar.title())) {
        end =
            Math.max(
                end, figure.paragraph("dark", 0, top + 2, LEFT - PHASE_ROOM - 10, bar.title()));
      }
      top = end + 2;
    }
    double bottom = top;
    x.ticks(7)
        .forEach(
            (value, label) -> {
              figure.line(value == 0 ? "axis" : "grid", x.at(value), 0, x.at(value), bottom);
              figure.label("middle", x.at(value), bottom + 13, label + "%");
            });
    figure.reach(bottom + 18).write(html.add("<figure>"));
    html.add("</figure>\n");
  }

  /** Returns where the bar's row ends. */
  private static double draw(Page page, Figure figure, Bar bar, Axis x, double top) {
    double from = x.at(Math.min(0, bar.percent()));
    double width = Math.max(1, x.at(Math.max(0, bar.percent())) - from);
    figure.rect("box " + page.style(bar.phase()), from, top + 3, width, BAR);
    double sd = 100 * bar.sd().orElse(Double.NaN);
    figure.label(
        "dark",
        RIGHT + 10,
        top + 14,
        (bar.percent() > 0 ? "+" : "")
            + Numbers.fixed(bar.percent(), Math.abs(bar.percent()) < 10 ? 1 : 0)
            + "%"
            + (bar.sd().isPresent() ? " ± " + Numbers.significant(sd, 2) : ""));
    figure.row(bar.title(), bar.phase(), bar.percent(), sd);
    return figure.paragraph("end", LEFT - 6, top + 2, PHASE_ROOM, bar.phase());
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

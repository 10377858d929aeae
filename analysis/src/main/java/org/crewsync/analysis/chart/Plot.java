package org.crewsync.analysis.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.crewsync.analysis.html.Html;

/** Lines and dots on two linear axes, as inline SVG in the page's styles. */
public final class Plot {
  private static final double LEFT = 56;
  private static final double RIGHT = 868;
  private static final double TOP = 8;
  private static final double BOTTOM = 250;
  private static final int COLOURS = 10;

  private record Point(double x, double y) {}

  /** One line, or one set of dots. */
  public static final class Series {
    private final String name;
    private final boolean joined;
    private final List<Point> points = new ArrayList<>();

    private Series(String name, boolean joined) {
      this.name = name;
      this.joined = joined;
    }

    public void add(double x, double y) {
      points.add(new Point(x, y));
    }
  }

  private final String title;
  private final String across;
  private final String up;
  private final List<Series> series = new ArrayList<>();
  private final List<Double> levels = new ArrayList<>();
  private List<Double> shaded = List.of();

  public Plot(String title, String across, String up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  public Series line(String name) {
    return added(new Series(name, true));
  }

  public Series dots(String name) {
    return added(new Series(name, false));
  }

  /** Draws a limit. */
  public void level(double y) {
    levels.add(y);
  }

  /** Tints the range that is judged. */
  public void shade(double from, double to) {
    shaded = List.of(from, to);
  }

  /** Writes nothing if there is nothing to draw. */
  public void write(Html html) {
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    series.forEach(one -> one.points.forEach(point -> xs.accept(point.x())));
    series.forEach(one -> one.points.forEach(point -> ys.accept(point.y())));
    levels.forEach(ys::accept);
    if (xs.getCount() == 0) {
      return;
    }
    Axis x = Axis.around(xs, LEFT, RIGHT);
    Axis y = Axis.around(ys, BOTTOM, TOP);
    html.add("<figure><h3>{}</h3>", title).svg(880, 290, title);
    Html key = new Html();
    frame(x, y, html, key);
    for (int i = 0; i < series.size(); i++) {
      Series one = series.get(i);
      String colour = "c" + i % COLOURS;
      html.add("<path class='trace {}' style='stroke-width:{}' d='", colour, one.joined ? 1.4 : 7);
      for (int p = 0; p < one.points.size(); p++) {
        // A dot is a line of no length with round ends.
        html.add(one.joined && p > 0 ? "" : "M")
            .point(x.at(one.points.get(p).x()), y.at(one.points.get(p).y()));
        html.add(one.joined ? "" : "h0");
      }
      html.add("'/>");
      key.add("<span><i class='{}'></i>{}</span> ", colour, one.name);
    }
    html.add("</svg><p class='key'>{}</p></figure>\n", key);
  }

  private void frame(Axis x, Axis y, Html svg, Html key) {
    if (!shaded.isEmpty()) {
      double from = Math.max(LEFT, x.at(shaded.get(0)));
      svg.rect("lane", from, TOP, Math.min(RIGHT, x.at(shaded.get(1))) - from, BOTTOM - TOP);
      key.add("<span><i class='lane'></i>judged</span> ");
    }
    x.ticks(10)
        .forEach(
            (tick, label) -> {
              svg.line("grid", x.at(tick), TOP, x.at(tick), BOTTOM);
              svg.label("middle", x.at(tick), BOTTOM + 16, label);
            });
    y.ticks(8)
        .forEach(
            (tick, label) -> {
              svg.line("grid", LEFT, y.at(tick), RIGHT, y.at(tick));
              svg.label("end", LEFT - 6, y.at(tick) + 4, label);
            });
    levels.forEach(level -> svg.line("level", LEFT, y.at(level), RIGHT, y.at(level)));
    key.add(levels.isEmpty() ? "" : "<span><i class='level'></i>limit</span> ");
    svg.label("middle dark", (LEFT + RIGHT) / 2, BOTTOM + 34, across);
    svg.add("<g transform='rotate(-90)'>").label("middle dark", -(TOP + BOTTOM) / 2, 12, up);
    svg.add("</g>");
  }

  private Series added(Series one) {
    series.add(one);
    return one;
  }
}

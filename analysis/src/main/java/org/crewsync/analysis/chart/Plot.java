package org.crewsync.analysis.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.crewsync.analysis.html.Html;

/** Lines, dots and bands on two linear axes. */
public final class Plot {
  private static final double LEFT = 60;
  private static final double TOP = 8;

  private record Point(String name, double x, double y, double low, double high) {}

  /** One line, or one set of dots. */
  public static final class Series {
    private final String name;
    private final boolean joined;
    private final List<Point> points = new ArrayList<>();

    private Series(String name, boolean joined) {
      this.name = name;
      this.joined = joined;
    }

    /** A y of NaN breaks a line. */
    public void add(double x, double y) {
      add(x, y, Double.NaN, Double.NaN);
    }

    /** A point with an interval: a line's is a band, and a dot's a bar. */
    public void add(double x, double y, double low, double high) {
      points.add(new Point("", x, y, low, high));
    }

    /** A point whose name is in the chart's data. */
    public void add(String pointName, double x, double y) {
      points.add(new Point(pointName, x, y, Double.NaN, Double.NaN));
    }
  }

  private final String title;
  private final String across;
  private final String up;
  private final List<Series> series = new ArrayList<>();
  private final Map<Double, String> levels = new LinkedHashMap<>();
  private final Map<Double, String> moments = new LinkedHashMap<>();
  private List<Double> shaded = List.of();
  private List<String> categories = List.of();
  private double width = 880;
  private double bottom = 250;

  public Plot(String title, String across, String up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  /** Of a size to stand two in a row. */
  public Plot small() {
    width = 440;
    bottom = 190;
    return this;
  }

  /** As wide as a small one, and about as tall. */
  public Plot square() {
    small().bottom = 376;
    return this;
  }

  /** Names the places 0, 1 and so on along the horizontal axis. */
  public Plot categories(List<String> names) {
    categories = names;
    return this;
  }

  /** A series with no name is drawn faintly, and is not in the key. */
  public Series line(String name) {
    return added(new Series(name, true));
  }

  public Series dots(String name) {
    return added(new Series(name, false));
  }

  /** Draws a limit. */
  public void level(double y) {
    level(y, "limit");
  }

  public void level(double y, String meaning) {
    levels.put(y, meaning);
  }

  /** Draws a vertical line. */
  public void moment(double x, String meaning) {
    moments.put(x, meaning);
  }

  /** Tints the range that is judged. */
  public void shade(double from, double to) {
    shaded = List.of(from, to);
  }

  /** Writes nothing if there is nothing to draw. */
  public Optional<Figure> write(Html html) {
    Optional<Figure> drawn = draw();
    drawn.ifPresent(
        figure -> {
          figure.write(html.add("<figure><h3>{}</h3>", title));
          html.add("</figure>\n");
        });
    return drawn;
  }

  private Optional<Figure> draw() {
    List<Point> points = series.stream().flatMap(one -> one.points.stream()).toList();
    DoubleSummaryStatistics xs = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys =
        points.stream()
            .flatMapToDouble(point -> DoubleStream.of(point.y(), point.low(), point.high()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (ys.getCount() == 0) {
      return Optional.empty();
    }
    levels.keySet().forEach(ys::accept);
    Axis x =
        categories.isEmpty()
            ? Axis.around(xs, LEFT, width - 12)
            : new Axis(-0.5, categories.size() - 0.5, LEFT, width - 12);
    Axis y = Axis.around(ys, bottom, TOP);
    Figure figure =
        new Figure(
            title,
            width,
            "series",
            across.isEmpty() ? "group" : across,
            up,
            "low",
            "high",
            "point");
    drawFrame(figure, x, y);
    List<Series> named = series.stream().filter(one -> !one.name.isEmpty()).toList();
    named.forEach(one -> describe(figure, one, "c" + named.indexOf(one)));
    // Faint lines lie beneath, then the others with the first on top, and dots above all.
    series.stream()
        .sorted(
            Comparator.comparing((Series one) -> !one.joined)
                .thenComparing(one -> !one.name.isEmpty())
                .thenComparing(one -> -named.indexOf(one)))
        .forEach(
            one ->
                draw(
                    figure,
                    one,
                    one.name.isEmpty() ? "member idle" : "c" + named.indexOf(one),
                    x,
                    y));
    return Optional.of(figure);
  }

  private void draw(Figure figure, Series one, String colour, Axis x, Axis y) {
    Html path = new Html();
    boolean drawing = false;
    Point last = null;
    Html band = new Html();
    for (Point point : one.points) {
      double at = x.at(point.x());
      if (Double.isFinite(point.y())) {
        path.add(drawing ? "" : "M").point(at, y.at(point.y()));
        path.add(one.joined ? "" : "h0.01");
      }
      drawing = one.joined && Double.isFinite(point.y());
      if (Double.isFinite(point.low()) && !one.joined) {
        figure.line("trace " + colour, at, y.at(point.low()), at, y.at(point.high()));
      } else if (Double.isFinite(point.low()) && last != null && Double.isFinite(last.low())) {
        band.add(
            "M{} {}V{}L{} {}V{}z",
            x.at(last.x()),
            y.at(last.low()),
            y.at(last.high()),
            at,
            y.at(point.high()),
            y.at(point.low()));
      }
      last = point;
    }
    figure.path("spread " + colour, band);
    figure.path((one.joined ? "trace " : "dot ") + colour, path);
  }

  private void describe(Figure figure, Series one, String colour) {
    figure.key((one.joined ? "trace " : "dot ") + colour, one.name);
    for (Point point : one.points) {
      Object place = categories.isEmpty() ? point.x() : categories.get((int) Math.round(point.x()));
      figure.row(one.name, place, point.y(), point.low(), point.high(), point.name());
    }
  }

  private void drawFrame(Figure figure, Axis x, Axis y) {
    if (!shaded.isEmpty()) {
      double from = Math.max(LEFT, x.at(shaded.get(0)));
      figure.rect("lane", from, TOP, Math.min(x.to(), x.at(shaded.get(1))) - from, bottom - TOP);
      figure.key("lane", "judged");
    }
    figure.line("axis", LEFT, bottom, x.to(), bottom);
    y.ticks((int) (bottom / 28))
        .forEach(
            (tick, label) -> {
              figure.line("grid", LEFT, y.at(tick), x.to(), y.at(tick));
              figure.label("end", LEFT - 6, y.at(tick) + 4, label);
            });
    levels.forEach(
        (level, meaning) -> {
          figure.line("level", LEFT, y.at(level), x.to(), y.at(level));
          figure.key("level", meaning);
        });
    moments.forEach(
        (moment, meaning) -> {
          figure.line("axis marker", x.at(moment), TOP, x.at(moment), bottom);
          figure.key("marker", meaning);
        });
    figure.uprightLabel(12, (TOP + bottom) / 2, up);
    double end = drawTicksAcross(figure, x);
    figure.reach(
        across.isEmpty()
            ? end
            : figure.paragraph("middle dark", (LEFT + x.to()) / 2, end, x.to() - LEFT, across));
  }

  private double drawTicksAcross(Figure figure, Axis x) {
    double end = bottom + 4 + Figure.LINE;
    for (int i = 0; i < categories.size(); i++) {
      end =
          Math.max(
              end,
              figure.paragraph(
                  "middle dark", x.at(i), bottom + 4, x.at(1) - x.at(0), categories.get(i)));
    }
    if (categories.isEmpty()) {
      x.ticks((int) (width / 55))
          .forEach(
              (tick, label) -> {
                figure.line("grid", x.at(tick), TOP, x.at(tick), bottom);
                figure.label("middle", x.at(tick), bottom + 16, label);
              });
    }
    return end;
  }

  private Series added(Series one) {
    series.add(one);
    return one;
  }
}

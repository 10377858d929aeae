package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Chance;
import org.crewsync.core.phase.Phases;

/** One chart on the report's time axis, with phases, the crew's alarms and markers behind it. */
final class TimeChart {
  private static final double TOP = 18;
  private static final double AXIS_HEIGHT = 20;
  private static final double CHARACTER_WIDTH = 7;
  private static final double LINEAR_UP_TO_Z = 25;
  private static final double TICK_ROOM = 17;

  private record Line(Trace trace, String style) {}

  private record Band(double low, double high, String style) {}

  private final Page page;
  private final Html html;
  private final TimeAxis axis;
  private final double bottom;
  private final List<Line> lines = new ArrayList<>();
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private Optional<Band> band = Optional.empty();
  private OptionalDouble level = OptionalDouble.empty();
  private Spans gaps = new Spans();
  private boolean compressed;

  TimeChart(Page page, double height) {
    this.page = page;
    this.html = page.html;
    this.axis = page.axis;
    this.bottom = TOP + height;
  }

  /** A series' z, against chance. */
  static TimeChart ofZ(Page page, Headline headline, double height) {
    TimeChart chart =
        new TimeChart(page, height)
            .line(headline.zs, "main")
            .band(-Chance.BAND_Z, Chance.BAND_Z, "chance");
    chart.gaps = headline.withoutValue;
    chart.level = OptionalDouble.of(Chance.ABOVE_Z);
    chart.range.accept(Chance.ABOVE_Z + 1);
    chart.compressed = isCompressed(headline);
    return chart;
  }

  /** Whether z runs so high that a linear scale would leave the chance band too thin to see. */
  static boolean isCompressed(Headline headline) {
    return headline.zs.bins().stream().anyMatch(bin -> bin.max() > LINEAR_UP_TO_Z);
  }

  /** A series' value, against its range in the baseline phase. */
  static TimeChart ofValue(Page page, Headline headline, double height) {
    TimeChart chart = new TimeChart(page, height).line(headline.values, "main");
    chart.gaps = headline.withoutValue;
    headline
        .in(Phases.BASELINE)
        .values
        .box()
        .ifPresent(box -> chart.band(box.min(), box.max(), "range"));
    return chart;
  }

  TimeChart line(Trace trace, String style) {
    lines.add(new Line(trace, style));
    for (Trace.Bin bin : trace.bins()) {
      range.accept(isMain(style) ? bin.min() : bin.mean());
      range.accept(isMain(style) ? bin.max() : bin.mean());
    }
    return this;
  }

  private TimeChart band(double low, double high, String style) {
    band = Optional.of(new Band(low, high, style));
    range.accept(low);
    range.accept(high);
    return this;
  }

  void write(String description) {
    Axis y = Axis.around(range, bottom, TOP);
    y = compressed ? new Axis(range.getMin() - 1, range.getMax() * 1.2, bottom, TOP, true) : y;
    write(description, y);
  }

  private void write(String description, Axis y) {
    html.svg(TimeAxis.WIDTH, bottom + AXIS_HEIGHT, description);
    writePhases();
    for (AlarmHistory alarm : page.facts.alarms.active()) {
      if (alarm.isCrewWide()) {
        spans(page, alarm.active, "alarmed", TOP, bottom - TOP);
      }
    }
    spans(page, gaps, "gap", TOP, bottom - TOP);
    band.ifPresent(
        shown ->
            html.rect(
                shown.style(),
                TimeAxis.LEFT,
                y.at(shown.high()),
                TimeAxis.RIGHT - TimeAxis.LEFT,
                y.at(shown.low()) - y.at(shown.high())));
    writeAxes(y);
    level.ifPresent(z -> html.line("level", TimeAxis.LEFT, y.at(z), TimeAxis.RIGHT, y.at(z)));
    boolean fewMarkers = page.facts.events.markers.count() <= Overview.MOST_NAMED_MARKERS;
    spans(page, page.facts.events.markers, "marker", TOP, fewMarkers ? bottom - TOP : 4);
    lines.forEach(line -> writeLine(line, y));

    if (lines.stream().allMatch(line -> line.trace().isEmpty())) {
      html.label(
          "middle halo", (TimeAxis.LEFT + TimeAxis.RIGHT) / 2, (TOP + bottom) / 2, "no value");
    }
    html.add("</svg>\n");
  }

  /** Draws stretches of time as one shape, each wide enough to see. */
  static void spans(Page page, Spans spans, String style, double top, double height) {
    if (spans.list().isEmpty()) {
      return;
    }
    page.html.add("<path class='{}' d='", style);
    for (Spans.Span span : spans.list()) {
      double from = page.axis.x(span.from());
      page.html.add(
          "M{} {}h{}v{}H{}z", from, top, Math.max(1, page.axis.x(span.to()) - from), height, from);
    }
    page.html.add("'/>");
  }

  private void writePhases() {
    page.facts
        .coverage
        .phases()
        .forEach(
            (phase, spans) -> {
              spans(page, spans, "tint " + page.style(phase), TOP, bottom - TOP);
              spans(page, spans, "strip " + page.style(phase), 2, TOP - 2);
              for (Spans.Span span : spans.list()) {
                int room = (int) ((axis.x(span.to()) - axis.x(span.from()) - 6) / CHARACTER_WIDTH);
                if (room >= Math.min(phase.length(), 6)) {
                  html.label("dark", axis.x(span.from()) + 4, TOP - 4, Html.clip(phase, room));
                }
              }
            });
  }

  private void writeAxes(Axis y) {
    y.ticks((int) ((bottom - TOP) / TICK_ROOM))
        .forEach(
            (value, label) -> {
              html.line("grid", TimeAxis.LEFT, y.at(value), TimeAxis.RIGHT, y.at(value));
              html.label(
                  "end",
                  TimeAxis.LEFT - 5,
                  y.at(value) + 4,
                  value == 0 && level.isPresent() ? "chance" : label);
            });
    html.line("axis", TimeAxis.LEFT, bottom, TimeAxis.RIGHT, bottom);
    axis.ticks()
        .forEach(
            (time, label) -> {
              html.line("axis", axis.x(time), bottom, axis.x(time), bottom + 4);
              html.label("middle", axis.x(time), bottom + 16, label);
            });
  }

  private void writeLine(Line line, Axis y) {
    List<List<Trace.Bin>> stretches = line.trace().stretches(page.facts.coverage.hop());
    if (isMain(line.style()) && line.trace().binWidth().isPresent()) {
      html.add("<path class='spread' d='");
      for (List<Trace.Bin> stretch : stretches) {
        html.add("M");
        for (Trace.Bin bin : stretch) {
          html.point(axis.x(bin.middle()), y.at(bin.max()));
        }
        for (int i = stretch.size() - 1; i >= 0; i--) {
          html.point(axis.x(stretch.get(i).middle()), y.at(stretch.get(i).min()));
        }
        html.add("z");
      }
      html.add("'/>");
    }
    html.add("<path class='trace {}' d='", line.style());
    for (List<Trace.Bin> stretch : stretches) {
      html.add("M");
      for (Trace.Bin bin : stretch) {
        html.point(axis.x(bin.middle()), y.at(bin.mean()));
      }
      html.add("h0"); // With round caps, a lone value shows as a dot.
    }
    html.add("'/>");
  }

  private static boolean isMain(String style) {
    return style.equals("main");
  }
}

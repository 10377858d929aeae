package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.html.Html;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Coupled;

/** One chart on the report's time axis, with phases, teamwork alarms and markers behind it. */
final class TimeChart {
  private static final double TOP = 18;
  private static final double AXIS_HEIGHT = 20;
  private static final int MOST_TINTS = 20;
  private static final double LINEAR_UP_TO_Z = 25;
  private static final double TICK_ROOM = 17;

  private record Line(String name, Trace trace, String style) {}

  private record Band(double low, double high, String style) {}

  private final Page page;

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

    this.axis = page.axis;
    this.bottom = TOP + height;
  }

  /** A series' z, against chance. */
  static TimeChart ofZ(Page page, Headline headline, double height) {
    TimeChart chart =
        new TimeChart(page, height)
            .line("z", headline.zs, "main")
            .band(-Coupled.CHANCE_Z, Coupled.CHANCE_Z, "chance");
    chart.gaps = headline.withoutValue;
    chart.level = OptionalDouble.of(Coupled.FROM_Z);
    chart.range.accept(Coupled.FROM_Z + 1);
    chart.compressed = isCompressed(headline);
    return chart;
  }

  /** Where the sequential test stood. */
  static TimeChart ofEvidence(Page page, Headline isc, double height) {
    TimeChart chart =
        new TimeChart(page, height).line("evidence", page.facts.coupling.evidence, "main");
    chart.gaps = isc.withoutValue;
    chart.range.accept(0);
    chart.range.accept(1);
    return chart;
  }

  /** Whether z runs so high that a linear scale would leave the chance band too thin to see. */
  static boolean isCompressed(Headline headline) {
    return headline.zs.bins().stream().anyMatch(bin -> bin.max() > LINEAR_UP_TO_Z);
  }

  /** A series' value, against its range in the baseline phase. */
  static TimeChart ofValue(Page page, Headline headline, double height) {
    TimeChart chart = new TimeChart(page, height).line("value", headline.values, "main");
    chart.gaps = headline.withoutValue;
    headline
        .in(Phases.BASELINE)
        .values
        .box()
        .ifPresent(box -> chart.band(box.min(), box.max(), "range"));
    return chart;
  }

  /** Several lines get a key, by their names. */
  TimeChart line(String name, Trace trace, String style) {
    lines.add(new Line(name, trace, style));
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

  void write(String title) {
    Figure figure = figure(title);
    draw(figure);
    figure.write(page.html);
  }

  /** A figure whose data can hold lines and stretches of time. */
  Figure figure(String title) {
    Figure figure =
        new Figure(title, TimeAxis.WIDTH, "series", "from", "to", "mean", "lowest", "highest");
    figure.footnote("Times are " + axis.meaning() + ".");
    return figure;
  }

  /** Returns where the chart ends, so that lanes can follow. */
  double draw(Figure figure) {
    Axis y =
        compressed
            ? new Axis(range.getMin() - 1, range.getMax() * 1.2, bottom, TOP, true)
            : Axis.around(range, bottom, TOP);
    drawPhases(figure);
    for (AlarmHistory alarm : page.facts.alarms.active()) {
      if (alarm.isAboutTheCrewsTeamwork()) {
        axis.draw(figure, alarm.active, "alarmed", TOP, bottom - TOP);
      }
    }
    axis.draw(figure, gaps, "gap", TOP, bottom - TOP);
    band.ifPresent(
        shown ->
            figure.rect(
                shown.style(),
                TimeAxis.LEFT,
                y.at(shown.high()),
                TimeAxis.RIGHT - TimeAxis.LEFT,
                y.at(shown.low()) - y.at(shown.high())));
    drawAxes(figure, y);
    level.ifPresent(z -> figure.line("level", TimeAxis.LEFT, y.at(z), TimeAxis.RIGHT, y.at(z)));
    boolean fewMarkers = page.facts.events.markers.count() <= Overview.MOST_NAMED_MARKERS;
    axis.draw(figure, page.facts.events.markers, "marker", TOP, fewMarkers ? bottom - TOP : 4);
    lines.forEach(line -> drawLine(figure, line, y));
    if (lines.stream().allMatch(line -> line.trace().isEmpty())) {
      figure.label(
          "middle dark", (TimeAxis.LEFT + TimeAxis.RIGHT) / 2, (TOP + bottom) / 2, "no value");
    }
    figure.reach(bottom + AXIS_HEIGHT);
    return bottom + AXIS_HEIGHT;
  }

  /** A name that does not fit is left to the key: half a name misleads. */
  private void drawPhases(Figure figure) {
    figure.label("end", TimeAxis.LEFT - 5, TOP - 4, "phase");
    page.facts
        .coverage
        .phases()
        .forEach(
            (phase, spans) -> {
              if (spans.count() <= MOST_TINTS) {
                axis.draw(figure, spans, "tint " + page.style(phase), TOP, bottom - TOP);
              }
              figure.withTip(
                  phase, () -> axis.draw(figure, spans, "strip " + page.style(phase), 2, TOP - 2));
              for (Spans.Span span : spans.list()) {
                if (axis.x(span.to()) - axis.x(span.from()) >= Figure.widthOf(phase) + 4) {
                  figure.label("dark", axis.x(span.from()) + 4, TOP - 4, phase);
                }
              }
            });
  }

  private void drawAxes(Figure figure, Axis y) {
    y.ticks((int) ((bottom - TOP) / TICK_ROOM))
        .forEach(
            (value, label) -> {
              figure.line("grid", TimeAxis.LEFT, y.at(value), TimeAxis.RIGHT, y.at(value));
              figure.label(
                  "end",
                  TimeAxis.LEFT - 5,
                  y.at(value) + 4,
                  value == 0 && level.isPresent() ? "chance" : label);
            });
    figure.line("axis", TimeAxis.LEFT, bottom, TimeAxis.RIGHT, bottom);
    axis.ticks()
        .forEach(
            (time, label) -> {
              figure.line("axis", axis.x(time), bottom, axis.x(time), bottom + 4);
              figure.label("middle", axis.x(time), bottom + 16, label);
            });
  }

  private void drawLine(Figure figure, Line line, Axis y) {
    List<List<Trace.Bin>> stretches = line.trace().stretches(page.facts.coverage.hop());
    if (isMain(line.style()) && line.trace().binWidth().isPresent()) {
      drawSpread(figure, stretches, y);
    }
    Html trace = new Html();
    for (List<Trace.Bin> stretch : stretches) {
      trace.add("M");
      for (Trace.Bin bin : stretch) {
        trace.point(axis.x(bin.middle()), y.at(bin.mean()));
        addRow(figure, line.name(), bin);
      }
      trace.add("h0"); // With round caps, a lone value shows as a dot.
    }
    figure.path("trace " + line.style(), trace);
    if (lines.size() > 1) {
      figure.key("trace " + line.style(), line.name());
    }
  }

  /** Shades what lies between each bin's lowest and highest value. */
  private void drawSpread(Figure figure, List<List<Trace.Bin>> stretches, Axis y) {
    Html spread = new Html();
    for (List<Trace.Bin> stretch : stretches) {
      spread.add("M");
      for (Trace.Bin bin : stretch) {
        spread.point(axis.x(bin.middle()), y.at(bin.max()));
      }
      for (int i = stretch.size() - 1; i >= 0; i--) {
        spread.point(axis.x(stretch.get(i).middle()), y.at(stretch.get(i).min()));
      }
      spread.add("z");
    }
    figure.path("spread", spread);
  }

  private void addRow(Figure figure, String name, Trace.Bin bin) {
    if (bin.count() > 1) {
      figure.row(
          name, axis.cell(bin.first()), axis.cell(bin.last()), bin.mean(), bin.min(), bin.max());
    } else {
      figure.row(name, axis.cell(bin.first()), "", bin.mean(), "", "");
    }
  }

  private static boolean isMain(String style) {
    return style.equals("main");
  }
}

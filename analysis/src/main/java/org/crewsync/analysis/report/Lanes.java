package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crewsync.analysis.chart.Figure;

/** Named rows of bars on the report's time axis, in groups. */
final class Lanes {
  private static final double BAR = 9;

  private record Lane(String group, String name, Map<String, Spans> byStyle) {}

  private final List<Lane> lanes = new ArrayList<>();
  private String group = "";

  /** The lanes that follow stand under this heading. */
  void group(String heading) {
    group = heading;
  }

  void add(String name, String style, Spans spans) {
    add(name, Map.of(style, spans));
  }

  /** Styles are drawn in the map's order. */
  void add(String name, Map<String, Spans> byStyle) {
    lanes.add(new Lane(group, name, byStyle));
  }

  /** As a figure of their own, with a key to these styles. */
  void write(Page page, String title, String... stylesInKey) {
    Figure figure = new Figure(title, TimeAxis.WIDTH, "lane", "state", "from", "to");
    double bottom = draw(page, figure, 0);
    page.axis
        .ticks()
        .forEach((time, label) -> figure.label("middle", page.axis.x(time), bottom + 16, label));
    forEachSpan(
        (lane, style, span) ->
            figure.row(lane, style, page.axis.cell(span.from()), page.axis.cell(span.to())));
    Stream.of(stylesInKey).forEach(style -> figure.key(style, style));
    figure.footnote("Times are " + page.axis.meaning() + ".");
    figure.reach(bottom + 20).write(page.html);
  }

  /** Returns where they end. */
  double draw(Page page, Figure figure, double from) {
    double bottom = from;
    double room = TimeAxis.RIGHT - TimeAxis.LEFT;
    String heading = "";
    for (Lane lane : lanes) {
      if (!lane.group().equals(heading)) {
        heading = lane.group();
        bottom = figure.paragraph("dark bold", TimeAxis.LEFT, bottom + 5, room, heading);
      }
      double top = figure.paragraph("dark", TimeAxis.LEFT, bottom + 1, room, lane.name());
      figure.rect("lane", TimeAxis.LEFT, top, room, BAR);
      lane.byStyle().forEach((style, spans) -> page.axis.draw(figure, spans, style, top, BAR));
      bottom = top + BAR;
    }
    return bottom;
  }

  interface SpanSink {
    void accept(String lane, String style, Spans.Span span);
  }

  void forEachSpan(SpanSink sink) {
    for (Lane lane : lanes) {
      lane.byStyle()
          .forEach(
              (style, spans) ->
                  spans.list().forEach(span -> sink.accept(lane.name(), style, span)));
    }
  }
}

package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.crewsync.analysis.html.Html;

/** Named rows of bars on the report's time axis, to stand beneath a chart. */
final class Lanes {
  private static final double HEIGHT = 26;
  private static final double BAR = 9;

  private record Lane(String name, Map<String, Spans> byStyle) {}

  private final List<Lane> lanes = new ArrayList<>();

  void add(String name, String style, Spans spans) {
    add(name, Map.of(style, spans));
  }

  /** Styles are drawn in the map's order. */
  void add(String name, Map<String, Spans> byStyle) {
    lanes.add(new Lane(name, byStyle));
  }

  void write(Page page, String description, boolean withTimes) {
    if (lanes.isEmpty()) {
      return;
    }
    double bottom = lanes.size() * HEIGHT;
    page.html.svg(TimeAxis.WIDTH, bottom + (withTimes ? 20 : 2), description);
    for (int i = 0; i < lanes.size(); i++) {
      double top = (i + 1) * HEIGHT - BAR;
      page.html.label("dark", TimeAxis.LEFT, top - 3, Html.clip(lanes.get(i).name(), 110));
      page.html.rect("lane", TimeAxis.LEFT, top, TimeAxis.RIGHT - TimeAxis.LEFT, BAR);
      lanes
          .get(i)
          .byStyle()
          .forEach((style, spans) -> TimeChart.spans(page, spans, style, top, BAR));
    }
    if (withTimes) {
      page.axis
          .ticks()
          .forEach(
              (time, label) -> page.html.label("middle", page.axis.x(time), bottom + 16, label));
    }
    page.html.add("</svg>\n");
  }
}

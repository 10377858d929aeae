package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.series.CrewEvent;

/** The figure beneath the story: the leading series, and what happened when. */
final class Overview {
  static final int MOST_NAMED_MARKERS = 12;

  private static final int MOST_ALARM_LANES = 6;
  private static final double HEIGHT = 190;

  private Overview() {}

  static void write(Page page) {
    Html html = page.html;
    Optional<Headline> lead = page.facts.series.lead();
    Optional<Headline> shown = lead.or(() -> page.headlines.stream().findFirst());
    if (shown.isEmpty()) {
      return;
    }
    Headline headline = shown.get();
    Lanes lanes = new Lanes();
    html.add("<figure>");
    if (lead.isPresent()) {
      html.add(
          "<figcaption><b>{}</b>: the crew’s z, in standard deviations above chance{}</figcaption>",
          headline.title(),
          TimeChart.isCompressed(headline) ? " (high values are compressed)" : "");
      TimeChart.ofZ(page, headline, HEIGHT).write(headline.title() + " z over time");
      lanes.add("Coupled above chance", "coupled", headline.spells);
    } else {
      html.add("<figcaption><b>{}</b></figcaption>", headline.titleWithUnit());
      TimeChart.ofValue(page, headline, HEIGHT).write(headline.title() + " over time");
    }
    page.facts.alarms.active().stream()
        .limit(MOST_ALARM_LANES)
        .forEach(alarm -> lanes.add(alarm.title(), "alarm", alarm.active));
    writeMarkers(page);
    lanes.write(page, "When the crew was coupled, and when alarms stood", false);
    writeKey(page, headline, lead.isPresent());
    html.add("</figure>\n");
    writeVerdicts(page);
  }

  private static void writeMarkers(Page page) {
    long count = page.facts.events.count(CrewEvent.Kind.MARKER);
    if (count == 0 || count > MOST_NAMED_MARKERS) {
      return;
    }
    List<CrewEvent> markers =
        page.facts.events.listed.stream()
            .filter(event -> event.kind() == CrewEvent.Kind.MARKER)
            .toList();
    // Labels that would run into each other go on further rows.
    List<Double> rowEnds = new ArrayList<>();
    List<Runnable> labels = new ArrayList<>();
    for (CrewEvent marker : markers) {
      double x = page.axis.x(marker.time().toEpochMilli());
      String text = Html.clip(marker.comment(), 28);
      double width = 14 + 6.5 * text.length();
      boolean leftward = x + width > TimeAxis.WIDTH;
      double from = leftward ? x - width : x - 5;
      int row =
          IntStream.range(0, rowEnds.size())
              .filter(i -> rowEnds.get(i) < from)
              .findFirst()
              .orElse(rowEnds.size());
      if (row == rowEnds.size()) {
        rowEnds.add(0.0);
      }
      rowEnds.set(row, from + width);
      labels.add(
          () -> {
            page.html.add("<path class='marker' d='M{} {}l4 8h-8z'/>", x, 3.0 + 14 * row);
            page.html.label(
                leftward ? "note end" : "note", x + (leftward ? -7 : 7), 11.0 + 14 * row, text);
          });
    }
    page.html.svg(TimeAxis.WIDTH, 2.0 + 14 * rowEnds.size(), "Markers");
    labels.forEach(Runnable::run);
    page.html.add("</svg>");
  }

  private static void writeKey(Page page, Headline headline, boolean hasZ) {
    Html html = page.html;
    String item = "<span><i class='{}'></i>{}</span> ";
    html.add("<p class='key'>");
    page.facts
        .coverage
        .phases()
        .forEach(
            (phase, spans) ->
                html.add(
                    item,
                    "strip " + page.style(phase),
                    phase + ", " + TimeAxis.length(spans.total())));
    if (hasZ) {
      html.add(item, "chance", "chance (z within ±2)")
          .add(item, "level", "above chance (z from 4)");
    }
    if (page.facts.alarms.active().stream().anyMatch(AlarmHistory::isCrewWide)) {
      html.add(item, "alarmed", "a crew alarm stood");
    }
    if (headline.withoutValue.count() > 0) {
      html.add(item, "gap", "no value");
    }
    if (page.facts.events.markers.count() > 0) {
      html.add(
          item, "marker", Numbers.count(page.facts.events.count(CrewEvent.Kind.MARKER), "marker"));
    }
    html.add("</p>");
    html.note(
        "Times are %s. Each value stands at the end of its %s window, so it lags a change.%s"
            .formatted(
                page.axis.meaning(),
                TimeAxis.length(headline.metric.window().toMillis()),
                headline
                    .values
                    .binWidth()
                    .map(
                        width ->
                            " The line is the mean over about "
                                + TimeAxis.length(Math.max(1_000, width))
                                + ", and its shadow the lowest and highest value.")
                    .orElse("")));
  }

  private static void writeVerdicts(Page page) {
    if (page.facts.verdicts.size() < 2) {
      return; // The story tells of the last one.
    }
    page.html.add("<h3>The last {} pre-shift checks</h3>", page.facts.verdicts.size());
    page.html.table(3, List.of("Ended", "Verdict", "Why"));
    page.facts.verdicts.forEach(
        verdict ->
            page.html.row(page.axis.moment(verdict.ended()), verdict.outcome(), verdict.reason()));
    page.html.endTable();
  }
}

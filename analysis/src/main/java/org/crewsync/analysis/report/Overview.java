package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.coupling.CrewCoupling;
import org.crewsync.core.series.CrewEvent;

/** The figure beneath the story: the leading series, and what happened when. */
final class Overview {
  static final int MOST_NAMED_MARKERS = 12;

  private static final int MOST_ALARM_LANES = 6;
  private static final int LONGEST_MARKER = 300;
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
    TimeChart chart;
    Figure figure;
    Lanes lanes = new Lanes();
    if (headline.isIsc()) {
      html.add(
          "<figure><figcaption><b>Evidence of coupling</b>: reaching 1 arms or clears the alarm, and falling from there to 0 raises it</figcaption>");
      chart = TimeChart.ofEvidence(page, headline, HEIGHT);
      figure = chart.figure("Evidence of coupling over time");
      lanes.add("Coupled above chance", "coupled", headline.spells);
    } else if (lead.isPresent()) {
      html.add(
          "<figure><figcaption><b>{}</b>: the crew’s z, in standard deviations above chance{}</figcaption>",
          headline.title(),
          TimeChart.isCompressed(headline) ? " (high values are compressed)" : "");
      chart = TimeChart.ofZ(page, headline, HEIGHT);
      figure = chart.figure(headline.title() + " z over time");
      lanes.add("Coupled above chance", "coupled", headline.spells);
    } else {
      html.add("<figure><figcaption><b>{}</b></figcaption>", headline.titleWithUnit());
      chart = TimeChart.ofValue(page, headline, HEIGHT);
      figure = chart.figure(headline.titleWithUnit() + " over time");
    }
    if (lead.isPresent()) {
      lanes.add("The alarm was watching", "good", page.facts.coupling.watching);
    }
    addAlarms(page, lanes, "Teamwork alarms", false);
    addAlarms(page, lanes, "Equipment alarms", true);
    double top = drawMarkers(page, figure, StepSection.drawLanes(page, figure, chart.draw(figure)));
    figure.reach(lanes.draw(page, figure, top) + 2);
    lanes.forEachSpan(
        (lane, style, span) ->
            figure.row(lane, page.axis.cell(span.from()), page.axis.cell(span.to()), "", "", ""));
    addKey(page, figure, headline, lead.isPresent() && !headline.isIsc());
    figure.write(html);
    writeNote(page, headline);
    html.add("</figure>\n");
    writeVerdicts(page);
  }

  private static void addAlarms(Page page, Lanes lanes, String heading, boolean equipment) {
    List<AlarmHistory> alarms =
        page.facts.alarms.active().stream()
            .filter(alarm -> alarm.isAboutEquipment() == equipment)
            .toList();
    String style = equipment ? "equipment" : "alarm";
    int named = alarms.size() > MOST_ALARM_LANES ? MOST_ALARM_LANES - 1 : alarms.size();
    lanes.group(heading);
    alarms.stream().limit(named).forEach(alarm -> lanes.add(alarm.title(), style, alarm.active));
    if (named < alarms.size()) {
      lanes.add(
          alarms.size() - named + " others",
          style,
          Spans.union(alarms.stream().skip(named).map(alarm -> alarm.active)));
    }
  }

  /** Returns where the labels end. */
  private static double drawMarkers(Page page, Figure figure, double top) {
    if (page.facts.events.count(CrewEvent.Kind.MARKER) > MOST_NAMED_MARKERS) {
      return top;
    }
    // Labels that would run into each other go on further rows.
    List<Double> rowEnds = new ArrayList<>();
    for (CrewEvent marker : page.facts.events.listed) {
      if (marker.kind() != CrewEvent.Kind.MARKER) {
        continue;
      }
      double x = page.axis.x(marker.time().toEpochMilli());
      boolean leftward =
          x + 14 + Figure.widthOf(marker.comment()) > TimeAxis.WIDTH && x > TimeAxis.WIDTH / 2;
      List<String> lines =
          Figure.wrap(
              Html.clip(marker.comment(), LONGEST_MARKER),
              (leftward ? x : TimeAxis.WIDTH - x) - 14);
      double width = 14 + lines.stream().mapToDouble(Figure::widthOf).max().orElse(0);
      double from = leftward ? x - width : x - 5;
      int row =
          IntStream.range(0, lines.size() > 1 ? 0 : rowEnds.size())
              .filter(i -> rowEnds.get(i) < from)
              .findFirst()
              .orElse(rowEnds.size());
      figure.path("marker", new Html().add("M{} {}l4 8h-8z", x, top + 3 + 14 * row));
      for (String line : lines) {
        if (row == rowEnds.size()) {
          rowEnds.add(0.0);
        }
        rowEnds.set(row, from + width);
        figure.label(
            leftward ? "marker end" : "marker",
            x + (leftward ? -7 : 7),
            top + 11 + 14 * row++,
            line);
      }
    }
    return top + 14 * rowEnds.size();
  }

  private static void addKey(Page page, Figure figure, Headline headline, boolean hasZ) {
    page.facts
        .coverage
        .phases()
        .forEach(
            (phase, spans) ->
                figure.key(
                    "strip " + page.style(phase), phase + ", " + TimeAxis.length(spans.total())));
    if (hasZ) {
      figure.key("chance", "chance (z within ±2)");
      figure.key("level", "above chance (z from 5)");
    }
    if (page.facts.alarms.active().stream().anyMatch(AlarmHistory::isAboutTheCrewsTeamwork)) {
      figure.key("alarmed", "a teamwork alarm stood");
    }
    if (headline.withoutValue.count() > 0) {
      figure.key("gap", "no value");
    }
    if (page.facts.events.markers.count() > 0) {
      figure.key("marker", Numbers.count(page.facts.events.count(CrewEvent.Kind.MARKER), "marker"));
    }
  }

  private static void writeNote(Page page, Headline headline) {
    Html html = page.html;
    html.note(
        "Times are %s. Each value stands at the end of its %s window, so it lags a change.%s"
            .formatted(
                page.axis.meaning(),
                TimeAxis.length(
                    (headline.isIsc() ? CrewCoupling.BLOCK : headline.metric.window()).toMillis()),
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

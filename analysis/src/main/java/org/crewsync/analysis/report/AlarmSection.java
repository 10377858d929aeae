package org.crewsync.analysis.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.Numbers;

/** The alarms' load, against the figures that are quoted from ISA-18.2 and EEMUA 191. */
final class AlarmSection {
  private static final double ACCEPTABLE_RATE = 1;
  private static final double HIGHEST_RATE = 2;
  private static final double FLOOD_SHARE_BELOW = 0.01;
  private static final int STALE_BELOW = 5;
  private static final int MOST_ROWS = 60;

  private AlarmSection() {}

  static void write(Page page) {
    Html html = page.html;
    AlarmLog log = page.facts.alarms;
    List<AlarmHistory> alarms = log.active();
    if (alarms.isEmpty()) {
      html.add(
          "<p>No alarm was raised in {} of monitoring.</p>",
          TimeAxis.length(page.facts.coverage.monitored()));
      return;
    }
    html.note(
        "An alarm counts when it calls for attention, so not while it is shelved, suppressed or out of service. The guide figures are those commonly quoted from ISA-18.2 and EEMUA 191. They are meant for all of one operator's alarms over 30 days, of which these are only a part.");
    double rate =
        (double) log.announced()
            * AlarmLog.PERIOD
            / Math.max(AlarmLog.PERIOD, page.facts.coverage.monitored());
    long chattering = alarms.stream().filter(alarm -> alarm.chattered).count();
    long stale = alarms.stream().filter(alarm -> alarm.stale).count();
    html.table(4, List.of("Measure", "Here", "Guide", "Within the guide"));
    writeRow(
        html,
        "Alarms in 10 minutes, on average",
        Numbers.significant(rate, 2),
        "about 1; 2 at most",
        rate <= HIGHEST_RATE,
        rate > ACCEPTABLE_RATE ? "barely" : "yes");
    writeRow(
        html,
        "Most alarms in any 10 minutes",
        Integer.toString(log.peak()),
        "10 at most",
        log.peak() <= AlarmLog.FLOOD_ABOVE,
        "yes");
    writeRow(
        html,
        "Floods (over 10 in a 10-minute period)",
        log.floods() + " of " + Numbers.count(log.periods(), "period"),
        "under 1%",
        log.floods() < FLOOD_SHARE_BELOW * log.periods(),
        "yes");
    writeRow(
        html,
        "Chattering alarms (raised 3 times in a minute)",
        Long.toString(chattering),
        "none",
        chattering == 0,
        "yes");
    writeRow(
        html,
        "Stale alarms (standing over 24 hours)",
        Long.toString(stale),
        "under 5",
        stale < STALE_BELOW,
        stale == 0 && page.facts.coverage.monitored() < AlarmHistory.STALE_AFTER
            ? "under a day was monitored"
            : "yes");
    html.row("Time to acknowledge", acknowledging(log), Page.NONE, Page.NONE);
    html.endTable();
    html.table(
        2,
        List.of(
            "Alarm", "Remarks", "Announced", "Acknowledged", "Raised while hidden", "Stood for"));
    alarms.stream()
        .limit(MOST_ROWS)
        .forEach(
            alarm ->
                html.row(
                    alarm.title(),
                    remarks(alarm),
                    alarm.announced,
                    alarm.acknowledged,
                    alarm.raisedHidden,
                    TimeAxis.length(alarm.active.total())));
    html.endTable();
    if (alarms.size() > MOST_ROWS) {
      html.note(alarms.size() - MOST_ROWS + " rarer alarms are left out of this table.");
    }
  }

  private static void writeRow(
      Html html, String measure, String here, String guide, boolean met, String yes) {
    html.row(met ? "" : "caution", List.of(measure, here, guide, met ? yes : "no"));
  }

  private static String acknowledging(AlarmLog log) {
    BoundedSample seconds = log.secondsToAcknowledge;
    return seconds
        .box()
        .map(
            box ->
                "median %s, longest %s (%s of %s)"
                    .formatted(
                        TimeAxis.length(Math.round(box.median() * 1e3)),
                        TimeAxis.length(Math.round(box.max() * 1e3)),
                        seconds.moments().count(),
                        log.announced()))
        .orElse("none was acknowledged");
  }

  private static String remarks(AlarmHistory alarm) {
    return Stream.of(
            alarm.chattered ? "chattering" : "",
            alarm.stale ? "stale" : "",
            alarm.activeAtEnd ? "stood at the end" : "")
        .filter(remark -> !remark.isEmpty())
        .collect(Collectors.joining(", "));
  }
}

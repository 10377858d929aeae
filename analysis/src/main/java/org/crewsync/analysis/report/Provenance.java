package org.crewsync.analysis.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.crewsync.analysis.html.Html;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.historian.RunInfo;

/** The log of events, and what made the numbers. */
final class Provenance {
  private static final int MOST_RUNS = 20;

  private Provenance() {}

  static void writeEvents(Page page) {
    Html html = page.html;
    ListedEvents log = page.facts.events;
    if (log.listed.isEmpty()) {
      html.note("No phase change, baseline, alarm or marker fell in this period.");
      return;
    }
    html.table(5, List.of("Time", "Event", "Scope", "By", "Comment"));
    for (CrewEvent event : log.listed) {
      String what =
          event.kind() == CrewEvent.Kind.PHASE
              ? "phase " + event.name()
              : (event.name() + " " + event.state()).strip();
      html.row(page.axis.moment(event.time()), what, event.scope(), event.user(), event.comment());
    }
    html.endTable();
    if (log.unlisted() > 0) {
      html.note(
          "%s later events are counted in this report but not listed. The events CSV has them all."
              .formatted(log.unlisted()));
    }
  }

  static void writeRuns(Page page) {
    Html html = page.html;
    List<RunInfo> all = page.facts.runs;
    List<RunInfo> runs = all.subList(Math.max(0, all.size() - MOST_RUNS), all.size());
    if (runs.size() < all.size()) {
      html.note("These are the last %s of %s runs.".formatted(runs.size(), all.size()));
    }
    RunInfo previous = null;
    for (RunInfo run : runs) {
      html.add(
          "<h3>Run{}, crewsync {}</h3>",
          run.start().equals(Instant.EPOCH)
              ? ""
              : " from " + page.axis.date(run.start().toEpochMilli()),
          run.version());
      if (previous == null || !previous.sources().equals(run.sources())) {
        html.add("<ul class='sources'>");
        run.sources().forEach(source -> html.add("<li>{}</li>", source));
        html.add("</ul>");
      }
      Map<String, String> shown =
          previous == null
              ? new TreeMap<>(run.settings())
              : changes(previous.settings(), run.settings());
      if (previous != null) {
        html.note(shown.isEmpty() ? "The settings are unchanged." : "These settings changed:");
      }
      html.add("<div class='settings'>");
      shown.forEach(
          (key, value) ->
              html.add(
                  "<div><code>{}</code> {}</div>\n", key, value.isEmpty() ? Page.NONE : value));
      html.add("</div>\n");
      previous = run;
    }
  }

  private static Map<String, String> changes(
      Map<String, String> before, Map<String, String> after) {
    Map<String, String> changes = new TreeMap<>(after);
    changes.entrySet().removeAll(before.entrySet());
    before.keySet().stream()
        .filter(key -> !after.containsKey(key))
        .forEach(key -> changes.put(key, "(removed)"));
    return changes;
  }
}

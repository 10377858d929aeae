package org.crewsync.analysis.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.series.Quality;

/** How far the signals, and their places on the crew's clock, can be trusted. */
final class QualitySection {
  private static final int PROBLEMS_NAMED = 3;

  private QualitySection() {}

  static void write(Page page) {
    Html html = page.html;
    Map<String, MemberLog> members = page.facts.signals.members;
    if (members.isEmpty()) {
      html.note("The members' status was not kept, so only the crew's windows can be judged.");
    } else {
      writeLanes(page, members);
      html.table(3, List.of("Seat", "Channels", "Longest problems", "Usable signal"));
      members.forEach(
          (id, member) ->
              html.row(
                  id,
                  String.join(", ", member.channels),
                  problems(member),
                  Numbers.percent(member.usable.mean().orElseThrow())));
      html.endTable();
      writeClocks(html, members);
    }
    if (!page.headlines.isEmpty()) {
      html.add("<h3>The crew’s windows</h3>");
      html.note(
          "Good from 95% usable signal and uncertain from 75%, or when a pair is missing. Below that there is no value.");
      html.table(1, List.of("Metric", "Good", "Uncertain", "No value"));
      page.headlines.forEach(
          one ->
              html.row(
                  one.title(),
                  Numbers.percent(one.share(Quality.GOOD)),
                  Numbers.percent(one.share(Quality.UNCERTAIN)),
                  Numbers.percent(one.share(Quality.BAD))));
      html.endTable();
    }
  }

  private static void writeLanes(Page page, Map<String, MemberLog> members) {
    Spans monitored = Spans.union(page.facts.coverage.phases().values().stream());
    Lanes lanes = new Lanes();
    members.forEach(
        (id, member) -> {
          Map<String, Spans> byStyle = new LinkedHashMap<>();
          byStyle.put("good", monitored);
          byStyle.put("uncertain", member.patchy);
          byStyle.put("unusable", member.unusable);
          byStyle.put("paused", member.paused);
          lanes.add(id, byStyle);
        });
    page.html.add("<figure>");
    lanes.write(
        page, "Each member's signal quality over time", "good", "uncertain", "unusable", "paused");
    page.html.add("</figure>\n");
  }

  private static void writeClocks(Html html, Map<String, MemberLog> members) {
    html.add("<h3>Alignment</h3>");
    html.note(
        "The error is an estimate from timestamps or shared triggers; a delay that a device does not report is not in it. A dash means not known.");
    html.table(
        2,
        List.of(
            "Seat",
            "Placed by",
            "Rate (Hz)",
            "Drift (ppm)",
            "Samples lost",
            "Interpolated",
            "Largest error (ms)",
            "In doubt for"));
    members.forEach(
        (id, member) ->
            html.row(
                id,
                member.byTriggers ? "triggers" : "timestamps",
                mean(member.rateHz, rate -> Numbers.fixed(rate, 2)),
                mean(member.driftPpm, drift -> Numbers.fixed(drift, 0)),
                mean(member.packetLoss, loss -> Numbers.fixed(100 * loss, 2) + "%"),
                member.interpolated,
                member.errorSeconds.getCount() == 0
                    ? Page.NONE
                    : Numbers.fixed(1e3 * member.errorSeconds.getMax(), 1),
                TimeAxis.length(member.clockInDoubt.total())));
    html.endTable();
  }

  private static String problems(MemberLog member) {
    if (member.problems.isEmpty()) {
      return "none";
    }
    return member.problems.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(PROBLEMS_NAMED)
        .map(problem -> problem.getKey() + " (" + TimeAxis.length(problem.getValue()) + ")")
        .collect(Collectors.joining("; "));
  }

  private static String mean(RunningMean moments, DoubleFunction<String> format) {
    return moments.count() == 0 ? Page.NONE : format.apply(moments.mean().orElseThrow());
  }
}

package org.crewsync.analysis.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;

/** The bispectrum beside the amplitude that it follows, and its plane. */
final class BispectrumSection {
  private static final int MEMBER_COLOURS = 10;

  private BispectrumSection() {}

  static void write(Page page) {
    Html html = page.html;
    SignalLog signals = page.facts.signals;
    if (signals.members.values().stream().allMatch(member -> member.amplitude.isEmpty())) {
      html.note(
          "No amplitudes are at hand: the members' status was not kept, or no window was usable.");
    } else {
      signals
          .correlation()
          .ifPresent(
              r ->
                  html.add(
                      "<p>Here the bispectrum and the crew’s log amplitude correlate with r = {}. Where the two move together, the bispectrum’s change says little about teamwork.</p>",
                      Numbers.fixed(r, 2)));
      html.add("<figure>");
      page.facts
          .series
          .headline(SignalLog.FOLLOWER)
          .ifPresent(
              headline -> {
                html.add("<figcaption><b>{}</b></figcaption>", headline.titleWithUnit());
                TimeChart.ofValue(page, headline, MetricCharts.HEIGHT)
                    .write(headline.title() + " over time");
              });
      writeAmplitude(page, signals);
      html.add("</figure>\n");
    }
    PlanePanels.write(page);
  }

  private static void writeAmplitude(Page page, SignalLog signals) {
    Html html = page.html;
    html.add(
        "<p class='caption'><b>Amplitude (µV)</b> RMS of each primary channel over the same window, after filtering</p>");
    TimeChart chart = new TimeChart(page, 1.3 * MetricCharts.HEIGHT);
    Map<String, String> styles = new LinkedHashMap<>();
    signals.members.forEach(
        (id, member) -> {
          String style = "member c" + styles.size() % MEMBER_COLOURS;
          styles.put(id, style);
          chart.line(member.amplitude, style);
        });
    chart.line(signals.crewAmplitude, "main").write("Signal amplitude over time");
    html.add("<p class='key'><span><i class='main'></i>crew (geometric mean)</span> ");
    styles.forEach((id, style) -> html.add("<span><i class='{}'></i>{}</span> ", style, id));
    html.add("</p>");
  }
}

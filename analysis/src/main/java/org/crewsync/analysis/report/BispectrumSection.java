package org.crewsync.analysis.report;

import java.util.Map;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;

/** The bispectrum beside the amplitude that it follows, and its plane. */
final class BispectrumSection {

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
                    .write(headline.titleWithUnit() + " over time");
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
    int seat = 0;
    for (Map.Entry<String, MemberLog> member : signals.members.entrySet()) {
      chart.line(member.getKey(), member.getValue().amplitude, "member c" + seat++);
    }
    chart
        .line("crew (geometric mean)", signals.crewAmplitude, "main")
        .write("Signal amplitude (µV) over time");
  }
}

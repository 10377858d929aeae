package org.crewsync.analysis.report;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.crewsync.analysis.html.Html;

/** Each of the crew's main series over time. */
final class MetricCharts {
  static final double HEIGHT = 92;

  private MetricCharts() {}

  static void write(Page page) {
    Html html = page.html;
    if (page.headlines.isEmpty()) {
      html.note("No metric's window was full.");
      return;
    }
    html.note(
        "The crew's values. A blue band is the range of the baseline phase, which is not a chance level: only a z says what is above chance. A line breaks where there was no value.");
    Set<String> explained = new HashSet<>();
    for (Headline headline : page.headlines) {
      String meaning =
          explained.add(headline.metric.name()) ? " · " + headline.metric.meaning() : "";
      html.add(
          "<figure><figcaption><b>{}</b> <code>{}</code>{}</figcaption>",
          headline.titleWithUnit(),
          headline.metric.name(),
          meaning);
      TimeChart.ofValue(page, headline, HEIGHT).write(headline.titleWithUnit() + " over time");
      html.add("</figure>\n");
      if (headline.metric.hasZ() && !page.facts.series.lead().equals(Optional.of(headline))) {
        html.add("<figure><figcaption><b>{}</b>: z</figcaption>", headline.title());
        TimeChart.ofZ(page, headline, HEIGHT).write(headline.title() + " z over time");
        html.add("</figure>\n");
      }
    }
  }
}

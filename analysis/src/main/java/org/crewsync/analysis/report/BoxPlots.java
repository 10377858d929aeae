package org.crewsync.analysis.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.Numbers;

/** For each main series, a box for each phase. */
final class BoxPlots {
  private static final double WIDTH = 300;
  private static final double LEFT = 72;
  private static final double ROW = 24;
  private static final double BOX = 14;

  private BoxPlots() {}

  static void write(Page page) {
    Html html = page.html;
    boolean thinned =
        page.headlines.stream()
            .anyMatch(
                one -> page.phases.stream().anyMatch(phase -> one.in(phase).values.isThinned()));
    html.add("<h3>Spread</h3>");
    html.note(
        "Boxes span the quartiles, with a line at the median; whiskers reach the lowest and highest value."
            + (thinned
                ? " In long phases the quartiles come from an even sample of over 4,000 windows."
                : ""));
    html.add("<div class='panels'>");
    page.headlines.forEach(headline -> write(page, headline));
    html.add("</div>\n");
  }

  private static void write(Page page, Headline headline) {
    Html html = page.html;
    List<Optional<BoundedSample.Box>> boxes =
        page.phases.stream().map(phase -> headline.in(phase).values.box()).toList();
    DoubleSummaryStatistics range =
        boxes.stream()
            .flatMap(Optional::stream)
            .flatMapToDouble(box -> DoubleStream.of(box.min(), box.max()))
            .summaryStatistics();
    Axis x = Axis.around(range, LEFT, WIDTH - 18);
    double bottom = boxes.size() * ROW;
    html.add("<figure><figcaption><b>{}</b></figcaption>", headline.titleWithUnit());
    html.svg(WIDTH, bottom + 18, headline.title() + " by phase");
    x.ticks(4)
        .forEach(
            (value, label) -> {
              html.line("grid", x.at(value), 0, x.at(value), bottom);
              html.label("middle", x.at(value), bottom + 13, label);
            });
    for (int i = 0; i < boxes.size(); i++) {
      double y = (i + 0.5) * ROW;
      String phase = page.phases.get(i);
      html.label("end dark", LEFT - 6, y + 4, Html.clip(phase, 10));
      boxes
          .get(i)
          .ifPresent(
              box -> {
                html.add("<g><title>{}</title>", describe(box));
                html.line("axis", x.at(box.min()), y, x.at(box.max()), y);
                html.rect(
                    "box " + page.style(phase),
                    x.at(box.lower()),
                    y - BOX / 2,
                    Math.max(1, x.at(box.upper()) - x.at(box.lower())),
                    BOX);
                html.line(
                    "median", x.at(box.median()), y - BOX / 2, x.at(box.median()), y + BOX / 2);
                html.add("</g>");
              });
    }
    html.add("</svg></figure>\n");
  }

  private static String describe(BoundedSample.Box box) {
    return "median %s, quartiles %s and %s"
        .formatted(
            Numbers.significant(box.median(), 4),
            Numbers.significant(box.lower(), 4),
            Numbers.significant(box.upper(), 4));
  }
}

package org.crewsync.analysis.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.Numbers;

/** For each main series, a box for each phase. */
final class BoxPlots {
  private static final double WIDTH = 300;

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
    Axis x = Axis.around(range, 18, WIDTH - 18);
    Figure figure =
        new Figure(
            headline.titleWithUnit() + " by phase",
            WIDTH,
            "phase",
            "lowest",
            "lower quartile",
            "median",
            "upper quartile",
            "highest");
    double top = 0;
    for (int i = 0; i < boxes.size(); i++) {
      String phase = page.phases.get(i);
      double y = figure.paragraph("dark", x.from(), top, x.to() - x.from(), phase) + BOX / 2;
      boxes.get(i).ifPresent(box -> draw(figure, box, "box " + page.style(phase), x, y));
      boxes
          .get(i)
          .ifPresent(
              box ->
                  figure.row(phase, box.min(), box.lower(), box.median(), box.upper(), box.max()));
      top = y + BOX / 2 + 2;
    }
    double bottom = top;
    x.ticks(4)
        .forEach(
            (value, label) -> {
              figure.line("grid", x.at(value), 0, x.at(value), bottom);
              figure.label("middle", x.at(value), bottom + 13, label);
            });
    html.add("<figure><figcaption><b>{}</b></figcaption>", headline.titleWithUnit());
    figure.reach(bottom + 18).write(html);
    html.add("</figure>\n");
  }

  private static void draw(Figure figure, BoundedSample.Box box, String style, Axis x, double y) {
    figure.withTip(
        describe(box),
        () -> {
          figure.line("axis", x.at(box.min()), y, x.at(box.max()), y);
          double width = Math.max(1, x.at(box.upper()) - x.at(box.lower()));
          figure.rect(style, x.at(box.lower()), y - BOX / 2, width, BOX);
          figure.line("median", x.at(box.median()), y - BOX / 2, x.at(box.median()), y + BOX / 2);
        });
  }

  private static String describe(BoundedSample.Box box) {
    return "median %s, quartiles %s and %s"
        .formatted(
            Numbers.significant(box.median(), 4),
            Numbers.significant(box.lower(), 4),
            Numbers.significant(box.upper(), 4));
  }
}

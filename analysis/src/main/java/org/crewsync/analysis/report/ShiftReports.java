package org.crewsync.analysis.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;

/** One page for a period of several shifts. Other people worked each, so nothing is pooled. */
public final class ShiftReports {
  /** With more, each shift has only its opening. */
  private static final int MOST_IN_FULL = 3;

  /** A shift, or the time between two. */
  public record Part(Report report, boolean isShift) {}

  private ShiftReports() {}

  /** {@code leftOut} counts the earlier shifts that are not among the parts. */
  public static void write(String crew, List<Part> parts, long leftOut, Writer out)
      throws IOException {
    Html html = Html.page("Teamwork report: " + crew);
    List<Page> pages = parts.stream().map(part -> new Page(part.report().finish(), html)).toList();
    long shifts = parts.stream().filter(Part::isShift).count();
    html.add(
        "<p class='lead'>This period is divided by {}. Each part is reported alone, since other people may have worked it.</p>\n",
        Numbers.count(shifts + leftOut, "shift"));
    if (shifts > MOST_IN_FULL) {
      html.note(
          "Each has only its opening here; crewsync report --shift gives one in full."
              + (leftOut > 0 ? " The " + leftOut + " earliest are left out." : ""));
    }
    List<String> names = new ArrayList<>();
    long number = leftOut;
    html.table(2, List.of("Part", "Period", "Monitored", "Alarms"));
    for (int i = 0; i < parts.size(); i++) {
      names.add(parts.get(i).isShift() ? "Shift " + ++number : "Outside any shift");
      Facts facts = pages.get(i).facts;
      html.row(
          new Html().add("<a href='#part{}'>{}</a>", i, names.get(i)),
          pages.get(i).axis.period(),
          TimeAxis.length(facts.coverage.monitored()),
          facts.alarms.announced());
    }
    html.endTable();
    html.add("<p class='advisory'>{}</p>\n", Page.ADVISORY);
    for (int i = 0; i < parts.size(); i++) {
      html.add("<article id='part{}'><h1>{}</h1>\n", i, names.get(i));
      pages.get(i).writeOpening();
      if (shifts <= MOST_IN_FULL) {
        pages.get(i).writeSections("part" + i + "-");
      }
      html.add("</article>\n");
    }
    out.write(html.endPage());
    out.flush();
  }
}

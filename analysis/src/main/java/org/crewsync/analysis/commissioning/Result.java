package org.crewsync.analysis.commissioning;

import static java.util.Objects.requireNonNull;
import static org.crewsync.analysis.commissioning.Markup.fill;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.analysis.report.Report;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.Text;

/** A check's figures, plots and verdict. One failure fails it; else one doubt leaves it open. */
public final class Result {
  private static final int MOST_REASONS = 12;

  private final String title;
  private final List<Table> tables = new ArrayList<>();
  private final List<Plot> plots = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private String pass = "";

  Result(Check check, double seconds) {
    title = "crewsync verify " + check + ", on " + Numbers.fixed(seconds, 0) + " s";
  }

  public boolean passed() {
    return failures.isEmpty() && doubts.isEmpty();
  }

  public void print(PrintWriter out) {
    out.println(title);
    out.println();
    filledTables().forEach(table -> table.print(out));
    notes.forEach(note -> out.println(Text.oneLine(note)));
    if (!notes.isEmpty()) {
      out.println();
    }
    List<String> reasons = reasons();
    out.println(verdict() + ": " + Text.oneLine(reasons.get(0)));
    reasons.stream().skip(1).forEach(reason -> out.println("  " + Text.oneLine(reason)));
  }

  /** One self-contained page, which ends with these remarks on where the signal came from. */
  public String html(List<String> remarks) throws IOException {
    StringBuilder page =
        new StringBuilder("<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>\n")
            .append("<meta http-equiv='Content-Security-Policy'")
            .append(" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n")
            .append("<meta name='viewport' content='width=device-width'>\n");
    try (InputStream styles = requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      page.append("<style>").append(new String(styles.readAllBytes(), StandardCharsets.UTF_8));
    }
    page.append(fill("</style><title>%s</title></head><body><main><h1>%s</h1>\n", title, title));
    page.append(
        fill("<p class='lead %s'>%s</p><ul class='story'>", passed() ? "" : "caution", verdict()));
    reasons().forEach(reason -> page.append(fill("<li>%s</li>\n", reason)));
    page.append("</ul>");
    filledTables().forEach(table -> page.append(table.html()));
    plots.forEach(plot -> page.append(plot.html()));
    Stream.concat(notes.stream(), remarks.stream())
        .forEach(note -> page.append(fill("<p class='note'>%s</p>\n", note)));
    return page.append("</main></body></html>\n").toString();
  }

  Table table(String heading, String... heads) {
    tables.add(new Table(heading, List.of(heads)));
    return tables.get(tables.size() - 1);
  }

  Plot plot(String heading, String across, String up) {
    plots.add(new Plot(heading, across, up));
    return plots.get(plots.size() - 1);
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  void passMeans(String reason) {
    pass = reason;
  }

  void fail(String reason) {
    failures.add(reason);
  }

  void exceeds(String what, double value, double limit, String unit) {
    fail(
        what
            + " "
            + Numbers.fixed(value, 2)
            + " "
            + unit
            + ", above the limit of "
            + Words.plain(limit));
  }

  void tooFewTrials(Member member, int needed, int cues) {
    undecided(member.id() + " has fewer than " + needed + " usable trials, of " + cues);
  }

  void undecided(String reason) {
    doubts.add(reason);
  }

  private Stream<Table> filledTables() {
    return tables.stream().filter(table -> !table.isEmpty());
  }

  private String verdict() {
    return passed() ? "PASS" : failures.isEmpty() ? "INCONCLUSIVE" : "FAIL";
  }

  private List<String> reasons() {
    List<String> all = Stream.concat(failures.stream(), doubts.stream()).toList();
    if (all.size() > MOST_REASONS + 1) {
      String rest = "and " + (all.size() - MOST_REASONS) + " more";
      return Stream.concat(all.stream().limit(MOST_REASONS), Stream.of(rest)).toList();
    }
    return all.isEmpty() ? List.of(pass) : all;
  }
}

package org.crewsync.analysis.commissioning;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.Text;
import org.crewsync.core.text.TextTable;

/** A check's figures, plots and verdict. One failure fails it; else one doubt leaves it open. */
public final class Result {
  private static final int MOST_REASONS = 12;

  private record Headed(String heading, TextTable table) {}

  private final String title;
  private final List<Headed> tables = new ArrayList<>();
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
    for (Headed one : filledTables()) {
      out.println(one.heading());
      one.table().lines("  ").forEach(out::println);
      out.println();
    }
    notes.forEach(note -> out.println(Text.oneLine(note)));
    if (!notes.isEmpty()) {
      out.println();
    }
    List<String> reasons = reasons();
    out.println(verdict() + ": " + Text.oneLine(reasons.get(0)));
    reasons.stream().skip(1).forEach(reason -> out.println("  " + Text.oneLine(reason)));
  }

  /** One self-contained page, which ends with these remarks on where the signal came from. */
  public String html(List<String> remarks) {
    Html page = Html.page(title);
    page.add("<p class='lead {}'>{}</p><ul class='story'>", passed() ? "" : "caution", verdict());
    reasons().forEach(reason -> page.add("<li>{}</li>\n", reason));
    page.add("</ul>");
    filledTables().forEach(one -> page.add("<h3>{}</h3>", one.heading()).table(one.table()));
    plots.forEach(plot -> plot.write(page));
    Stream.concat(notes.stream(), remarks.stream()).forEach(page::note);
    return page.endPage();
  }

  TextTable table(String heading, String... heads) {
    TextTable table = new TextTable(1, heads);
    tables.add(new Headed(heading, table));
    return table;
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

  private List<Headed> filledTables() {
    return tables.stream().filter(one -> !one.table().rows().isEmpty()).toList();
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

package org.crewsync.analysis.compare;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.Finding;
import org.crewsync.analysis.statistics.Interval;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.RankSum;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Series;
import org.crewsync.core.text.CsvWriter;
import org.crewsync.core.text.TextTable;

/** Two conditions against each other: a rank-sum test for each metric, band and channel pair. */
public final class Comparison {
  /** One series in both conditions. The finding says how the second stands to the first. */
  public record Row(Series series, double firstMedian, double secondMedian, Finding finding) {}

  private final ComparedWindows first;
  private final ComparedWindows second;
  private final List<Row> rows = new ArrayList<>();
  private boolean samePeople = true;
  private final List<Series> oneSided = new ArrayList<>();

  /**
   * Tests every series that both conditions have, as one family.
   *
   * @throws InputException if they have none in common
   */
  public Comparison(ComparedWindows first, ComparedWindows second) {
    this.first = first;
    this.second = second;
    Map<Series, BoundedSample> before = first.samples();
    Map<Series, BoundedSample> after = second.samples();
    Stream.concat(before.keySet().stream(), after.keySet().stream())
        .filter(series -> before.containsKey(series) != after.containsKey(series))
        .forEach(oneSided::add);
    int tests = (before.size() + after.size() - oneSided.size()) / 2;
    if (tests == 0) {
      throw new InputException(
          "the two conditions have no metric, band and channel pair in common");
    }
    before.forEach(
        (series, one) -> {
          BoundedSample other = after.get(series);
          if (other != null) {
            rows.add(
                new Row(
                    series,
                    median(one),
                    median(other),
                    new Finding(RankSum.of(one.values(), other.values()), tests)));
          }
        });
    rows.sort(Comparator.comparing(row -> !row.series().metric().equals(Isc.NAME)));
  }

  /**
   * Describes the two sides and tests nothing. People differ in every metric, so the windows of two
   * crews would differ whatever they did.
   */
  public void takeForDifferentPeople() {
    samePeople = false;
  }

  public List<Row> rows() {
    return List.copyOf(rows);
  }

  /** Prints the coupling, the counts of significant tests, and then each test, for people. */
  public void print(PrintWriter out) {
    out.println("First:  " + Text.oneLine(first.name()));
    out.println("Second: " + Text.oneLine(second.name()));
    out.println();
    printCoupling(out);
    if (!samePeople) {
      tests().lines("").forEach(out::println);
      out.println();
      out.printf(
          "Medians are of the %s of %s.%n",
          first.measure().field().name().toLowerCase(Locale.ROOT), first.measure().scope());
      out.println(
          "Nothing is tested: these may be different people, whose windows differ whatever they do.");
      out.println(
          "To compare conditions or crews, use crewsync study. If one crew made both, add --same-people.");
      return;
    }
    out.println(Finding.summary(rows.stream().map(Row::finding).toList()));
    if (rows.stream().anyMatch(row -> !row.series().channels().isEmpty())) {
      out.println();
      counts().lines("").forEach(out::println);
    }
    out.println();
    tests().lines("").forEach(out::println);
    out.println();
    out.printf(
        "Two-sided rank-sum tests of the %s of %s, on windows that do not overlap, corrected for drift and by Bonferroni.%n",
        first.measure().field().name().toLowerCase(Locale.ROOT), first.measure().scope());
    out.println("They say nothing about crews in general: for that, use crewsync study.");
    if (first.measure().field() == Field.INDEX) {
      out.println(
          "All of a run's indices share the error of its baseline, which these tests cannot see.");
    }
    if (!oneSided.isEmpty()) {
      out.println(
          "Only one condition has, and so no test covers: "
              + oneSided.stream()
                  .limit(5)
                  .map(series -> Text.oneLine(series.path()))
                  .collect(Collectors.joining(", "))
              + (oneSided.size() > 5 ? " and " + (oneSided.size() - 5) + " more" : ""));
    }
  }

  /** Prints each test as a row of CSV, with every digit. */
  public void printCsv(PrintWriter out) {
    CsvWriter csv =
        new CsvWriter(
            out,
            "metric,band,channels,scope,first_windows,second_windows,first_median,second_median,u,p,exact,drift,corrected_p,result"
                .split(",", -1));
    for (Row row : rows) {
      Series series = row.series();
      RankSum test = row.finding().test();
      Stream.of(series.metric(), series.band(), series.channels(), series.scope().toString())
          .map(Text::oneLine)
          .forEach(name -> writeName(csv, name));
      csv.plain(test.firstSize())
          .plain(test.secondSize())
          .plain(row.firstMedian())
          .plain(row.secondMedian())
          .plain(test.u());
      // Unlike an empty cell, NaN still reads as a number, and is below no level.
      csv.plain(samePeople ? test.p() : Double.NaN).plain(test.exact()).plain(test.drift());
      csv.plain(samePeople ? row.finding().correctedP() : Double.NaN)
          .plain(samePeople ? row.finding().result() : "not tested")
          .endRow();
    }
  }

  private void printCoupling(PrintWriter out) {
    TextTable table =
        new TextTable("coupling", "first", "second", "second less first", "effect in sd");
    Map<String, double[]> later = new HashMap<>();
    second.coupling().forEach((measure, values) -> later.put(measure.name(), values));
    first
        .coupling()
        .forEach(
            (measure, before) -> {
              double[] after = later.get(measure.name());
              if (after != null) {
                double effect = Interval.standardisedDifference(before, after);
                table.add(
                    measure.label(),
                    Interval.ofDriftingMean(before).inWords(),
                    Interval.ofDriftingMean(after).inWords(),
                    Interval.ofDriftingDifference(before, after).inWords(),
                    Double.isFinite(effect) && Math.min(before.length, after.length) > 1
                        ? Numbers.fixed(effect, 2)
                        : TextTable.NO_VALUE);
              }
            });
    if (table.rows().isEmpty()) {
      out.println("Coupling was not measured on both sides: that takes isc or bicoherence.");
    } else {
      table.lines("").forEach(out::println);
      out.println(
          "Means, of which 0 is chance, with 95% intervals. They are of these recordings, not of people.");
    }
    out.println();
  }

  private TextTable counts() {
    Map<List<String>, List<Finding.Result>> byBand = new LinkedHashMap<>();
    for (Row row : rows) {
      if (!row.series().channels().isEmpty()) {
        byBand
            .computeIfAbsent(
                List.of(row.series().metric(), row.series().band()), unused -> new ArrayList<>())
            .add(row.finding().result());
      }
    }
    TextTable table =
        new TextTable("metric", "band", "channel pairs", "second is higher", "second is lower");
    byBand.forEach(
        (key, results) ->
            table.add(
                key.get(0),
                key.get(1),
                results.size(),
                Collections.frequency(results, Finding.Result.HIGHER),
                Collections.frequency(results, Finding.Result.LOWER)));
    return table;
  }

  private TextTable tests() {
    TextTable table =
        new TextTable(
            "metric",
            "band",
            "channels",
            "windows",
            "first median",
            "second median",
            "corrected p",
            "second is");
    for (Row row : rows) {
      Finding finding = row.finding();
      table.add(
          row.series().metric(),
          row.series().band(),
          row.series().channels(),
          finding.test().firstSize() + ", " + finding.test().secondSize(),
          Numbers.significant(row.firstMedian(), 4),
          Numbers.significant(row.secondMedian(), 4),
          samePeople ? Numbers.probability(finding.correctedP()) : "",
          !samePeople
              ? ""
              : switch (finding.result()) {
                case HIGHER, LOWER -> finding.result();
                case NOT_SIGNIFICANT -> "not shown to differ";
                case WITHIN_DRIFT -> "unknown: within drift";
                case TOO_FEW_WINDOWS -> "unknown: too few windows";
              });
    }
    return table;
  }

  private static double median(BoundedSample sample) {
    return sample.box().orElseThrow().median();
  }

  /** This format quotes all but the plainest names, such as a label with a space. */
  private static void writeName(CsvWriter csv, String name) {
    if (name.matches("([\\w>.][\\w+>.-]*)?")) {
      csv.text(name);
    } else {
      csv.quoted(name);
    }
  }
}

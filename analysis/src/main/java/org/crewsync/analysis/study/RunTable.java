package org.crewsync.analysis.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.steps.TableFile;
import org.crewsync.core.Text;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.SavedTable;

/**
 * A study's table of runs.
 *
 * @param ratings the heads of the columns that hold ratings or outcomes
 * @param simulated whether a head or a cell of text says so
 */
record RunTable(
    TableFile file,
    List<PlannedRun> runs,
    List<String> ratings,
    boolean simulated,
    List<String> warnings) {
  private static final int MOST_RUNS = 1_000;
  private static final int MOST_RATINGS = 50;
  private static final List<String> OWN_COLUMNS =
      List.of(
          "run",
          "crew",
          "condition",
          "files",
          "file",
          "shift",
          "protocol",
          "events",
          "events offset");

  static RunTable read(TableFile file) {
    SavedTable table =
        file.read(
            names ->
                names.contains("crew")
                    && !Collections.disjoint(names, List.of("files", "file", "shift")),
            "crew and files, such as: run,crew,condition,files,protocol,events",
            MOST_RUNS);
    List<String> warnings = new ArrayList<>();
    Map<String, double[]> ratings = ratings(file, table, warnings);
    Map<String, Long> lineOfName = new HashMap<>();
    Map<String, String> crews = new HashMap<>();
    Map<String, String> conditions = new HashMap<>();
    List<PlannedRun> runs = new ArrayList<>();
    for (SavedTable.Row row : table.rows()) {
      UnaryOperator<String> cell = name -> row.cell(table.column(List.of(name)));
      String name = cell.apply("run").isEmpty() ? "line " + row.line() : cell.apply("run");
      String crew = asFirstTyped(crews, cell.apply("crew"));
      // Runs are often numbered within each crew.
      name = isNamedTwice(table, name) ? crew + " " + name : name;
      Long earlier = lineOfName.put(name, row.line());
      if (earlier != null) {
        throw file.error(row, "the run " + Text.quote(name) + " is also on line " + earlier);
      }
      Map<String, Double> own = new LinkedHashMap<>();
      ratings.forEach(
          (head, values) ->
              Numbers.ifFinite(values[runs.size()]).ifPresent(value -> own.put(head, value)));
      runs.add(
          new PlannedRun(
              name,
              crew,
              asFirstTyped(conditions, cell.apply("condition")),
              row.cell(table.column(List.of("files", "file"))),
              cell.apply("shift"),
              cell.apply("protocol").replace(';', ','),
              cell.apply("events"),
              cell.apply("events offset"),
              own));
    }
    boolean simulated =
        table.heads().stream().anyMatch(head -> SavedTable.nameOf(head).startsWith("simulated "))
            || table.rows().stream()
                .anyMatch(row -> row.cells().stream().anyMatch("simulated"::equalsIgnoreCase));
    return new RunTable(file, runs, List.copyOf(ratings.keySet()), simulated, warnings);
  }

  /** A run's recordings. A blank or a comma divides names only where no file has the whole name. */
  List<ReplayFile> recordings(PlannedRun run) {
    List<ReplayFile> found = new ArrayList<>();
    for (String part : run.files().split("\\s*[;|\\r\\n]\\s*", -1)) {
      if (!part.isEmpty()) {
        found.addAll(
            Stream.of("$^", "\\s*,\\s*", "[\\s,]+")
                .map(divider -> Stream.of(part.split(divider)).map(this::recording).toList())
                .filter(
                    files ->
                        !files.isEmpty()
                            && files.stream().anyMatch(one -> Files.exists(one.path())))
                .findFirst()
                .orElseGet(() -> List.of(recording(part))));
      }
    }
    return found;
  }

  Optional<TableFile> eventLog(PlannedRun run) {
    if (run.events().isEmpty()) {
      return Optional.empty();
    }
    // With an id in front, a name that holds an equals sign stays whole.
    return Optional.of(new TableFile(recording("log=" + run.events()).path(), file.options()));
  }

  /** A table made on Windows has backslashes in its paths. */
  private ReplayFile recording(String typed) {
    ReplayFile asTyped = ReplayFile.parse(typed).resolvedAgainst(folder());
    return Files.exists(asTyped.path())
        ? asTyped
        : ReplayFile.parse(typed.replace('\\', '/')).resolvedAgainst(folder());
  }

  private Path folder() {
    return Objects.requireNonNullElse(file.path().getParent(), Path.of(""));
  }

  private static boolean isNamedTwice(SavedTable table, String name) {
    int column = table.column(List.of("run"));
    return table.rows().stream().filter(row -> row.cell(column).equals(name)).count() > 1;
  }

  private static String asFirstTyped(Map<String, String> known, String typed) {
    return known.computeIfAbsent(SavedTable.fold(typed), unused -> typed);
  }

  private static Map<String, double[]> ratings(
      TableFile file, SavedTable table, List<String> warnings) {
    Map<String, double[]> ratings = new LinkedHashMap<>();
    // A row of totals or of units has no crew.
    int crew = table.column(List.of("crew"));
    for (int c = 0; c < table.heads().size(); c++) {
      int column = c;
      String head = table.heads().get(c);
      List<String> cells =
          table.rows().stream()
              .map(
                  row ->
                      row.cell(crew).isEmpty() ? "" : row.cell(column).replaceFirst("\\h*%$", ""))
              .toList();
      long numbers = cells.stream().filter(Decimals::isNumber).count();
      List<String> words =
          cells.stream()
              .filter(cell -> !Decimals.isNumber(cell) && !Double.isNaN(Decimals.parse(cell, '.')))
              .toList();
      if (head.isEmpty()
          || OWN_COLUMNS.contains(SavedTable.nameOf(head))
          || numbers <= words.size()) {
        continue;
      }
      if (words.isEmpty()) {
        char mark = file.decimalMark(cells);
        ratings.put(head, cells.stream().mapToDouble(cell -> Decimals.parse(cell, mark)).toArray());
      } else {
        warnings.add(
            "the column %s is not tested, since line %s has %s where the others have numbers"
                .formatted(
                    Text.quote(head),
                    table.rows().get(cells.indexOf(words.get(0))).line(),
                    Text.quote(words.get(0))));
      }
    }
    if (ratings.size() > MOST_RATINGS) {
      throw file.error("has more than " + MOST_RATINGS + " columns of numbers");
    }
    return ratings;
  }
}

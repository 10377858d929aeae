package org.crewsync.analysis.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.steps.TableFile;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/** A study's output folder. No file is replaced before all are ready. */
final class StudyFiles {
  static final String RULES = "alarm-rules.yaml";

  private static final String RUNS = "runs.csv";
  private static final String FIGURES = "figures";
  private static final List<String> NAMES =
      List.of(RUNS, "tests.csv", "steps.csv", "pseudo-pairs.csv", "roc.csv", RULES, "report.html");
  private static final Pattern OWN_FIGURE = Pattern.compile("study-\\d{2,}-[a-z0-9-]+\\.(svg|csv)");

  private final Path folder;
  private final boolean holdsEarlierResults;

  /** Refuses a folder in which a result would replace a table of runs, a log or a recording. */
  StudyFiles(Path folder, RunTable table) {
    this.folder = folder;
    List<Path> inputs = new ArrayList<>(List.of(table.file().path()));
    for (PlannedRun run : table.runs()) {
      try {
        table.eventLog(run).ifPresent(log -> inputs.add(log.path()));
        table.recordings(run).forEach(recording -> inputs.add(recording.path()));
      } catch (InputException toldWhenItIsPlayed) {
        // A name that is no path cannot be written over.
      }
    }
    for (String name : NAMES) {
      if (inputs.stream().anyMatch(input -> TableFile.isSame(folder.resolve(name), input))) {
        throw new InputException(
            Text.oneLine(folder.resolve(name).toString())
                + " is part of the study, and a result would replace it; give --out another folder");
      }
    }
    try {
      holdsEarlierResults = Files.exists(folder.resolve(RUNS));
      if (holdsEarlierResults && !isResult(folder.resolve(RUNS))) {
        throw new InputException(
            Text.oneLine(folder.resolve(RUNS).toString())
                + " is not a study's result, and one would replace it; give --out another folder");
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  Path cache() {
    return folder.resolve("cache");
  }

  /** Returns the names of what was written. */
  List<String> write(Findings found) {
    Map<String, String> files = new LinkedHashMap<>();
    StudyTables tables = new StudyTables(found);
    files.put(RUNS, tables.runs());
    files.put("tests.csv", tables.tests());
    tables.steps().ifPresent(text -> files.put("steps.csv", text));
    tables.pseudoPairs().ifPresent(text -> files.put("pseudo-pairs.csv", text));
    tables.roc().ifPresent(text -> files.put("roc.csv", text));
    found.alarmRules().ifPresent(text -> files.put(RULES, text));
    StudyPage page = new StudyPage(found);
    files.put("report.html", page.write());
    List<String> names =
        Stream.concat(files.keySet().stream(), Stream.of(FIGURES + "/").limit(page.figures.size()))
            .toList();
    for (int i = 0; i < page.figures.size(); i++) {
      Figure figure = page.figures.get(i);
      String name =
          String.format(Locale.ROOT, "%s/study-%02d-%s", FIGURES, i + 1, figure.fileName());
      files.put(name + ".svg", figure.svg());
      files.put(name + ".csv", figure.csv());
    }
    replaceWith(files);
    return names;
  }

  static void removeFrom(Path folder, Predicate<Path> unwanted) {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(unwanted).toList()) {
          Files.delete(file);
        }
      } catch (IOException e) {
        throw InputException.of(folder, e);
      }
    }
  }

  private void replaceWith(Map<String, String> files) {
    try {
      Files.createDirectories(folder.resolve(FIGURES));
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.write(folder.resolve(file.getKey() + ".part"), file.getValue().getBytes(UTF_8));
      }
      // An earlier run's rule or figure must not pass for this one's.
      removeFrom(
          folder,
          file ->
              holdsEarlierResults && NAMES.contains(name(file)) && !files.containsKey(name(file)));
      removeFrom(folder.resolve(FIGURES), file -> OWN_FIGURE.matcher(name(file)).matches());
      for (String name : files.keySet()) {
        Files.move(
            folder.resolve(name + ".part"), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  /** A spreadsheet may have saved it again, with other separators. */
  private static boolean isResult(Path runs) throws IOException {
    try (InputStream in = Files.newInputStream(runs)) {
      return new String(in.readNBytes(100), UTF_8).contains(StudyTables.TASK_SECONDS);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}

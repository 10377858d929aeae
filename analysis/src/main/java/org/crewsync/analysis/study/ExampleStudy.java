package org.crewsync.analysis.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.simulation.SimulationCsv;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.core.text.CsvWriter;

/**
 * Writes a study of simulated crews, half of them "trained", who work together in more steps. Each
 * has its own pace and gains. A step's rating is its truth, but for one in twenty.
 */
public final class ExampleStudy {
  private static final List<String> STEPS =
      List.of(
          "Reactor trip",
          "Diagnosis",
          "Leak isolation",
          "Cooldown",
          "Depressurisation",
          "Briefing");
  private static final String HEADS =
      "run,crew,condition,files,protocol,events,simulated_teamwork,simulated_unrelated";
  private static final int BASELINE_SECONDS = 90;
  private static final int SHORTEST_SECONDS = 330;
  private static final int MOST_CREWS = 200;

  private final Path folder;
  private final Map<String, Object> keys;
  private final SimulationSettings usual;
  private final long seconds;

  /** {@code keys} are those of {@link SimulationSettings}, with seconds and without a scenario. */
  public ExampleStudy(Path folder, Map<String, Object> keys) {
    this.folder = folder;
    this.keys = Map.copyOf(keys);
    usual = SimulationSettings.of(keys);
    seconds = requireNonNull(usual.seconds()).toSeconds();
    SettingsException.check(
        !keys.containsKey("scenario"),
        "scenario",
        "cannot be given with --study, which makes its own");
    SettingsException.check(
        seconds >= SHORTEST_SECONDS,
        "seconds",
        "must be " + SHORTEST_SECONDS + " or more for a study");
  }

  /** Returns the table. */
  public Path write(int crews) {
    SettingsException.check(
        crews >= 2 && crews <= MOST_CREWS, "crews", "must be from 2 to " + MOST_CREWS);
    Path table = folder.resolve("runs.csv");
    try {
      requireEmptyOrOurs(table);
      Files.createDirectories(folder);
      // The heads come first, so that a folder left half written is known for an example.
      Files.writeString(table, HEADS + "\n");
      String rows =
          IntStream.range(0, crews)
              .parallel()
              .mapToObj(this::writeRun)
              .collect(Collectors.joining());
      return Files.writeString(table, HEADS + "\n" + rows);
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private void requireEmptyOrOurs(Path table) throws IOException {
    if (Files.isDirectory(folder)
        && !(Files.isRegularFile(table)
            && new String(Files.readAllBytes(table), UTF_8).startsWith(HEADS))) {
      try (Stream<Path> files = Files.list(folder)) {
        if (files.findAny().isPresent()) {
          throw new InputException(
              Text.oneLine(folder.toString())
                  + ": is not empty, and holds no example study; give --study a new folder");
        }
      }
    }
  }

  /** Writes a crew's recording and log, and returns its row. */
  private String writeRun(int number) {
    Random random = new Random(new SplittableRandom(usual.seed() * MOST_CREWS + number).nextLong());
    boolean trained = number % 2 == 1;
    int goodSteps = trained ? 4 + random.nextInt(2) : 1 + random.nextInt(3);
    List<Boolean> good =
        new ArrayList<>(
            IntStream.range(0, STEPS.size()).mapToObj(step -> step < goodSteps).toList());
    Collections.shuffle(good, random);
    String gains =
        usual.seats().stream()
            .map(
                seat ->
                    "+gain:"
                        + seat
                        + ":"
                        + Numbers.fixed(Math.pow(2, random.nextDouble(-1, 0.5)), 2))
            .collect(Collectors.joining());
    String name = String.format(Locale.ROOT, "simulated-%02d", number + 1);
    StringBuilder scenario = new StringBuilder("rest" + gains + "=" + BASELINE_SECONDS);
    StringWriter log = new StringWriter();
    CsvWriter entries = new CsvWriter(log, "time", "end", "label", "rating", "source");
    entries
        .plain(BASELINE_SECONDS)
        .plain(BASELINE_SECONDS + 5)
        .text("Alarm horn", "", "simulated")
        .endRow();
    long from = BASELINE_SECONDS;
    for (int step = 0; step < STEPS.size(); step++) {
      double pace = step + 1 + (step == STEPS.size() - 1 ? 0 : random.nextDouble(-0.12, 0.12));
      long to = BASELINE_SECONDS + Math.round((seconds - BASELINE_SECONDS) * pace / STEPS.size());
      scenario
          .append(good.get(step) ? ",coupled" : ",uncoupled")
          .append(gains)
          .append('=')
          .append(to - from);
      boolean ratedGood = good.get(step) != (random.nextInt(20) == 0);
      entries
          .plain(from)
          .plain(to)
          .text(STEPS.get(step), ratedGood ? "good" : "poor", "simulated")
          .endRow();
      from = to;
    }
    Map<String, Object> own = new HashMap<>(keys);
    own.put("scenario", scenario.toString());
    own.put("seed", random.nextInt(Integer.MAX_VALUE));
    try (Writer signal = Files.newBufferedWriter(folder.resolve(name + ".csv"))) {
      SimulationCsv.write(SimulationSettings.of(own), signal);
      Files.writeString(folder.resolve(name + "-log.csv"), log.toString());
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
    StringWriter row = new StringWriter();
    new CsvWriter(row)
        .text(
            name,
            "crew " + (number + 1),
            trained ? "trained" : "untrained",
            name + ".csv",
            "baseline=" + BASELINE_SECONDS + ",task",
            name + "-log.csv")
        .fixed(1 + goodSteps + 0.5 * random.nextGaussian(), 1)
        .fixed(4 + random.nextGaussian(), 1)
        .endRow();
    return row.toString();
  }
}

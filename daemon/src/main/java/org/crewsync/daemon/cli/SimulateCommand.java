package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.acquisition.simulation.Scenario;
import org.crewsync.acquisition.simulation.SimulationCsv;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.analysis.study.ExampleStudy;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes a simulated crew's EEG to a file, or plays it as a group of amplifiers. */
@Command(
    name = "simulate",
    description =
        "Writes a simulated crew's EEG as a crew CSV or a whole study, or plays it as amplifiers.",
    sortOptions = false)
public final class SimulateCommand extends CliCommand implements Callable<Integer> {
  private static final String FILE_SECONDS = "600";
  private static final int STUDY_CREWS = 12;
  private static final String AMPLIFIER_RATE = "1000";
  private static final String AMPLIFIER_CHANNELS = "Fp1,Fp2,F3,F4,C3,C4,O1,O2";

  /**
   * The options given, as keys of {@link SimulationSettings}, which has the defaults and checks.
   */
  private final Map<String, Object> keys = new HashMap<>();

  @Option(names = "--out", paramLabel = "FILE", order = 0, description = "The file to write.")
  private @Nullable Path file;

  @Option(
      names = "--amplifiers",
      paramLabel = "FIRST_PORT",
      order = 1,
      description =
          "Instead, plays in real time to amplifier sources on this machine, a port for each member, by default with 8 channels at 1000 Hz.")
  private @Nullable Integer firstPort;

  @Option(
      names = "--study",
      paramLabel = "DIR",
      order = 1,
      description =
          "Instead, writes an example study there: recordings, event logs and a table with ratings.")
  private @Nullable Path study;

  @Option(
      names = "--crews",
      paramLabel = "N",
      order = 2,
      description = "The study's crews (default: " + STUDY_CREWS + ").")
  private @Nullable Integer crews;

  @Option(names = "--members", paramLabel = "N", order = 2, description = "2 to 10 (default: 4).")
  void members(String value) {
    keys.put("members", value);
  }

  @Option(
      names = "--seconds",
      paramLabel = "LENGTH",
      order = 3,
      description = "Such as 90, 20m or 8h (default for a file: " + FILE_SECONDS + ").")
  void seconds(String value) {
    keys.put("seconds", value);
  }

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 4,
      description = "Another seed gives other people (default: 1).")
  void seed(String value) {
    keys.put("seed", value);
  }

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      order = 5,
      completionCandidates = ScenarioNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES} (default: demo), or a script such as"
              + " rest=90,coupled=2m,coupled+apart:to=60,uncoupled.")
  void scenario(String value) {
    keys.put("scenario", value);
  }

  @Option(
      names = "--coupling",
      paramLabel = "KIND",
      order = 6,
      description =
          "responses (default), quadratic, or weak: faint and at the back of the head, as in real people.")
  void coupling(String value) {
    keys.put("coupling", value);
  }

  @Option(
      names = "--strength",
      paramLabel = "RATIO",
      order = 7,
      description = "The coupled signal's RMS over the 4-40 Hz background's (default: 1).")
  void strength(String value) {
    keys.put("strength", value);
  }

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      order = 8,
      description = "128 to 1000 (default: 256).")
  void rate(String value) {
    keys.put("rate", value);
  }

  @Option(
      names = "--channels",
      paramLabel = "A,B",
      order = 9,
      description = "Up to 8 labels (default: Fp1,Fp2).")
  void channels(String value) {
    keys.put("channels", value);
  }

  @Option(
      names = "--no-artefacts",
      order = 10,
      description = "Leaves out blinks, muscle, head movements and mains hum.")
  void noArtefacts(boolean given) {
    keys.put("artefacts", !given);
  }

  @Override
  public Integer call() throws InterruptedException {
    if (Stream.of(file, firstPort, study).filter(Objects::nonNull).count() != 1) {
      throw new InputException(
          "give either --out FILE or --amplifiers FIRST_PORT, or else --study DIR");
    }
    if (study != null) {
      writeStudy(study);
    } else if (crews != null) {
      throw new InputException("--crews needs --study");
    } else if (file != null) {
      write(file);
    } else {
      play(requireNonNull(firstPort));
    }
    return 0;
  }

  private void play(int first) throws InterruptedException {
    keys.putIfAbsent("rate", AMPLIFIER_RATE);
    keys.putIfAbsent("channels", AMPLIFIER_CHANNELS);
    AmplifierPlay.play(settings(), first, out());
  }

  private void write(Path target) {
    keys.putIfAbsent("seconds", FILE_SECONDS);
    SimulationSettings settings = settings();
    try (Writer writer = Files.newBufferedWriter(target)) {
      SimulationCsv.write(settings, writer);
    } catch (IOException e) {
      throw InputException.of(target, e);
    } catch (UncheckedIOException e) {
      throw InputException.of(target, requireNonNull(e.getCause()));
    }
    String name = Text.oneLine(target.toString());

    out().println("Wrote " + name + ": simulated EEG of " + String.join(", ", settings.seats()));
    out()
        .println(
            "Next: crewsync analyze "
                + argument(target)
                + " --protocol "
                + settings.scenario().protocol());
  }

  private void writeStudy(Path folder) {
    keys.putIfAbsent("seconds", FILE_SECONDS);
    try {
      Path table =
          new ExampleStudy(folder, keys).write(Objects.requireNonNullElse(crews, STUDY_CREWS));
      PrintWriter out = out();
      out.println(
          "Wrote "
              + Text.oneLine(table.toString())
              + ", with simulated EEG, event logs and ratings");
      out.println(
          "Next: crewsync study "
              + argument(table)
              + " --out "
              + argument(folder.resolve("results")));
    } catch (SettingsException e) {
      throw new InputException("--" + e.getMessage(), e);
    }
  }

  private static String argument(Path path) {
    String name = Text.oneLine(path.toString());
    return name.matches("[\\w./:\\\\-]+") ? name : '"' + name + '"';
  }

  private SimulationSettings settings() {
    try {
      return SimulationSettings.of(keys);
    } catch (SettingsException e) {
      throw new InputException("--" + e.getMessage(), e);
    }
  }

  static final class ScenarioNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Scenario.names().iterator();
    }
  }
}

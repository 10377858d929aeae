package org.crewsync.benchmarks.alarms;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.acquisition.simulation.Coupling;
import org.crewsync.core.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Prints a Markdown table, with a row for each combination of the options' values. */
@Command(
    name = "AlarmBenchmark",
    description = "Measures the default alarms on simulated crews.",
    showDefaultValues = true,
    sortOptions = false)
public final class AlarmBenchmark implements Runnable {
  private static final String HEADER =
      """
      | Study | Crew | Coupling | Strength | Hours | Crews that armed TeamworkDegraded/MemberIsolated/BispectrumDecline | Found | Median delay | 90% within | Clears after | Stray alarms | isc z | Bispectrum index |
      |---|---|---|---|---|---|---|---|---|---|---|---|---|""";

  @Option(names = "--study", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  List<AlarmStudy> studies = List.of(AlarmStudy.LOSS, AlarmStudy.STEADY);

  @Option(names = "--members", split = ",", description = "Sizes of crew.")
  List<Integer> sizes = List.of(3);

  @Option(names = "--coupling", split = ",", description = "Of responses, quadratic, weak.")
  List<Coupling> couplings = List.of(Coupling.RESPONSES);

  @Option(names = "--strength", split = ",", description = "Relative to the 4-40 Hz background.")
  List<Double> strengths = List.of(1.0);

  @Option(names = "--crews", description = "How many different crews a row takes.")
  int crews = 24;

  @Option(names = "--episodes", description = "For each crew. Ten of steady are an hour.")
  int episodes = 10;

  @Option(names = "--seed", description = "The first crew's seed.")
  long seed = 1;

  @Option(names = "--metrics", description = "As in analysis.metrics.")
  String metrics = Condition.WATCHED_METRICS;

  @Option(
      names = "--background",
      arity = "1..*",
      description = "Recordings of strangers at 256 Hz, to plant the task signal on.")
  List<Path> backgroundFiles = List.of();

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  boolean help;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new AlarmBenchmark()).setCaseInsensitiveEnumValuesAllowed(true);
  }

  @Override
  public void run() {
    if (crews < 1 || episodes < 1 || episodes > 10_000) {
      throw new ParameterException(
          spec.commandLine(), "--crews must be 1 or more, and --episodes from 1 to 10000");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(HEADER);
    try {
      Optional<Backgrounds> backgrounds =
          Optional.of(backgroundFiles).filter(files -> !files.isEmpty()).map(Backgrounds::new);
      for (AlarmStudy study : studies) {
        for (int size : sizes) {
          for (Coupling coupling : couplings) {
            for (double strength : strengths) {
              out.println(
                  row(new Condition(study, size, coupling, strength, metrics, backgrounds)));
              out.flush();
            }
          }
        }
      }
    } catch (InputException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private String row(Condition condition) {
    Score score = condition.measure(seed, crews, episodes);
    String armed =
        Stream.of("TeamworkDegraded", "MemberIsolated", "BispectrumDecline")
            .map(name -> String.valueOf(score.crewsArmed(name)))
            .collect(Collectors.joining("/", "", " of " + crews));
    String strays =
        score.strays().entrySet().stream()
            .map(stray -> stray.getValue() + " " + stray.getKey())
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "| %s | %d | %s | %s | %.1f | %s | %s | %s | %s | %s | %s | %s | %s |",
        condition.study(),
        condition.members(),
        condition.coupling().name().toLowerCase(Locale.ROOT),
        condition.strength(),
        score.hours(),
        armed,
        condition.study().expected().isEmpty() ? "" : score.found() + " of " + score.episodes(),
        seconds(score.delaySeconds(0.5)),
        seconds(score.delaySeconds(0.9)),
        seconds(score.medianClearSeconds()),
        strays.isEmpty() ? "none" : strays,
        score.zs().getN() < 2
            ? ""
            : String.format(
                Locale.ROOT,
                "%.2f ± %.2f",
                score.zs().getMean(),
                score.zs().getStandardDeviation()),
        score.upperQuartileOfIndex().stream()
            .mapToObj(index -> String.format(Locale.ROOT, "%.3f", index))
            .findAny()
            .orElse(""));
  }

  private static String seconds(OptionalDouble value) {
    return value.isPresent() ? Math.round(value.getAsDouble()) + " s" : "";
  }
}

package org.crewsync.daemon.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.analysis.compare.Comparison;
import org.crewsync.analysis.compare.RecordedComparison;
import org.crewsync.analysis.compare.Sides;
import org.crewsync.analysis.stored.StoredComparison;
import org.crewsync.core.InputException;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Scope;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.historian.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code compare}: two conditions against each other, or real pairs against pseudo-pairs. */
@Command(
    name = "compare",
    description =
        "Compares two conditions of one crew, or real pairs with pseudo-pairs. For many crews, see study.",
    sortOptions = false,
    customSynopsis = {
      "crewsync compare --first FILE... --second FILE...      two recordings",
      "       crewsync compare FILE... --protocol P --phases A,B     two phases",
      "       crewsync compare --config F --phases A,B               stored phases",
      "       crewsync compare --config F --from T --to T --second-from T ...",
      "       crewsync compare --run FILE... --run FILE... ...       pseudo-pairs"
    })
public final class CompareCommand extends CliCommand implements Callable<Integer> {
  private static final String USAGE =
      "give one of: --first and --second; files with --phases; --config with --phases or --second-from; or --run for each crew";

  @Parameters(paramLabel = "[ID=]FILE", description = "One run that holds both phases.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--first",
      arity = "1..*",
      paramLabel = "[ID=]FILE",
      description = "The first condition's recordings.")
  private List<String> first = new ArrayList<>();

  @Option(
      names = "--second",
      arity = "1..*",
      paramLabel = "[ID=]FILE",
      description = "The second condition's recordings.")
  private List<String> second = new ArrayList<>();

  @Option(
      names = "--run",
      arity = "1..*",
      paramLabel = "[ID=]FILE",
      parameterConsumer = RunConsumer.class,
      description = "One crew's recordings for the pseudo-pair control. Repeat it for each crew.")
  private List<List<String>> runs = new ArrayList<>();

  @Option(
      names = {"--phases", "--phase"},
      split = ",",
      paramLabel = "PHASE",
      description = "The phase of both conditions, or of each. Default: task.")
  private List<String> phases = new ArrayList<>();

  @Option(
      names = "--protocol",
      paramLabel = "PHASES",
      description = "The recordings' phases in seconds. Default: the crew's, or all task.")
  private @Nullable String protocol;

  @Option(
      names = "--metrics",
      split = ",",
      paramLabel = "NAME",
      description = "The metrics to test. The fewer, the milder the correction.")
  private List<String> metrics = new ArrayList<>();

  @Option(
      names = "--field",
      paramLabel = "value|index|z",
      description = "The number to test. Default: value.")
  private Field field = Field.VALUE;

  @Option(
      names = "--scope",
      paramLabel = "SCOPE",
      description = "A member or pair in place of the crew, such as ro+to.")
  private String scope = Scope.CREW.toString();

  @Mixin private PlaybackOptions playback = new PlaybackOptions();

  @Option(
      names = "--same-people",
      description = "One crew made both recordings or periods, so their windows may be tested.")
  private boolean samePeople;

  @Option(names = "--csv", description = "Prints CSV, with every digit.")
  private boolean csv;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings and seats; with no recordings, the daemon whose store is read.")
  private @Nullable Path configFile;

  @Option(names = "--crew", paramLabel = "ID", description = "The crew, if there are several.")
  private @Nullable String crew;

  @Mixin private PeriodOptions period = new PeriodOptions();

  @Option(
      names = "--second-from",
      paramLabel = "TIME",
      description = "The start of the second stored period.")
  private @Nullable String secondFrom;

  @Option(names = "--second-to", paramLabel = "TIME", description = "Its end.")
  private @Nullable String secondTo;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public Integer call() {
    Sides sides =
        new Sides(
            phase(0),
            phase(1),
            SettingsException.under("--scope", () -> Scope.parse(scope)),
            field);
    checkChoices(sides);
    Configuration config =
        playback
            .applyTo(ConfigSource.offline(configFile, settings.assignments()))
            .flag(
                "--metrics",
                "analysis.metrics",
                metrics.isEmpty() ? null : String.join(",", metrics))
            .bind(Configuration.class);
    Comparison comparison = isStored() ? ofStore(config, sides) : ofRecordings(config, sides);
    if (!samePeople && (!first.isEmpty() || secondFrom != null || secondTo != null)) {
      comparison.takeForDifferentPeople();
    }
    if (csv) {
      comparison.printCsv(out());
    } else {
      comparison.print(out());
    }
    return 0;
  }

  private void checkChoices(Sides sides) {
    boolean twoPeriods = secondFrom != null || secondTo != null;
    boolean twoSources = !first.isEmpty() || !runs.isEmpty() || twoPeriods;
    if (Stream.of(files, first, runs).filter(given -> !given.isEmpty()).count() > 1
        || first.isEmpty() != second.isEmpty()
        || (isStored() && configFile == null)
        || (!twoSources && sides.shareAPhase())) {
      throw new InputException(USAGE);
    }
    if (phases.size() > 2 || (!runs.isEmpty() && (phases.size() > 1 || !scope.equals("crew")))) {
      throw new InputException(
          runs.isEmpty()
              ? "--phases takes one or two phases"
              : "--run takes one phase, and no --scope");
    }
    if (isStored() ? protocol != null || playback.isGiven() : twoPeriods || period.isGiven()) {
      throw new InputException(
          "--protocol, --align, --rate and --split are for recordings; --from and --to are for the store");
    }
  }

  private boolean isStored() {
    return files.isEmpty() && first.isEmpty() && runs.isEmpty();
  }

  private Comparison ofRecordings(Configuration config, Sides sides) {
    CrewSettings seats = config.crew(crew);
    Protocol steps =
        Optional.ofNullable(protocol)
            .map(text -> SettingsException.under("--protocol", () -> Protocol.parse(text)))
            .or(() -> Optional.ofNullable(seats.protocol()))
            .orElse(Protocol.of(Phases.TASK));
    RecordedComparison recordings =
        new RecordedComparison(
            config, seats.id(), playback.readOptions(config, seats), steps, this::warn);
    if (!runs.isEmpty()) {
      return recordings.pseudoPairs(runs, sides);
    }
    return files.isEmpty()
        ? recordings.twoRuns(first, second, sides)
        : recordings.twoPhases(files, sides);
  }

  private Comparison ofStore(Configuration config, Sides sides) {
    Query one = period.query();
    Query other =
        secondFrom == null && secondTo == null ? one : period.second(secondFrom, secondTo);
    Set<String> wanted = metrics.isEmpty() ? Set.of() : Set.copyOf(config.analysis().metrics());
    return new StoredComparison(config, crew, this::warn)
        .compare(one.withMetrics(wanted), other.withMetrics(wanted), sides, samePeople);
  }

  private String phase(int side) {
    return phases.isEmpty()
        ? Phases.TASK
        : SettingsException.under(
            "--phases", () -> Phases.require(phases.get(Math.min(side, phases.size() - 1))));
  }

  /** Keeps the files of each {@code --run} apart. */
  static final class RunConsumer implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      List<String> run = new ArrayList<>();
      while (!args.isEmpty() && !args.peek().startsWith("-")) {
        run.add(args.pop());
      }
      if (run.isEmpty()) {
        throw new CommandLine.ParameterException(
            command.commandLine(), "--run needs a crew's files");
      }
      option.<List<List<String>>>getValue().add(run);
    }
  }
}

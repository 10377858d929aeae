package org.crewsync.benchmarks.report;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.analysis.compare.ComparedWindows;
import org.crewsync.analysis.compare.Comparison;
import org.crewsync.analysis.compare.PseudoPairs;
import org.crewsync.analysis.preshift.PreShiftCheck;
import org.crewsync.analysis.statistics.Finding;
import org.crewsync.benchmarks.alarms.Backgrounds;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Scope;
import org.crewsync.core.settings.Settings;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Counts pre-shift verdicts and significant tests over many crews whose truth is known. */
@Command(
    name = "ChanceBenchmark",
    description = "Measures false verdicts and false findings.",
    showDefaultValues = true,
    sortOptions = false)
public final class ChanceBenchmark implements Runnable {
  private static final Map<String, Object> CORE_METRICS =
      Map.of("metrics", "bicoherence,bispectrum,mi,te,te_mib,pdc");

  /** What is counted. */
  enum Study {
    PRESHIFT,
    PHASES,
    PSEUDO
  }

  private static final int HALF_SECONDS = 288;
  private static final int PSEUDO_RUNS = 2;
  private static final int PSEUDO_SECONDS = 192;

  @Option(names = "--study", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  List<Study> studies = List.of(Study.values());

  @Option(names = "--trials", description = "For each study.")
  int trials = 100;

  @Option(names = "--members", description = "The size of a crew.")
  int members = 3;

  @Option(names = "--strength", description = "Of the coupling in the task; 0 makes strangers.")
  double strength;

  @Option(
      names = "--recording",
      arity = "1..*",
      description = "EEG at 256 Hz, shifted in time into strangers, in place of the simulator's.")
  List<Path> recordings = List.of();

  @Option(names = "--seed", description = "The first trial's seed.")
  long seed = 1;

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  boolean help;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  private @Nullable Backgrounds backgrounds;

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new ChanceBenchmark()).setCaseInsensitiveEnumValuesAllowed(true);
  }

  @Override
  public void run() {
    backgrounds = recordings.isEmpty() ? null : new Backgrounds(recordings);
    for (Study study : studies) {
      Map<String, Integer> counts = new TreeMap<>();
      for (long trial = seed; trial < seed + trials; trial++) {
        List<String> outcomes =
            switch (study) {
              case PRESHIFT -> preShift(trial);
              case PHASES -> findings(phases(trial));
              case PSEUDO -> findings(pseudoPairs(trial));
            };
        outcomes.forEach(outcome -> counts.merge(outcome, 1, Integer::sum));
      }
      spec.commandLine()
          .getOut()
          .println(study.name().toLowerCase(Locale.ROOT) + ", " + trials + " trials: " + counts);
    }
  }

  private List<String> preShift(long trial) {
    PseudoPairs.Run run =
        crew(trial, "rest=90,coupled=180,rest=90", 360, Map.of("metrics", "isc,bicoherence"));
    List<String> outcomes = new ArrayList<>();
    play(
        run,
        PreShiftCheck.PROTOCOL,
        new PreShiftCheck(
            run.plan().metrics(), verdict -> outcomes.add(verdict.outcome().toString())));
    return outcomes;
  }

  private Comparison phases(long trial) {
    PseudoPairs.Run run =
        crew(trial, "uncoupled=" + HALF_SECONDS + ",coupled", 2 * HALF_SECONDS, CORE_METRICS);
    ComparedWindows.Selection measure =
        new ComparedWindows.Selection(run.plan().metrics(), Scope.CREW, Field.VALUE);
    ComparedWindows first = new ComparedWindows("first half", "a", measure);
    ComparedWindows second = new ComparedWindows("second half", "b", measure);
    play(
        run,
        Protocol.parse("a=" + HALF_SECONDS + ",b"),
        CrewListener.ofUpdates(first.andThen(second)));
    return new Comparison(first, second);
  }

  private static void play(PseudoPairs.Run run, Protocol protocol, CrewListener listener) {
    CrewSetup setup =
        new CrewSetup(
            run.plan(), Optional.of(protocol), false, Settings.defaults(AlarmSettings.class));
    new CrewMonitor(setup, Instant.EPOCH, listener).playAll(run.feed(), () -> {});
  }

  private Comparison pseudoPairs(long trial) {
    IntFunction<PseudoPairs.Run> runs =
        i -> crew(trial * PSEUDO_RUNS + i % PSEUDO_RUNS, "coupled", PSEUDO_SECONDS, CORE_METRICS);
    PseudoPairs control =
        new PseudoPairs(
            runs.apply(0).plan().metrics(), Protocol.of(Phases.TASK), Phases.TASK, Field.VALUE);
    for (int i = 0; i < PSEUDO_RUNS; i++) {
      control.add(runs.apply(i), runs.apply(i + 1));
    }
    return control.comparison();
  }

  private static List<String> findings(Comparison comparison) {
    List<String> outcomes = new ArrayList<>();
    for (Comparison.Row row : comparison.rows()) {
      if (row.finding().result() != Finding.Result.NOT_SIGNIFICANT) {
        outcomes.add(
            row.series().metric() + (row.finding().isSignificant() ? "" : " had too few windows"));
      }
    }
    outcomes.add(
        comparison.rows().stream().anyMatch(row -> row.finding().isSignificant()) ? "ANY" : "NONE");
    return outcomes;
  }

  private PseudoPairs.Run crew(long trial, String scenario, int seconds, Map<String, ?> analysis) {
    PipelineSettings settings = Settings.bind(PipelineSettings.class, Map.of("analysis", analysis));
    Map<String, Object> keys =
        new HashMap<>(Map.of("members", members, "seconds", seconds, "seed", trial));
    keys.put("scenario", strength > 0 ? scenario : strangers(scenario));
    keys.put("strength", strength > 0 ? strength : 1);
    CrewFeed feed;
    if (backgrounds == null) {
      feed = Simulation.of(SimulationSettings.of(keys));
    } else {
      keys.put("channels", backgrounds.channels());
      feed = Simulation.over(SimulationSettings.of(keys), backgrounds.crew(trial, members));
    }
    return new PseudoPairs.Run(CrewPlan.of("crew1", feed.members(), settings), feed);
  }

  /** Simulated strangers work alone. Real ones get nothing added. */
  private String strangers(String scenario) {
    return backgrounds != null
        ? "rest=1h"
        : scenario.replaceAll("\\bcoupled", "uncoupled").replaceAll("^uncoupled$", "uncoupled=1h");
  }
}

package org.crewsync.benchmarks.alarms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.acquisition.simulation.Coupling;
import org.crewsync.acquisition.simulation.Scene;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;

/**
 * One row of results: a study on one kind of crew.
 *
 * @param metrics as in {@code analysis.metrics}
 * @param backgrounds real EEG to plant the task signal on, in place of the simulator's
 */
record Condition(
    AlarmStudy study,
    int members,
    Coupling coupling,
    double strength,
    String metrics,
    Optional<Backgrounds> backgrounds) {
  /** The defaults, less the metrics that no built-in alarm watches. */
  static final String WATCHED_METRICS = "isc,bicoherence,bispectrum";

  /** Weak coupling is hardly there at the simulator's usual frontal pair. */
  private static final List<String> WHOLE_HEAD = List.of("Fp1", "Fp2", "C3", "C4", "O1", "O2");

  Condition(AlarmStudy study, int members, Coupling coupling, double strength) {
    this(study, members, coupling, strength, WATCHED_METRICS, Optional.empty());
  }

  /** Each crew is other people, from the next seed. */
  Score measure(long firstSeed, int crews, int episodesEach) {
    List<Scene> truth = study.episodes(episodesEach);
    double seconds = study.secondsFor(episodesEach);
    double baselineSeconds = study.scenario().truth(seconds).get(0).to();
    Score score = new Score();
    for (long seed = firstSeed; seed < firstSeed + crews; seed++) {
      SimulationSettings settings = settings(seed, seconds);
      Simulation simulation =
          backgrounds.isPresent()
              ? Simulation.over(settings, backgrounds.get().crew(seed, members))
              : Simulation.of(settings);
      Trial trial =
          Trial.run(simulation, settings.scenario().protocol(), Map.of("metrics", metrics));
      score.add(study.expected(), truth, trial.changes(), seconds - baselineSeconds);
      score.addWindows(trial.zs(), trial.bispectrumIndices());
    }
    return score;
  }

  private SimulationSettings settings(long seed, double seconds) {
    Map<String, Object> keys = new HashMap<>();
    keys.put("scenario", study.scenario());
    keys.put("members", members);
    keys.put("coupling", coupling);
    keys.put("strength", strength);
    keys.put("seconds", Math.round(seconds));
    keys.put("seed", seed);
    if (backgrounds.isPresent() || coupling == Coupling.WEAK) {
      keys.put("channels", backgrounds.map(Backgrounds::channels).orElse(WHOLE_HEAD));
    }
    return SimulationSettings.of(keys);
  }
}

package org.crewsync.benchmarks.alarms;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.settings.Settings;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;

/** One simulated crew through the monitor that {@code run} and {@code analyze} use. */
final class Trial {
  /** The defaults, less the metrics that no built-in alarm watches. */
  private static final PipelineSettings PIPELINE =
      Settings.bind(
          PipelineSettings.class, Map.of("analysis", Map.of("metrics", "bicoherence, bispectrum")));

  /**
   * A row of the event log.
   *
   * @param alarm such as {@code TeamworkDegraded}, or {@code to/SignalLost} for a member's
   */
  record Change(double seconds, String alarm, String state) {
    boolean is(String someAlarm, String someState) {
      return alarm.equals(someAlarm) && state.equals(someState);
    }
  }

  private Trial() {}

  static List<Change> run(SimulationSettings settings) {
    List<Change> changes = new ArrayList<>();
    CrewListener log =
        new CrewListener() {

          @Override
          public void onEvent(CrewEvent event) {
            if (event.kind() == CrewEvent.Kind.ALARM) {
              String owner = event.scope().equals("crew") ? "" : event.scope() + "/";
              double seconds = Durations.seconds(event.elapsed());
              changes.add(new Change(seconds, owner + event.name(), event.state()));
            }
          }
        };
    CrewSetup setup =
        new CrewSetup(
            CrewPlan.of("trial", settings.seats(), PIPELINE),
            Optional.of(settings.scenario().protocol()),
            false,
            Settings.defaults(AlarmSettings.class));
    try (Simulation simulation = Simulation.of(settings)) {
      new CrewMonitor(setup, Instant.EPOCH, log).playAll(simulation, () -> {});
    }
    return changes;
  }
}

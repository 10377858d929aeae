package org.crewsync.benchmarks.alarms;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.settings.Settings;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;

/**
 * One crew through the monitor that {@code run} and {@code analyze} use.
 *
 * @param zs the crew's {@code isc} z, in windows that do not overlap
 * @param bispectrumIndices the crew's, at the end of each whole minute
 */
record Trial(List<Change> changes, List<Double> zs, List<Double> bispectrumIndices)
    implements CrewListener {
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

  static List<Change> run(SimulationSettings settings, String metrics) {
    return run(Simulation.of(settings), settings.scenario().protocol(), Map.of("metrics", metrics))
        .changes();
  }

  static Trial run(CrewFeed feed, Protocol protocol, Map<String, ?> analysis) {
    Trial trial = new Trial(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    PipelineSettings pipeline = Settings.bind(PipelineSettings.class, Map.of("analysis", analysis));
    CrewSetup setup =
        new CrewSetup(
            CrewPlan.of("trial", feed.members(), pipeline),
            Optional.of(protocol),
            false,
            Settings.defaults(AlarmSettings.class));
    try (feed) {
      new CrewMonitor(setup, Instant.EPOCH, trial).playAll(feed, () -> {});
    }
    return trial;
  }

  @Override
  public void onUpdate(Update update) {
    if (update.elapsed().toSeconds() % 300 == 0) {
      update
          .reading(new Series(Isc.NAME, Scope.CREW))
          .ifPresent(reading -> reading.z().ifPresent(zs::add));
    }
    if (update.elapsed().toSeconds() % 60 == 0) {
      update
          .reading(new Series("bispectrum", Scope.CREW))
          .ifPresent(reading -> reading.index().ifPresent(bispectrumIndices::add));
    }
  }

  @Override
  public void onEvent(CrewEvent event) {
    if (event.kind() == CrewEvent.Kind.ALARM) {
      String owner = event.scope().equals("crew") ? "" : event.scope() + "/";
      changes.add(
          new Change(Durations.seconds(event.elapsed()), owner + event.name(), event.state()));
    }
  }
}

package org.crewsync.acquisition.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoupledCrewIsNoCopyTest {
  @ParameterizedTest
  @EnumSource(Coupling.class)
  void theStrongestCouplingIsNotTakenForOneHeadOnTwoSeats(Coupling coupling) {
    SimulationSettings crew =
        SimulationSettings.of(
            Map.of(
                "members",
                6,
                "seconds",
                60,
                "seed",
                11,
                "scenario",
                "coupled=60",
                "strength",
                10,
                "coupling",
                coupling.name()));
    PipelineSettings settings =
        Settings.bind(
            PipelineSettings.class, Map.of("analysis", Map.of("metrics", "mi", "hop", "1s")));
    List<Update> updates = new ArrayList<>();
    Pipeline pipeline =
        new Pipeline(
            CrewPlan.of("unit", crew.seats(), settings),
            Instant.EPOCH,
            CrewListener.ofUpdates(updates::add));

    pipeline.finish(
        Simulation.of(crew)
            .play(
                pipeline::accept,
                reached -> {
                  pipeline.advanceTo(reached);
                  return true;
                }));

    assertThat(updates)
        .hasSize(60)
        .flatMap(Update::members)
        .noneMatch(member -> member.problem().contains("the same as"));
  }
}

package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.settings.Settings;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.crewsync.supervision.Watching.Reason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchingTest {
  private static final long START = 1_800_000_000;
  private static final String DEGRADED = "alarms/TeamworkDegraded";

  @TempDir Path dataDir;

  private Rig rig(long start, String scenario) {
    PipelineSettings settings =
        Settings.bind(PipelineSettings.class, Map.of("analysis", Map.of("metrics", "isc")));
    CrewSetup setup =
        new CrewSetup(
            CrewPlan.of("unit", List.of("ro", "to", "ss"), settings),
            Optional.of(Protocol.parse("rest=8,task")),
            false,
            Settings.bind(AlarmSettings.class, Map.of("shortest-loss", "60s")));
    return new Rig(dataDir, start, scenario, setup, CrewListener.NONE);
  }

  @Test
  void itSaysWhetherTheAlarmWatchesAndWhyNot() {
    try (Rig rig = rig(START, "uncoupled=100,coupled=100,uncoupled+ringing")) {
      assertThat(rig.play(4).view().watching().reason()).isEqualTo(Reason.OTHER_PHASE);
      double early = rig.play(44).view().watching().wouldHaveShown().orElseThrow();
      Watching unarmed = rig.play(52).view().watching();
      assertThat(unarmed.reason()).isEqualTo(Reason.NOT_ARMED);
      assertThat(unarmed.wouldHaveShown().orElseThrow()).isBetween(0.02, 0.8 * early);
      assertThat(rig.view().state()).isEqualTo(CrewState.NO_COUPLING_MEASURED);

      Watching armed = rig.play(56).view().watching();
      assertThat(armed.noticesWithin().orElseThrow())
          .isBetween(Duration.ofSeconds(60), Duration.ofSeconds(90));
      assertThat(armed.text()).startsWith("Watching: a loss would be noticed in about ");
      assertThat(rig.view().state()).isEqualTo(CrewState.COUPLED);

      rig.perform(
          new Command.OnAlarm(
              AlarmId.TEAMWORK_DEGRADED, new AlarmAction.Shelve(Duration.ofSeconds(8)), ""));
      assertThat(rig.view().watching().reason()).isEqualTo(Reason.SWITCHED_OFF);
      rig.silent.addAll(List.of("ro", "to"));
      assertThat(rig.play(16).view().watching().reason()).isEqualTo(Reason.NO_SIGNAL);
      rig.silent.clear();
      assertThat(rig.play(88).view().watching().reason()).isEqualTo(Reason.INTERFERENCE);
      assertThat(rig.view().state()).isEqualTo(CrewState.NOT_ASSESSED);
    }
  }

  @Test
  void evidenceOfALossSurvivesARestart() {
    try (Rig rig = rig(START, "coupled=60,uncoupled")) {
      assertThat(rig.play(104).alarm(DEGRADED).isActive()).isFalse();
    }
    try (Rig rig = rig(START + 110, "uncoupled")) {
      // Too short for a loss of 60 s, but for what came before.
      assertThat(rig.play(44).alarm(DEGRADED).isActive()).isTrue();
    }
  }

  @Test
  void aCoupledCrewGoesOnAfterARestartWithWhatItHadLearnt() {
    try (Rig rig = rig(START, "coupled")) {
      rig.play(60);
    }
    try (Rig rig = rig(START + 70, "coupled")) {
      assertThat(rig.play(33).view().state()).isEqualTo(CrewState.COUPLED);
      assertThat(rig.view().watching().isWatching()).isTrue();
    }
  }

  @Test
  void whatWasLearntOfAPurgedSeatIsNotStoredAgain() {
    try (Rig rig = rig(START, "coupled")) {
      rig.play(64);
      assertThat(rig.historian.state("unit/patterns").orElseThrow()).contains("ro+to");

      new Purge(
              dataDir, Settings.defaults(HistorianSettings.class), Clock.systemUTC(), name -> null)
          .erase(
              new PurgeSelection(Instant.MIN, Instant.MAX, Optional.of("unit"), Optional.of("ro")),
              "sue");
      rig.play(70);

      assertThat(rig.historian.state("unit/patterns")).isEmpty();
      assertThat(rig.historian.state("unit/evidence")).isEmpty();
    }
  }
}

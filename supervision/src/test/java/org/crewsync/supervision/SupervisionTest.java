package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmRefusal;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.alarm.AlarmState;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.historian.Query;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupervisionTest {
  private static final long START = 1_800_000_000;
  private static final String DEGRADED = "alarms/TeamworkDegraded";
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @TempDir Path dataDir;

  private static Command.OnAlarm acknowledge() {
    return new Command.OnAlarm(
        AlarmId.TEAMWORK_DEGRADED,
        new AlarmAction.Acknowledge(OptionalLong.empty()),
        "briefing now");
  }

  @Test
  void aShiftsStoryIsToldInWordsAndSurvivesARestart() {
    AlarmStatus acknowledged;
    Optional<Instant> baseline;
    try (Rig rig = new Rig(dataDir, START, "rest=64,coupled=80,uncoupled")) {
      assertThat(rig.play(40).view().state()).isEqualTo(CrewState.BASELINE_RUNNING);
      assertThat(rig.play(100).view().state()).isEqualTo(CrewState.COUPLED);
      assertThat(rig.play(80).view().state()).isEqualTo(CrewState.DEGRADED);
      rig.perform(acknowledge());
      rig.perform(
          new Command.OnAlarm(
              new AlarmId(new Scope.Member("ro"), "PoorSignal"),
              new AlarmAction.Shelve(Duration.ofHours(1)),
              ""));
      rig.perform(new Command.Pause("ss", true, "break"));
      acknowledged = rig.alarm(DEGRADED);
      baseline = rig.view().baselineTaken();
      assertThat(rig.stored(CrewEvent.Kind.ALARM))
          .extracting(CrewEvent::name, CrewEvent::state, CrewEvent::user, CrewEvent::comment)
          .contains(tuple("TeamworkDegraded", "acknowledged", "lead", "briefing now"));
    }

    try (Rig rig = new Rig(dataDir, START + 300, "uncoupled")) {
      assertThat(rig.alarm(DEGRADED)).isEqualTo(acknowledged);
      CrewView view = rig.play(40).view();
      assertThat(rig.alarm(DEGRADED).state()).isEqualTo(AlarmState.ACKNOWLEDGED);
      assertThat(rig.alarm("ro/alarms/PoorSignal").state()).isEqualTo(AlarmState.SHELVED);
      assertThat(view.phase().name()).isEqualTo("task");
      assertThat(view.members().get(2).paused()).isTrue();
      assertThat(view.baselineTaken()).isPresent().isEqualTo(baseline);
      assertThat(view.readings().get(0).index()).isPresent();
    }
  }

  @Test
  void aLostSourceShowsWithinTwoHopsAndGivesOneAlarm() {
    try (Rig rig = new Rig(dataDir, START, "coupled")) {
      rig.play(40).silent.add("to");

      assertThat(rig.play(8).view().readings())
          .extracting(reading -> reading.series().scope() + " " + reading.quality())
          .containsExactly(
              "crew uncertain",
              "ro uncertain",
              "to bad",
              "ss uncertain",
              "ro+to bad",
              "ro+ss good",
              "to+ss bad");
      assertThat(rig.view().members())
          .map(member -> member.clock().packetLoss().isPresent())
          .containsExactly(true, false, true);
      rig.play(60).silent.clear();
      assertThat(rig.play(44).view().readings()).allMatch(reading -> reading.value().isPresent());
      assertThat(rig.stored(CrewEvent.Kind.ALARM))
          .filteredOn(event -> Set.of("raised", "cleared").contains(event.state()))
          .extracting(CrewEvent::name, CrewEvent::scope)
          .containsExactly(tuple("SignalLost", "to"), tuple("SignalLost", "to"));
    }
  }

  @Test
  void aStalledPipelineShowsNoValuesAndRecovers() throws Exception {
    CompletableFuture<Void> blocked = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    CrewListener hanging =
        new CrewListener() {
          @Override
          public void onEvent(CrewEvent event) {
            if (event.kind() == CrewEvent.Kind.MARKER) {
              blocked.complete(null);
              released.join();
            }
          }
        };
    try (Rig rig = new Rig(dataDir, START, "coupled", Rig.setup(false), hanging)) {
      rig.play(36);
      CompletableFuture<CrewView> marked =
          CompletableFuture.supplyAsync(() -> rig.perform(new Command.Mark("hang")));
      blocked.get(1, TimeUnit.MINUTES);

      rig.jumpClock(5);
      assertThat(rig.supervision.isHealthy()).isFalse();
      await().atMost(PATIENCE).until(() -> rig.view().state() == CrewState.STALLED);
      assertThat(rig.view().members()).map(MemberStatus::quality).containsOnly(Quality.BAD);
      assertThat(rig.view().readings())
          .isNotEmpty()
          .allMatch(reading -> reading.quality() == Quality.BAD);

      AlarmSettings rules =
          Settings.bind(
              AlarmSettings.class,
              Map.of("rules", List.of(Map.of("name", "SignalLost", "priority", "high"))));
      rig.supervision.setAlarms(rules);

      long beat = rig.supervision.heartbeat();
      released.complete(null);
      marked.get(1, TimeUnit.MINUTES);
      await()
          .atMost(PATIENCE)
          .until(() -> rig.supervision.isHealthy() && rig.supervision.heartbeat() > beat);
      await("the rules that came meanwhile")
          .atMost(PATIENCE)
          .until(() -> rig.view().setup().alarms().equals(rules));
    }
  }

  @Test
  void withoutBicoherenceCouplingIsNotAssessed() {
    PipelineSettings settings =
        Settings.bind(PipelineSettings.class, Map.of("analysis", Map.of("metrics", "mi")));
    CrewSetup usual = Rig.setup(false);
    CrewSetup setup =
        new CrewSetup(
            CrewPlan.of("unit", usual.plan().members(), settings),
            Optional.of(Protocol.of("task")),
            false,
            usual.alarms());
    try (Rig rig = new Rig(dataDir, START, "coupled", setup, CrewListener.NONE)) {
      assertThat(rig.play(8).view().state()).isEqualTo(CrewState.STARTING);
      assertThat(rig.play(28).view().state()).hasToString("not assessed");
      rig.silent.addAll(List.of("ro", "to"));
      assertThat(rig.play(8).view().state()).isEqualTo(CrewState.SIGNAL_LOST);
    }
  }

  @Test
  void aRuleForAPhaseThatNoProtocolHasIsWarnedOfAndStillApplies() {
    CrewSetup usual = Rig.setup(false);
    AlarmSettings rules =
        Settings.bind(
            AlarmSettings.class,
            Map.of(
                "rules",
                List.of(
                    Map.of("name", "MemberIsolated", "phases", List.of("tsak", "Drill", "Rest")))));
    CrewSetup setup =
        new CrewSetup(usual.plan(), Optional.of(Protocol.parse("baseline=64,Drill")), false, rules);

    assertThat(usual.warnings()).isEmpty();
    assertThat(setup.warnings())
        .containsExactly(
            "the alarm MemberIsolated applies in the phase 'tsak', which unit's protocol does not have; did you mean 'task'?");
    assertThat(setup.rules().rules()).filteredOn(rule -> rule.phases().contains("tsak")).hasSize(3);
  }

  @Test
  void aCrewsThreadDoesNotDieUnnoticed() {
    CrewListener fatal =
        new CrewListener() {
          @Override
          public String problem() {
            throw new OutOfMemoryError("planted");
          }
        };
    try (Rig rig = new Rig(dataDir, START, "coupled", Rig.setup(false), fatal)) {
      assertThat(rig.supervision.crewDied())
          .succeedsWithin(PATIENCE)
          .isInstanceOf(OutOfMemoryError.class);
    }
  }

  @Test
  void anOutputThatHangsOrThrowsHoldsNobodyUp() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    try (Rig rig = new Rig(dataDir, START, "coupled")) {
      rig.supervision.subscribe("hangs", notice -> released.join());
      rig.supervision.subscribe(
          "throws",
          notice -> {
            throw new IllegalStateException("a broken output");
          });

      rig.play(41);

      await()
          .atMost(PATIENCE)
          .until(
              () -> rig.notices.stream().mapToInt(notice -> notice.updates().size()).sum() == 10);
      released.complete(null);
    }
  }

  @Test
  void crewOnlyKeepsMembersAndPairsOutOfEveryOutput() {
    try (Rig rig = new Rig(dataDir, START, "coupled", Rig.setup(true), CrewListener.NONE)) {
      CrewView view = rig.play(37).view();
      List<Update> stored = new ArrayList<>();
      rig.stored(CrewEvent.Kind.PHASE);
      rig.historian.history().updates(Query.ALL, stored::add);

      assertThat(view.readings())
          .extracting(reading -> reading.series().path())
          .containsExactly("crew/bicoherence");
      assertThat(view.alarms()).noneMatch(alarm -> alarm.id().name().equals("MemberIsolated"));
      assertThat(stored)
          .flatExtracting(Update::readings)
          .hasSize(2)
          .allMatch(reading -> reading.series().scope().equals(Scope.CREW));
      assertThat(stored).flatExtracting(Update::members).isEmpty();
    }
  }

  @Test
  void everyActionAndEveryRefusalIsAudited() {
    try (Rig rig = new Rig(dataDir, START, "coupled")) {
      Actor anonymous = rig.supervision.access().anonymous("a test", "there", true);

      rig.perform(new Command.SetPhase("Drill 2"));
      assertThat(rig.perform(new Command.RetakeBaseline(Duration.ofSeconds(90))).phase().protocol())
          .hasToString("baseline=90,Drill 2");
      assertThatThrownBy(() -> rig.supervision.perform(anonymous, "unit", new Command.Mark("x")))
          .isInstanceOf(Refusal.class);
      assertThatThrownBy(() -> rig.perform(new Command.SetPhase("a\nb")))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("not a phase name");
      assertThatThrownBy(() -> rig.perform(new Command.Pause("nobody", true, "")))
          .hasMessageContaining("no member 'nobody'");
      assertThatThrownBy(() -> rig.perform(acknowledge())).isInstanceOf(AlarmRefusal.class);

      assertThat(rig.stored(CrewEvent.Kind.AUDIT))
          .extracting(event -> event.name() + " " + event.state() + " " + event.user())
          .containsExactlyInAnyOrder(
              "log-in done lead",
              "set-phase done lead",
              "retake-baseline done lead",
              "mark refused anonymous",
              "set-phase refused lead",
              "pause refused lead",
              "acknowledge refused lead");
      assertThat(rig.stored(CrewEvent.Kind.MARKER)).isEmpty();
    }
  }
}

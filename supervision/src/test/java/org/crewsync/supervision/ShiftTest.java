package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SourceEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes of people, for a crew of three whose alarm goes by isc, or by bicoherence's levels. */
class ShiftTest {
  private static final String DEGRADED = "alarms/TeamworkDegraded";
  private static final Instant START = Instant.parse("2026-03-01T06:00:00Z");

  private final List<CrewEvent> events = new ArrayList<>();
  private final List<Update> updates = new ArrayList<>();
  private final Map<String, String> stored = new HashMap<>();
  private final Set<String> silent = new HashSet<>();
  private CrewMemory lastStored = CrewMemory.NONE;
  private CrewSetup setup;
  private CrewMonitor monitor;
  private Simulation people;

  @ParameterizedTest
  @ValueSource(strings = {"isc", "bicoherence"})
  void newPeopleInheritNothing(String metric) {
    begin(metric, "rest=64,coupled=80,uncoupled");
    assertThat(play(144).watching().isWatching()).isTrue();

    CrewView fitting = perform(new Command.StartShift("late shift"));

    assertThat(fitting.baselineTaken()).isEmpty();
    assertThat(fitting.shift().stage()).hasToString("fitting");
    assertThat(fitting.alarms()).noneMatch(alarm -> alarm.status().is(AlarmStatus.Flag.ARMED));
    assertThat(remembered().baseline()).isEmpty();
    assertThat(remembered().coupling().patterns()).isEmpty();
    assertThat(perform(new Command.SetPhase("task")).shift().stage()).hasToString("running");
    assertThat(play(120).state()).isEqualTo(CrewState.NO_COUPLING_MEASURED);
    assertThat(monitor.view().readings()).allMatch(reading -> reading.index().isEmpty());
    assertThat(told("raised")).isEmpty();
    assertThat(told("started")).containsExactly("shift crew lead late shift");
  }

  @ParameterizedTest
  @ValueSource(strings = {"isc", "bicoherence"})
  void aChangeOfSeatKeepsWhatIsKnownOfTheOthers(String metric) {
    begin(metric, "rest=64,coupled=120,coupled+apart:to");
    play(184);

    perform(new Command.ChangeSeat("to", "relief"));

    assertThat(
            List.of(
                isArmed(DEGRADED),
                isArmed("to/alarms/MemberIsolated"),
                isArmed("ro/alarms/MemberIsolated")))
        .containsExactly(false, false, true);
    assertThat(remembered().baseline().orElseThrow().levels().keySet())
        .isNotEmpty()
        .noneMatch(series -> series.scope().members().contains("to"));
    assertThat(play(120).watching().isWatching()).isTrue();
    assertThat(told("raised")).isEmpty();
    assertThat(told("seat-changed")).containsExactly("shift to lead relief");
  }

  @Test
  void aChangeOfSeatStartsABaselineOver() {
    begin("bicoherence", "rest");
    play(40);

    assertThat(perform(new Command.ChangeSeat("to", "")).phase().ends())
        .contains(START.plusSeconds(104));
    assertThat(play(68).baselineTaken()).contains(START.plusSeconds(104));
    assertThat(told("failed")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"isc, 52, true", "isc, 72, false", "bicoherence, 52, true", "bicoherence, 72, false"})
  void seatsThatWereAwayForOverAMinuteMustArmAgain(String metric, int away, boolean raises) {
    begin(metric, "rest=64,coupled=160,uncoupled");
    play(224);
    silent.addAll(List.of("ro", "to"));
    play(away);
    silent.clear();

    play(100);

    assertThat(alarm(DEGRADED).isActive()).isEqualTo(raises);
    assertThat(told("seat-returned")).hasSize(raises ? 0 : 2);
    assertThat(monitor.view().baselineTaken()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"isc", "bicoherence"})
  void anAbsenceNeverClearsAStandingAlarmButTheShiftsEndDoes(String metric) {
    begin(metric, "rest=64,coupled=120,uncoupled");
    assertThat(play(264).state()).isEqualTo(CrewState.DEGRADED);
    silent.add("to");
    play(72);
    silent.clear();

    assertThat(play(40).state()).isEqualTo(CrewState.DEGRADED);
    assertThat(isArmed(DEGRADED)).isFalse();
    perform(new Command.EndShift(""));
    assertThat(alarm(DEGRADED).state()).hasToString("returned-unacknowledged");
  }

  @ParameterizedTest
  @CsvSource({"20, true", "90, false"})
  void aLongRestartCountsAsAnAbsenceAndThePhaseKeepsItsStart(int down, boolean armed) {
    begin("isc", "rest=64,coupled");
    play(144);

    restart(down, "uncoupled");

    assertThat(play(8).phase().since()).isEqualTo(START.plusSeconds(64));
    assertThat(isArmed(DEGRADED)).isEqualTo(armed);
  }

  @Test
  void anEmptyRoomIsQuietUntilTheNextShiftsBaseline() {
    begin("isc", "rest");
    play(72);

    perform(new Command.EndShift("all quiet"));
    silent.addAll(setup.plan().members());
    play(60);
    restart(600, "rest");

    CrewView empty = play(60);
    assertThat(empty.state()).isEqualTo(CrewState.IDLE);
    assertThat(empty.shift().since()).contains(START.plusSeconds(72));
    assertThat(empty.baselineTaken()).isEmpty();
    assertThat(empty.members()).allMatch(MemberStatus::paused);
    for (Command command :
        List.of(
            new Command.SetPhase("task"),
            new Command.Pause("ro", false, ""),
            new Command.ChangeSeat("ro", ""),
            new Command.EndShift(""))) {
      assertThatThrownBy(() -> perform(command)).hasMessageContaining("start the next one first");
    }
    perform(new Command.StartShift(""));
    silent.retainAll(Set.of("ss"));
    play(60);
    assertThat(told("raised")).isEmpty();

    perform(new Command.StartProtocol("baseline=64,task"));
    play(12);
    assertThat(told("raised")).singleElement().asString().startsWith("SignalLost ss");
  }

  @Test
  void aBaselineThatCannotSucceedIsRefusedAndTheShortestOneSucceeds() {
    begin("bicoherence", "rest");
    play(65);

    for (Command command :
        List.of(
            new Command.RetakeBaseline(Duration.ofSeconds(63)),
            new Command.StartProtocol("rest=5,baseline=10,task"))) {
      assertThatThrownBy(() -> perform(command))
          .hasMessageContaining("too short: it needs 1 min 4 s");
    }
    assertThatThrownBy(() -> perform(new Command.ChangeSeat("r0", "")))
        .hasMessageContaining("no member 'r0'");
    assertThat(monitor.view().phase().name()).isEqualTo("task");
    assertThat(told("seat-changed")).isEmpty();
    perform(new Command.RetakeBaseline(Duration.ofSeconds(64)));
    assertThat(play(68).baselineTaken()).contains(START.plusSeconds(129));
  }

  private void begin(String metric, String scenario) {
    PipelineSettings settings =
        Settings.bind(
            PipelineSettings.class, Map.of("analysis", Map.of("metrics", metric + ",workload")));
    setup =
        new CrewSetup(
            CrewPlan.of("unit", List.of("ro", "to", "ss"), settings),
            Optional.of(Protocol.parse("baseline=64,task")),
            false,
            Settings.defaults(AlarmSettings.class));
    run(START, CrewMemory.NONE, scenario);
  }

  private void restart(int downSeconds, String scenario) {
    Instant start = monitor.time().plusSeconds(downSeconds);
    run(start, remembered(), scenario);
    Instant reach = start.minus(monitor.absences().reach());
    monitor
        .absences()
        .recall(updates.stream().filter(update -> update.time().isAfter(reach)).toList());
  }

  private void run(Instant start, CrewMemory memory, String scenario) {
    people =
        Simulation.of(
            SimulationSettings.of(
                Map.of("members", 3, "scenario", scenario, "strength", 1.5, "artefacts", false)));
    CrewListener listener =
        new CrewListener() {
          @Override
          public void onUpdate(Update update) {
            updates.add(update);
          }

          @Override
          public void onEvent(CrewEvent event) {
            events.add(event);
          }
        };
    monitor = new CrewMonitor(setup, start, memory, listener, change -> {});
  }

  private CrewView play(int seconds) {
    for (int step = 0; step < 4 * seconds; step++) {
      monitor.advanceTo(
          people
              .next(
                  (seat, event) -> {
                    if (!(silent.contains(seat) && event instanceof SourceEvent.Samples)) {
                      monitor.accept(seat, event);
                    }
                  })
              .orElseThrow());
    }
    remembered();
    return monitor.view();
  }

  private CrewView perform(Command command) {
    monitor.perform(command, "lead");
    return monitor.view();
  }

  /** What a restart would find. */
  private CrewMemory remembered() {
    stored.putAll(MemoryFormat.changes("unit", lastStored, monitor.memory()));
    lastStored = monitor.memory();
    return MemoryFormat.read("unit", key -> Optional.ofNullable(stored.get(key)));
  }

  private List<String> told(String state) {
    return events.stream()
        .filter(event -> event.state().equals(state))
        .map(event -> String.join(" ", event.name(), event.scope(), event.user(), event.comment()))
        .toList();
  }

  private boolean isArmed(String path) {
    return alarm(path).is(AlarmStatus.Flag.ARMED);
  }

  private AlarmStatus alarm(String path) {
    return monitor.view().alarms().stream()
        .filter(alarm -> alarm.id().path().equals(path))
        .findFirst()
        .orElseThrow()
        .status();
  }
}

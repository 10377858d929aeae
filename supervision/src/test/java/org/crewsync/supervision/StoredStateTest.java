package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.Query;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredStateTest {
  private static final long START = 1_800_000_000;

  @TempDir Path dataDir;

  private static Command onSignalLost(String member, AlarmAction action, String comment) {
    return new Command.OnAlarm(
        new AlarmId(new Scope.Member(member), "SignalLost"), action, comment);
  }

  @Test
  void whatIsPurgedWhileTheCrewRunsIsNeverStoredAgain() throws IOException {
    try (Rig rig = new Rig(dataDir, START, "coupled")) {
      rig.play(70).silent.addAll(List.of("ro", "to"));
      rig.play(16).perform(onSignalLost("ro", new AlarmAction.Comment(), "old remark on ro"));
      rig.perform(onSignalLost("to", new AlarmAction.Comment(), "old remark on to"));
      String raised = rig.alarm("ro/alarms/SignalLost").trip().orElseThrow().time().toString();
      assertThat(rig.historian.state("unit/alarms").orElseThrow())
          .contains("old remark on ro", raised);
      assertThat(rig.historian.state("unit/baseline")).isPresent();

      new Purge(
              dataDir, Settings.defaults(HistorianSettings.class), Clock.systemUTC(), name -> null)
          .erase(
              new PurgeSelection(Instant.MIN, Instant.MAX, Optional.of("unit"), Optional.empty()),
              "sue");
      rig.silent.remove("ro");
      rig.play(20).perform(onSignalLost("ss", new AlarmAction.Comment(), "new remark"));

      assertThat(rig.alarm("ro/alarms/SignalLost").isActive()).isFalse();
      assertThat(rig.historian.state("unit/alarms").orElseThrow())
          .contains("new remark")
          .doesNotContain("old remark", raised);

      // A new journal is given all the state that the daemon knows.
      Files.delete(dataDir.resolve("journal.db"));
      rig.perform(new Command.Mark("wakes the journal"));
      assertThat(rig.historian.state("unit/alarms").orElseThrow())
          .contains("new remark")
          .doesNotContain("old remark");
      assertThat(rig.historian.state("unit/baseline")).isEmpty();
      assertThat(rig.view().baselineTaken()).isPresent();

      rig.silent.clear();
      rig.play(8).perform(new Command.RetakeBaseline(Duration.ofSeconds(64)));
      rig.play(70);
      assertThat(rig.historian.state("unit/baseline")).isPresent();
    }
  }

  @Test
  void aRunAfterTheClockWasSetBackReplacesNothing() {
    List<Update> stored = new ArrayList<>();
    for (long start : List.of(START, START - 4, START)) {
      try (Rig rig = new Rig(dataDir, start, "coupled")) {
        rig.play(14).stored(CrewEvent.Kind.PHASE);
        stored.clear();
        rig.historian.history().updates(Query.ALL, stored::add);
      }
    }
    assertThat(stored)
        .map(update -> update.time().toEpochMilli() - START * 1_000)
        .containsExactly(1L, 4_000L, 4_001L, 4_002L, 8_000L, 8_001L, 8_002L, 12_000L, 12_002L);
  }
}

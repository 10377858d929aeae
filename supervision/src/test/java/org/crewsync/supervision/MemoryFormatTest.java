package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmState;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.core.InputException;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.junit.jupiter.api.Test;

class MemoryFormatTest {
  /** Format 1, as released. These texts must open in every later release. */
  private static final Map<String, String> FORMAT_1 =
      Map.of(
          "unit/phase",
          """
          {"version":1,"protocol":"task=180,rest","since":"2026-03-01T06:01:30Z","configured":"baseline=90,task=180,rest","paused":["ss"]}""",
          "unit/baseline",
          """
          {"version":1,"captured":"2026-03-01T06:01:30Z","settings":{"members":"ro,to"},"channels":{"ro":["FP1","FP2"]},\
          "levels":[{"metric":"te","scope":"ro>to","band":"","channels":"","level":0.25}]}""",
          "unit/alarms",
          """
          {"version":1,"alarms":[{"scope":"crew","name":"TeamworkDegraded","changed":"2026-03-01T07:00:00Z","revision":3,"announced":2,\
          "flags":["ARMED","ACTIVE","UNACKNOWLEDGED"],"shelf":{"until":"2026-03-01T08:00:00Z","oneShot":false},\
          "trip":{"time":"2026-03-01T06:59:00Z","detail":"","value":1.5,"worst":-0.5},\
          "action":{"transition":"SHELVED","user":"lead","comment":"drill","time":"2026-03-01T07:00:00Z"}}]}""");

  private static CrewMemory read(Map<String, String> texts) {
    return MemoryFormat.read("unit", key -> Optional.ofNullable(texts.get(key)));
  }

  @Test
  void formatOneOpensWhole() {
    CrewMemory memory = read(FORMAT_1);

    assertThat(MemoryFormat.changes("unit", CrewMemory.NONE, memory)).isEqualTo(FORMAT_1);
    assertThat(memory.alarms().get(AlarmId.TEAMWORK_DEGRADED).state())
        .isEqualTo(AlarmState.SHELVED);
    assertThat(memory.baseline().orElseThrow().index(new Series("te", Scope.parse("ro>to")), 1))
        .hasValue(4);
    assertThat(memory.shift()).isEqualTo(ShiftState.NONE);
    assertThat(memory.phaseAt(Instant.parse("2026-03-01T06:02:30Z"), memory.configured()))
        .isEqualTo(
            new PhaseState(Protocol.parse("task=180,rest"), Instant.parse("2026-03-01T06:01:30Z")));
    assertThat(memory.phaseAt(Instant.parse("2026-03-01T07:00:00Z"), memory.configured()))
        .isEqualTo(new PhaseState(Protocol.of("rest"), Instant.parse("2026-03-01T06:04:30Z")));
    assertThat(memory.phaseAt(Instant.EPOCH, memory.configured()).since()).isEqualTo(Instant.EPOCH);
    assertThat(memory.phaseAt(Instant.EPOCH, Optional.of(Protocol.of("drill"))).protocol())
        .hasToString("drill");
  }

  @Test
  void anotherRecordingOrOtherMembersMustArmAnewButAStandingAlarmStays() {
    CrewMemory memory = read(FORMAT_1);

    assertThat(
            List.of(
                memory.forReplay(Optional.of(Protocol.of("task"))).alarms(),
                memory.alarmsFor(List.of("a", "b"))))
        .allSatisfy(
            alarms ->
                assertThat(alarms.get(AlarmId.TEAMWORK_DEGRADED).flags())
                    .containsExactlyInAnyOrder(
                        AlarmStatus.Flag.ACTIVE, AlarmStatus.Flag.UNACKNOWLEDGED));
  }

  @Test
  void aDamagedPartIsLeftOutAndANewerOneIsRefused() {
    Map<String, String> texts = new HashMap<>(FORMAT_1);

    texts.put("unit/baseline", "{\"version\":1,\"lev");
    assertThat(read(texts).baseline()).isEmpty();
    assertThat(read(texts).alarms()).hasSize(1);

    texts.put("unit/baseline", "{\"version\":2}");
    assertThatThrownBy(() -> read(texts))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("newer crewsync");
  }
}

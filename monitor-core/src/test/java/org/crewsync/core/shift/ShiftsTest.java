package org.crewsync.core.shift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.junit.jupiter.api.Test;

class ShiftsTest {
  private final Shifts shifts = new Shifts("unit1");

  @Test
  void aShiftRunsToItsEndOrToTheNextStart() {
    add(ShiftChange.STARTED, "06:00");
    add(ShiftChange.SEAT_CHANGED, "09:00");
    add(ShiftChange.SEAT_RETURNED, "10:00");
    add(ShiftChange.ENDED, "13:50");
    add(ShiftChange.STARTED, "14:00");
    shifts.add(ShiftChange.ENDED.toEvent("unit2", at("05:00"), at("15:00"), Scope.CREW, "", ""));
    add(ShiftChange.STARTED, "22:00");

    assertThat(shifts.all())
        .map(Shift::start)
        .containsExactly(at("06:00"), at("14:00"), at("22:00"));
    assertThat(shifts.all())
        .map(Shift::until)
        .containsExactly(at("13:50").plusMillis(1), at("22:00"), Instant.MAX);
    assertThat(shifts.all()).map(shift -> shift.seatChanges().size()).containsExactly(1, 0, 0);
    assertThat(choose("09:30").ended().map(CrewEvent::comment)).contains("note of 13:50");
    assertThat(choose("last").start()).isEqualTo(at("14:00"));
    assertThat(choose("Current")).isEqualTo(choose("22:00"));
    assertThatThrownBy(() -> choose("13:55")).hasMessageContaining("no shift at '13:55'");
  }

  @Test
  void aShiftThatNobodyStartedBeganWithTheRun() {
    assertThatThrownBy(() -> choose("last")).hasMessageContaining("no stored shift");
    add(ShiftChange.ENDED, "13:50");

    assertThat(choose("last").start()).isEqualTo(at("05:00"));
    assertThatThrownBy(() -> choose("current")).hasMessageContaining("between shifts");
  }

  private void add(ShiftChange change, String time) {
    shifts.add(
        change.toEvent("unit1", at("05:00"), at(time), Scope.CREW, "lead", "note of " + time));
  }

  private Shift choose(String typed) {
    return shifts.choose(typed, ShiftsTest::at);
  }

  private static Instant at(String time) {
    return Instant.parse("2026-03-01T" + time + ":00Z");
  }
}

package org.crewsync.benchmarks.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.crewsync.benchmarks.endurance.ShiftScript.Fault;
import org.crewsync.core.series.CrewEvent;
import org.junit.jupiter.api.Test;

/** The endurance run's checks can fail. */
class ShiftChecksTest {
  @Test
  void aShiftThatIsMissingOrHasOtherBoundsIsNoticed() {
    List<Bounds> worked = List.of(shift(0, 8), shift(9, 16), shift(17, 24));

    assertThat(Bounds.areListed(worked, List.of(shift(12, 16), shift(17, 24)), at(12))).isTrue();
    assertThat(Bounds.areListed(worked, List.of(shift(0, 16), shift(17, 24)), at(12))).isFalse();
    assertThat(Bounds.areListed(worked, List.of(shift(17, 24)), at(8))).isFalse();
    assertThat(Bounds.areListed(worked, List.of(shift(18, 24)), at(16))).isFalse();
    assertThat(Bounds.areListed(worked, List.of(shift(17, 23)), at(16))).isFalse();
  }

  @Test
  void aFaultMustRaiseItsOwnAlarmOnceWhileItLasts() {
    List<Fault> faults = new ShiftScript(1).faults(Instant.EPOCH);
    CrewEvent loss = raised("TeamworkDegraded", "crew", 1_516);
    CrewEvent off = raised("SignalLost", "to", 2_530);
    CrewEvent late = raised("SignalLost", "to", 2_700);

    assertThat(Raisings.of(faults, List.of(loss, off, late)))
        .isEqualTo(new Raisings(List.of(), List.of(late)));
    assertThat(Raisings.of(faults, List.of(loss, loss, late, raised("SignalLost", "ro", 2_530))))
        .extracting(Raisings::missed)
        .isEqualTo(faults);
  }

  private static Instant at(int second) {
    return Instant.ofEpochSecond(second);
  }

  private static Bounds shift(int start, int end) {
    return new Bounds(at(start), Optional.of(at(end)));
  }

  private static CrewEvent raised(String name, String scope, int second) {
    return new CrewEvent(
        "unit", at(second), Duration.ZERO, CrewEvent.Kind.ALARM, name, scope, "raised", "", "");
  }
}

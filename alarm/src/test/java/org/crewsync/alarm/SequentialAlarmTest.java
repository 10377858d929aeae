package org.crewsync.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crewsync.alarm.Timeline.DEGRADED;
import static org.crewsync.core.coupling.CouplingVerdict.COUPLED;
import static org.crewsync.core.coupling.CouplingVerdict.LOST;
import static org.crewsync.core.coupling.CouplingVerdict.NOT_SHOWN;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.crewsync.core.coupling.CouplingStatus;
import org.crewsync.core.coupling.CouplingVerdict;
import org.crewsync.core.series.Scope;
import org.crewsync.core.settings.Settings;
import org.junit.jupiter.api.Test;

/** In these timelines, "coupled" and "uncoupled" are what bicoherence says. */
class SequentialAlarmTest {
  private final Timeline timeline = new Timeline();

  private Timeline isc(CouplingVerdict verdict, String... pickedUpBy) {
    timeline.coupling =
        new CouplingStatus(
            Map.of(Scope.CREW, verdict),
            List.of(pickedUpBy),
            false,
            true,
            Optional.empty(),
            OptionalDouble.empty());
    return timeline;
  }

  private void change(Map<String, ?> keys) {
    timeline.board.setRules(Timeline.rules(List.of(keys)), timeline.now());
  }

  @Test
  void onceIscHasArmedItBicoherenceHasNoSay() {
    isc(COUPLED).uncoupled(120);
    isc(LOST).coupled(120);
    isc(COUPLED).uncoupled(8);

    assertThat(timeline.log(DEGRADED)).containsExactly("armed 4", "raised 124", "cleared 244");
  }

  @Test
  void bicoherenceDecidesUntilIscHasShownCoupling() {
    isc(NOT_SHOWN).coupled(40).uncoupled(40);
    isc(COUPLED).uncoupled(60);

    assertThat(timeline.log(DEGRADED)).containsExactly("armed 36", "raised 64", "cleared 84");
  }

  @Test
  void aLevelOfTheUsersLeavesItToBicoherence() {
    change(Map.of("name", "TeamworkDegraded", "raise", Map.of("level", "1")));

    isc(COUPLED).coupled(40).uncoupled(40);

    assertThat(timeline.log(DEGRADED)).containsExactly("armed 36", "raised 64");
  }

  @Test
  void aDelayOfTheUsersHoldsForIscToo() {
    change(Map.of("name", "TeamworkDegraded", "raise", Map.of("delay", "30s")));

    isc(COUPLED).uncoupled(8);
    isc(LOST).uncoupled(60);

    assertThat(timeline.log(DEGRADED)).containsExactly("armed 4", "raised 44");
  }

  @Test
  void underInterferenceNothingArmsRaisesOrClears() {
    isc(COUPLED, "ro", "to").coupled(100);
    isc(COUPLED).coupled(4);
    isc(LOST, "ro", "to").uncoupled(100);
    isc(LOST).uncoupled(4);
    isc(COUPLED, "ro", "to").coupled(100);

    assertThat(timeline.log(DEGRADED)).containsExactly("armed 104", "raised 208");
    assertThat(timeline.log(Timeline.ofRo("MemberIsolated")))
        .noneMatch(line -> line.startsWith("armed"));
    assertThat(timeline.log(AlarmId.SHARED_INTERFERENCE))
        .containsExactly("raised 4", "cleared 104", "raised 108", "cleared 208", "raised 212");
    assertThat(timeline.status(AlarmId.SHARED_INTERFERENCE).trip().orElseThrow().detail())
        .isEqualTo("picked up by ro, to");
  }

  @Test
  void withoutSignalAnOldVerdictMovesNothing() {
    isc(COUPLED).noSignal(60);

    assertThat(timeline.log(DEGRADED)).isEmpty();
  }

  @Test
  void aToleranceWithoutItsUnitIsRefused() {
    assertThatThrownBy(() -> Settings.bind(AlarmSettings.class, Map.of("false-alarm-every", "24")))
        .hasMessageContainingAll("false-alarm-every", "from 1h");
    assertThatThrownBy(() -> Settings.bind(AlarmSettings.class, Map.of("shortest-loss", "2")))
        .hasMessageContainingAll("shortest-loss", "from 8s");
  }
}

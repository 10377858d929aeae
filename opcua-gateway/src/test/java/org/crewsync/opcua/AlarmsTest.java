package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.supervision.access.Role;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmsTest {
  private static final String LOST = "unit1/ro/alarms/SignalLost";
  private static final String DEGRADED = "unit1/alarms/TeamworkDegraded";
  private static final LocalizedText WHY = LocalizedText.english("refitting");

  @TempDir Path dataDir;
  private Rig rig;
  private Hmi hmi;
  private Monitor monitor;

  @BeforeEach
  void start() throws UaException {
    rig = new Rig(dataDir);
    hmi = rig.as(Role.SUPERVISOR);
    monitor = new Monitor(hmi);
    monitor.addEvents(NodeIds.Server);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void anAlarmIsRaisedAcknowledgedAndClearedWithAllItsParticulars() throws UaException {
    rig.play(180);
    assertThat(monitor.words()).isEmpty();
    assertThat(hmi.value(DEGRADED + "/Armed")).isEqualTo(true);
    rig.play(80);
    Monitor.Event raised =
        monitor.events().stream()
            .filter(event -> Hmi.id(DEGRADED).equals(event.get("ConditionId")))
            .findFirst()
            .orElseThrow();
    Alarm alarm = rig.view().alarms().get(0);
    AlarmStatus.Trip trip = alarm.status().trip().orElseThrow();
    assertThat(raised.words()).isEqualTo("alarms/TeamworkDegraded active unacked retained");
    assertThat(raised.fields())
        .containsEntry("SourceNode", Hmi.id("unit1"))
        .containsEntry("ConditionName", "TeamworkDegraded")
        .containsEntry("Time", new DateTime(trip.time()))
        .containsEntry("Severity", ushort(800))
        .containsEntry("2:Guidance", alarm.rule().guidance())
        .containsEntry("2:TripValue", trip.value().orElseThrow());
    assertThat(hmi.value(DEGRADED + "/WorstValue")).isEqualTo(trip.worst().orElseThrow());
    assertThat(hmi.value(DEGRADED + "/InputNode")).isEqualTo(Hmi.id("unit1/crew/bicoherence/Z"));

    assertThat(hmi.call(DEGRADED, "AddComment", raised.get("EventId"), "on it")).isEqualTo("Good");
    assertThat(acknowledge(DEGRADED, raised.get("EventId"))).isEqualTo("Good");
    assertThat(hmi.value(DEGRADED + "/Acked")).isEqualTo(true);
    assertThat(acknowledge(DEGRADED, raised.get("EventId")))
        .isEqualTo("Bad_ConditionBranchAlreadyAcked");
    assertThat(hmi.call("unit1", "SetPhase", "rest")).isEqualTo("Good");
    rig.play(4);
    List<Monitor.Event> later =
        monitor.events().stream()
            .filter(event -> Hmi.id(DEGRADED).equals(event.get("ConditionId")))
            .toList();
    assertThat(later)
        .map(
            event -> event.words() + ", " + event.get("ClientUserId") + ": " + event.get("Comment"))
        .containsExactly(
            "alarms/TeamworkDegraded active unacked retained, supervisor: on it",
            "alarms/TeamworkDegraded active retained, supervisor: refitting",
            "alarms/TeamworkDegraded, supervisor: refitting");
    assertThat(later)
        .map(event -> event.get("EventId"))
        .doesNotHaveDuplicates()
        .doesNotContain(raised.get("EventId"));
  }

  @Test
  void anEventIdAcknowledgesOnlyItsOwnRaisingAndSurvivesARestart() throws UaException {
    Object first = loseSignal();
    regainSignal();
    assertThat(monitor.words()).containsExactly("ro/alarms/SignalLost unacked retained");
    Object second = loseSignal();
    for (Object wrong :
        List.of(
            first,
            hmi.value(DEGRADED + "/EventId"),
            ByteString.of(new byte[] {1}),
            ByteString.NULL_VALUE)) {
      assertThat(acknowledge(LOST, wrong)).isEqualTo("Bad_EventIdUnknown");
      assertThat(hmi.call(Hmi.id(LOST), NodeIds.ConditionType_AddComment, wrong, WHY))
          .isEqualTo("Bad_EventIdUnknown");
    }

    rig.close();
    rig = new Rig(dataDir);
    hmi = rig.as(Role.SUPERVISOR);
    monitor = new Monitor(hmi);
    monitor.addEvents(NodeIds.Server);
    monitor.refresh();
    assertThat(monitor.events().get(1).get("EventId")).isEqualTo(second);
    assertThat(acknowledge(LOST, first)).isEqualTo("Bad_EventIdUnknown");
    assertThat(acknowledge(LOST, second)).isEqualTo("Good");
  }

  @Test
  void shelvingWorksOnTheConditionAndOnItsStateByTypeAndInstanceIds() throws UaException {
    loseSignal();
    NodeId condition = Hmi.id(LOST);
    String state = LOST + "/ShelvingState";
    for (double millis : new double[] {0, -1, Double.NaN, 9 * 3_600e3, Double.POSITIVE_INFINITY}) {
      assertThat(hmi.call(state, "TimedShelve", millis)).isEqualTo("Bad_ShelvingTimeOutOfRange");
    }
    assertThat(hmi.call(state, "Unshelve")).isEqualTo("Bad_ConditionNotShelved");
    assertThat(hmi.call(condition, NodeIds.ShelvedStateMachineType_TimedShelve, 6_000.0))
        .isEqualTo("Good");
    assertThat(hmi.call(Hmi.id(state), NodeIds.ShelvedStateMachineType_TimedShelve, 6_000.0))
        .isEqualTo("Bad_ConditionAlreadyShelved");
    assertThat(hmi.value(state + "/UnshelveTime")).isEqualTo(6_000.0);
    assertThat(hmi.value(LOST + "/Annunciate")).isEqualTo(false);
    rig.play(12);
    assertThat(hmi.call(condition, Hmi.id(state + "/OneShotShelve2"), WHY)).isEqualTo("Good");
    assertThat(hmi.call(condition, NodeIds.AlarmConditionType_ShelvingState_Unshelve))
        .isEqualTo("Good");
    assertThat(hmi.call(state, "OneShotShelve")).isEqualTo("Good");
    regainSignal();
    assertThat(monitor.events())
        .map(
            event ->
                event
                    .words()
                    .replace("ro/alarms/SignalLost", "" + event.get("ShelvingState/CurrentState")))
        .containsExactly(
            "TimedShelved active unacked hidden retained",
            "Unshelved active unacked retained",
            "OneShotShelved active unacked hidden retained",
            "Unshelved active unacked retained",
            "OneShotShelved active unacked hidden retained",
            "OneShotShelved unacked hidden retained",
            "Unshelved");
  }

  @Test
  void aDisabledAlarmIsSilentAndComesBackUnacknowledged() throws UaException {
    assertThat(hmi.call(LOST, "Enable")).isEqualTo("Bad_ConditionAlreadyEnabled");
    assertThat(hmi.call(Hmi.id(LOST), NodeIds.ConditionType_Disable)).isEqualTo("Good");
    assertThat(hmi.call(LOST, "Disable")).isEqualTo("Bad_ConditionAlreadyDisabled");
    rig.silent.add("ro");
    rig.play(20);
    assertThat(hmi.status(LOST + "/ActiveState/Id")).isEqualTo("Bad_ConditionDisabled");
    assertThat(acknowledge(LOST, hmi.value(LOST + "/EventId"))).isEqualTo("Bad_ConditionDisabled");
    assertThat(hmi.value(LOST + "/State")).isEqualTo("out-of-service");
    assertThat(hmi.call(LOST, "PlaceInService2", WHY)).isEqualTo("Good");
    assertThat(monitor.words())
        .containsExactly(
            "ro/alarms/SignalLost disabled hidden", "ro/alarms/SignalLost active unacked retained");
  }

  @Test
  void plainTagsServeAnHmiWithoutPart9() throws UaException {
    loseSignal();
    NodeId command = Hmi.id(LOST + "/AckCommand");
    assertThat(hmi.write(command, false)).isEqualTo("Good");
    assertThat(hmi.write(command, "true")).isEqualTo("Bad_TypeMismatch");
    assertThat(plainTags()).containsExactly(true, false, true, false, uint(1));
    assertThat(hmi.write(command, true)).isEqualTo("Good");
    assertThat(plainTags()).containsExactly(true, true, false, false, uint(0));
    assertThat(hmi.write(Hmi.id(LOST + "/Active"), false)).isEqualTo("Bad_NotWritable");
  }

  @Test
  void alarmsComeAndGoWithTheRules() throws UaException {
    String mine = "unit1/to+ss/alarms/Mine";
    List<Map<String, ?>> rules =
        List.of(
            Map.of(
                "name",
                "Mine",
                "crews",
                List.of("unit1"),
                "metric",
                "bicoherence",
                "scope",
                "to+ss",
                "field",
                "value",
                "direction",
                "above",
                "phases",
                List.of("baseline"),
                "raise",
                Map.of("level", "-1", "delay", "0s")));
    rig.setRules(rules);
    Monitor tags = new Monitor(rig.anonymous());
    tags.addValue(mine + "/Active", null);
    rig.play(36);
    assertThat(hmi.value("unit1/to_AND_ss/alarms/Mine/Active")).isEqualTo(true);
    Monitor.Event raised = monitor.events().get(0);
    assertThat(raised.words()).isEqualTo("to+ss/alarms/Mine active unacked retained");

    rig.setRules(List.of());
    assertThat(monitor.words())
        .containsExactly("to+ss/alarms/Mine unacked retained", "to+ss/alarms/Mine unacked");
    assertThat(acknowledge(mine, raised.get("EventId"))).isEqualTo("Bad_NodeIdUnknown");
    assertThat(hmi.status("unit1/to_AND_ss/alarms/Mine/Active")).isEqualTo("Bad_NodeIdUnknown");
    assertThat(hmi.value("HAConfiguration/Stepped/Stepped")).isEqualTo(true);
    monitor.refresh();
    assertThat(monitor.words()).containsExactly("start", "end");

    rig.setRules(rules);
    rig.play(4);
    assertThat(acknowledge(mine, raised.get("EventId")))
        .as("an equal revision of another raising")
        .isEqualTo("Bad_EventIdUnknown");
    assertThat(tags.values().get(1))
        .map(
            value ->
                value.statusCode().isGood() ? value.value().value() : Hmi.name(value.statusCode()))
        .containsExactly(false, true, false, "Bad_NodeIdUnknown", false, true);
  }

  private List<Object> plainTags() throws UaException {
    return List.of(
        hmi.value(LOST + "/Active"),
        hmi.value(LOST + "/Acked"),
        hmi.value(LOST + "/Annunciate"),
        hmi.value(LOST + "/AckCommand"),
        hmi.value("unit1/UnacknowledgedAlarms"));
  }

  private String acknowledge(String alarm, Object eventId) throws UaException {
    return hmi.call(Hmi.id(alarm), NodeIds.AcknowledgeableConditionType_Acknowledge, eventId, WHY);
  }

  /** Returns the EventId of the raising. */
  private Object loseSignal() throws UaException {
    rig.silent.add("ro");
    rig.play(20);
    List<Monitor.Event> events = monitor.events();
    assertThat(events)
        .map(Monitor.Event::words)
        .containsExactly("ro/alarms/SignalLost active unacked retained");
    return events.get(0).get("EventId");
  }

  private void regainSignal() {
    rig.silent.clear();
    rig.play(20);
  }
}

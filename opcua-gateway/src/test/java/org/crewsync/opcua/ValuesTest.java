package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.crewsync.core.InputException;
import org.crewsync.core.metric.Metrics;
import org.crewsync.core.series.Reading;
import org.crewsync.supervision.access.Role;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DeadbandType;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValuesTest {
  private static final String Z = "unit1/crew/bicoherence/Z";
  private static final String INDEX = "unit1/crew/bicoherence/Index";

  @TempDir Path dataDir;

  @Test
  void valuesAreBadUntilTheyExistAndThenEqualThePipelines() throws Exception {
    try (Rig rig = new Rig(dataDir, Map.of(), List.copyOf(Metrics.names()))) {
      Hmi hmi = rig.anonymous();
      Monitor monitor = new Monitor(hmi);
      monitor.addValue(Z, null);
      assertThat(hmi.status(Z)).isEqualTo("Bad_WaitingForInitialData");
      assertThat(hmi.value(Z)).isNull();

      rig.play(40);
      assertThat(hmi.status(Z)).isEqualTo("Good");
      assertThat(hmi.status(INDEX)).isEqualTo("Bad_WaitingForInitialData");
      assertThat(hmi.value("unit1/Phase")).isEqualTo("baseline");
      assertThat(monitor.values().get(1))
          .extracting(
              value -> value.statusCode().isGood() ? value.sourceTime().getJavaInstant() : null)
          .containsExactly(
              null,
              rig.start.plusSeconds(32),
              rig.start.plusSeconds(36),
              rig.start.plusSeconds(40));

      rig.play(80);
      assertThat(rig.view().readings())
          .hasSameSizeAs(rig.view().setup().series())
          .anyMatch(reading -> !reading.series().band().isEmpty());
      for (Reading reading : rig.view().readings()) {
        DataValue value = hmi.read("unit1/" + reading.series().path() + "/Value");
        assertThat(value.value().value())
            .isEqualTo(reading.value().isPresent() ? reading.value().getAsDouble() : null);
        assertThat(value.sourceTime().getJavaInstant()).isEqualTo(rig.start.plusSeconds(120));
      }
      assertThat(rig.view().readings())
          .filteredOn(reading -> reading.series().path().equals("crew/bicoherence"))
          .map(reading -> (Object) reading.index().orElseThrow())
          .containsExactly(hmi.value(INDEX));
      assertThat(hmi.value("unit1/State")).isEqualTo("coupled");
      assertThat(hmi.value("unit1/ro/Quality")).isEqualTo("good");
      assertThat(hmi.value("unit1/ro/Battery")).isEqualTo(75.0);
      assertThat(hmi.value("unit1/alarms/TeamworkDegraded/Armed")).isInstanceOf(Boolean.class);
      await().atMost(Rig.PATIENCE).until(() -> ((UInteger) hmi.value("Heartbeat")).intValue() > 0);
    }
  }

  @Test
  void aClientThatAsksForTooShortAPublishingIntervalGetsTheFastest() throws Exception {
    try (Rig rig = new Rig(dataDir)) {
      OpcUaClient client = rig.anonymous().ua;
      for (double asked : new double[] {-1, 0, 5}) {
        assertThat(
                client
                    .createSubscription(asked, uint(30), uint(10), uint(0), true, ubyte(0))
                    .getRevisedPublishingInterval())
            .isEqualTo(50);
      }
    }
  }

  @Test
  void valuesGoBadWithinAHopOfALostSourceAndInAStall() throws Exception {
    try (Rig rig = new Rig(dataDir)) {
      Hmi hmi = rig.anonymous();
      rig.play(40);
      rig.silent.add("ro");
      rig.play(4);
      assertThat(hmi.status("unit1/ro+to/bicoherence/Z")).isEqualTo("Bad_SensorFailure");
      assertThat(hmi.read("unit1/ro+to/bicoherence/Z").sourceTime().getJavaInstant())
          .isAfter(rig.start.plusSeconds(40));
      assertThat(hmi.value("unit1/ro+to/bicoherence/Z")).isNull();
      assertThat(hmi.status(Z)).isEqualTo("Uncertain_SubNormal");
      assertThat(hmi.status("unit1/to+ss/bicoherence/Z")).isEqualTo("Good");
      assertThat(hmi.value("unit1/ro/Quality")).isEqualTo("bad");
      assertThat(hmi.status("unit1/ro/Rate")).isEqualTo("Bad_NoCommunication");

      Monitor events = new Monitor(hmi);
      events.addEvents(Hmi.id("unit1"));
      rig.stall();
      await().atMost(Rig.PATIENCE).until(() -> hmi.value("unit1/State").equals("stalled"));
      assertThat(hmi.status("unit1/to+ss/bicoherence/Z")).isEqualTo("Bad_NoCommunication");
      assertThat(hmi.status("unit1/to/Quality")).isEqualTo("Bad_NoCommunication");
      assertThat(hmi.status("unit1/alarms/TeamworkDegraded/Active"))
          .isEqualTo("Uncertain_NoCommunicationLastUsableValue");
      assertThat(hmi.status("unit1/UnacknowledgedAlarms"))
          .isEqualTo("Uncertain_NoCommunicationLastUsableValue");
      await()
          .atMost(Rig.PATIENCE)
          .until(() -> hmi.value("unit1/alarms/ProcessingLate/Active").equals(true));
      assertThat(hmi.status("unit1/alarms/ProcessingLate/Active")).isEqualTo("Good");
      assertThat(events.words()).contains("alarms/ProcessingLate active unacked retained");
      UInteger stopped = uint(rig.supervision.heartbeat());
      await()
          .atMost(Rig.PATIENCE)
          .during(Duration.ofMillis(1_500))
          .until(() -> hmi.value("Heartbeat").equals(stopped));
    }
  }

  @Test
  void deadbandsHoldBackSmallChangesButNeverAChangeOfStatus() throws Exception {
    try (Rig rig = new Rig(dataDir)) {
      rig.play(32);
      Monitor monitor = new Monitor(rig.anonymous());
      String path = "unit1/ro+to/bicoherence/Z";
      monitor.addValue(path, deadband(DeadbandType.Absolute, 1_000));
      monitor.addValue(path, deadband(DeadbandType.Percent, 10));
      monitor.addValue(path, null);
      rig.play(68);
      Map<Integer, List<DataValue>> values = monitor.values();

      List<DataValue> beyondTenPercent = new ArrayList<>();
      double last = Double.POSITIVE_INFINITY;
      for (DataValue value : values.get(3)) {
        if (Math.abs((double) value.value().value() - last) > 15) {
          last = (double) value.value().value();
          beyondTenPercent.add(value);
        }
      }
      assertThat(values.get(1)).hasSize(1);
      assertThat(values.get(2))
          .hasSizeBetween(2, 10)
          .extracting(DataValue::value)
          .isEqualTo(beyondTenPercent.stream().map(DataValue::value).toList());

      rig.silent.add("to");
      rig.play(4);
      assertThat(monitor.values().values())
          .hasSize(3)
          .allMatch(news -> news.get(0).statusCode().isBad());
    }
  }

  @Test
  void watchingSaysWhatWouldHaveShownAndThenHowSoonALossWouldBeNoticed() throws Exception {
    try (Rig rig = new Rig(dataDir, Map.of(), List.of("isc", "workload"))) {
      Hmi hmi = rig.anonymous();
      rig.play(4);
      assertThat(hmi.value("unit1/Watching")).isEqualTo(false);
      assertThat(hmi.value("unit1/WatchingReason")).isEqualTo("other-phase");

      assertThat(rig.as(Role.SUPERVISOR).call("unit1", "SetPhase", "task")).isEqualTo("Good");
      rig.play(56);
      assertThat(hmi.value("unit1/WatchingReason")).isEqualTo("not-armed");
      assertThat((double) hmi.value("unit1/WouldHaveShown")).isStrictlyBetween(0.0, 1.0);
      assertThat(hmi.value("unit1/NoticesLossWithin")).isNull();

      rig.play(120);
      assertThat(hmi.value("unit1/Watching")).isEqualTo(true);
      assertThat((double) hmi.value("unit1/NoticesLossWithin")).isBetween(4.0, 120.0);
      assertThat(hmi.value("unit1/WatchingText")).isEqualTo(rig.view().watching().text());
      assertThat(hmi.value("unit1/WouldHaveShown")).isNull();
      assertThat(hmi.value("unit1/ro/WorkloadSites"))
          .isNotNull()
          .isEqualTo(rig.view().workloadSites().get("ro"));

      rig.stall();
      await().atMost(Rig.PATIENCE).until(() -> hmi.value("unit1/WatchingReason").equals("stalled"));
      assertThat(hmi.value("unit1/Watching")).isEqualTo(false);
    }
  }

  @Test
  void aPortInUseIsBadInput() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> new Rig(dataDir, Map.of("port", "" + taken.getLocalPort())))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("port " + taken.getLocalPort(), "in use", "opcua.port");
    }
  }

  private static DataChangeFilter deadband(DeadbandType type, double size) {
    return new DataChangeFilter(DataChangeTrigger.StatusValue, uint(type.getValue()), size);
  }
}

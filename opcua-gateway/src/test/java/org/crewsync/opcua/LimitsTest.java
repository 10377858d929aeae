package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.channel.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.crewsync.opcua.server.PublishLimits;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.sdk.server.UaNodeManager;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a client asks for or fails to do, what the server holds for it is bounded. */
class LimitsTest {
  @TempDir static Path dataDir;
  private static Rig rig;
  private Hmi hmi;

  @BeforeAll
  static void start() {
    rig =
        new Rig(
            dataDir,
            Map.of(
                "limits",
                Map.of(
                    "sessions",
                    "3",
                    "subscriptions",
                    "2",
                    "monitored-items",
                    "200",
                    "event-items",
                    "1")));
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @BeforeEach
  void connect() throws UaException {
    rig.disconnectAll();
    SessionManager sessions = rig.gateway.server().getSessionManager();
    sessions
        .getAllSessions()
        .forEach(session -> sessions.killSession(session.getSessionId(), true));
    hmi = rig.anonymous();
  }

  @Test
  void sessionsSubscriptionsAndItemsAreLimitedAndTheRefusalsAudited() throws Exception {
    Monitor monitor = new Monitor(rig.anonymous());
    new Monitor(rig.anonymous());
    assertThatThrownBy(rig::anonymous).hasMessageContaining("Bad_TooManySessions");
    assertThatThrownBy(() -> new Monitor(hmi)).hasMessageContaining("Bad_TooManySubscriptions");
    assertThat(Hmi.name(monitor.addEvents(NodeIds.Server).getStatusCode())).isEqualTo("Good");
    assertThat(Hmi.name(monitor.addEvents(NodeIds.Server).getStatusCode()))
        .isEqualTo("Bad_TooManyMonitoredItems");
    for (int i = 1; i < 200; i++) {
      assertThat(monitor.addValue("Heartbeat", null).getStatusCode()).isEqualTo(StatusCode.GOOD);
    }
    assertThat(Hmi.name(monitor.addValue("Heartbeat", null).getStatusCode()))
        .isEqualTo("Bad_TooManyMonitoredItems");
    assertThat(String.join("\n", rig.audit()))
        .contains(
            "create-session refused Bad_TooManySessions",
            "create-subscription refused Bad_TooManySubscriptions",
            "create-monitored-items refused Bad_TooManyMonitoredItems");
  }

  @Test
  void queuesAreBoundedInEveryNamespace() throws UaException {
    Monitor monitor = new Monitor(hmi);
    for (NodeId node : List.of(Hmi.id("Heartbeat"), NodeIds.Server_ServerStatus_CurrentTime)) {
      assertThat(
              monitor
                  .add(node, AttributeId.Value, MonitoringMode.Reporting, null, UInteger.MAX_VALUE)
                  .getRevisedQueueSize())
          .isEqualTo(uint(1_000));
    }
    assertThat(
            monitor
                .add(
                    NodeIds.Server,
                    AttributeId.EventNotifier,
                    MonitoringMode.Reporting,
                    Monitor.filter(),
                    UInteger.MAX_VALUE)
                .getRevisedQueueSize())
        .isEqualTo(uint(10_000));
  }

  @Test
  void messagesThatAreNeverAcknowledgedDoNotPileUp() throws UaException {
    Monitor monitor = new Monitor(hmi);
    hmi.ua.modifySubscription(monitor.id, 50, uint(10_000), uint(1), uint(1), ubyte(0));
    for (int i = 0; i < 160; i++) {
      monitor.addValue("unit1/Phase", null);
    }
    assertThat(monitor.values()).hasSize(160);
    assertThat(hmi.ua.publish(List.of()).getAvailableSequenceNumbers())
        .hasSize(PublishLimits.MOST_UNACKNOWLEDGED);
  }

  @Test
  void publishRequestsDoNotPileUp() throws UaException {
    hmi.ua.createSubscription(300e3, uint(6), uint(2), uint(0), true, ubyte(0));
    List<Throwable> refusals = new CopyOnWriteArrayList<>();
    for (int i = 0; i < 2 * PublishLimits.MOST_WAITING_REQUESTS; i++) {
      var unused =
          hmi.ua.publishAsync(List.of()).whenComplete((response, refusal) -> refusals.add(refusal));
      hmi.read("Heartbeat");
    }
    await()
        .atMost(Rig.PATIENCE)
        .until(() -> refusals.size() > PublishLimits.MOST_WAITING_REQUESTS / 2);
    assertThat(refusals)
        .allMatch(refusal -> String.valueOf(refusal).contains("Bad_TooManyPublishRequests"));
  }

  @Test
  void aClientThatDoesNotReadIsCutOff() throws Exception {
    Channel channel = hmi.channel;
    channel.config().setAutoRead(false);
    ReadValueId guidance =
        new ReadValueId(
            Hmi.id("unit1/alarms/TeamworkDegraded/Guidance"), AttributeId.Value.uid(), null, null);
    await()
        .atMost(Rig.PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .until(
            () -> {
              var unused =
                  hmi.ua.readAsync(
                      0, TimestampsToReturn.Both, Collections.nCopies(5_000, guidance));
              return rig.audit().stream()
                  .anyMatch(line -> line.contains("does not read its answers"));
            });
    channel.config().setAutoRead(true);
    await().atMost(Rig.PATIENCE).until(() -> !channel.isActive());
  }

  @Test
  void reloadsAndRefreshesLeaveNoNodesBehind() throws UaException {
    UaNodeManager nodes =
        (UaNodeManager)
            rig.gateway
                .server()
                .getAddressSpaceManager()
                .getManagedNode(Hmi.id("unit1"))
                .orElseThrow()
                .getNodeManager();
    Supplier<List<Integer>> size =
        () ->
            List.of(
                nodes.getNodes().size(),
                nodes.getReferenceMap().values().stream()
                    .mapToInt(java.util.Collection::size)
                    .sum());
    Monitor monitor = new Monitor(hmi);
    monitor.addEvents(NodeIds.Server);
    monitor.refresh();
    List<Integer> before = size.get();
    for (int i = 0; i < 3; i++) {
      rig.setRules(
          List.of(
              Map.of(
                  "name",
                  "Rule" + i,
                  "crews",
                  List.of("unit1"),
                  "metric",
                  "bicoherence",
                  "scope",
                  "each-member",
                  "field",
                  "z",
                  "direction",
                  "below",
                  "raise",
                  Map.of("level", "1"))));
      assertThat(size.get()).isNotEqualTo(before);
      monitor.refresh();
    }
    rig.setRules(List.of());
    assertThat(size.get()).isEqualTo(before);
  }
}

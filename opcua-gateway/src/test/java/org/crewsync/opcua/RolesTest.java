package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.crewsync.opcua.event.EventIds;
import org.crewsync.supervision.access.Role;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.server.subscriptions.PublishQueue;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteNodesItem;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each role, anonymous and a removed user, against each operation. */
class RolesTest {
  private static final String LOST = "unit1/ro/alarms/SignalLost";
  private static final String DENIED = "Bad_UserAccessDenied";

  private enum Who {
    ANONYMOUS,
    VIEWER,
    SUPERVISOR,
    ADMIN,
    REMOVED
  }

  private interface Request {
    String send(Hmi hmi) throws Exception;
  }

  /** The outcome for those who may only read, and for those who may act. */
  private record Operation(String name, String reader, String supervisor, Request request) {}

  @TempDir static Path dataDir;
  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = new Rig(dataDir);
    rig.silent.add("ro");
    rig.play(40);
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  /** In an order that leaves the alarm unacknowledged again for the next role. */
  private static List<Operation> operations() {
    NodeId alarm = Hmi.id(LOST);
    Supplier<ByteString> eventId =
        () ->
            EventIds.of(
                LOST,
                rig.view().alarms().stream()
                    .filter(each -> LOST.endsWith(each.id().path()))
                    .findAny()
                    .orElseThrow());
    ReadRawModifiedDetails past =
        new ReadRawModifiedDetails(
            false, new DateTime(rig.start), DateTime.NULL_VALUE, uint(1), false);
    return List.of(
        reading("Read", hmi -> hmi.status("unit1/Phase")),
        reading(
            "Browse",
            hmi ->
                hmi.children(Hmi.id("Crews"), NodeIds.Organizes).contains("unit1")
                    ? "Good"
                    : "empty"),
        reading(
            "monitor a value",
            hmi -> Hmi.name(new Monitor(hmi).addValue("unit1/State", null).getStatusCode())),
        reading(
            "events and ConditionRefresh",
            hmi -> {
              Monitor monitor = new Monitor(hmi);
              monitor.addEvents(NodeIds.Server);
              return monitor.refresh();
            }),
        reading(
            "HistoryRead",
            hmi ->
                Hmi.name(
                    hmi.history("unit1/crew/bicoherence/Z", past, null, false).getStatusCode())),
        acting("AddComment", hmi -> hmi.call(LOST, "AddComment", eventId.get(), "seen")),
        acting("Acknowledge", hmi -> hmi.call(LOST, "Acknowledge", eventId.get(), "seen")),
        acting(
            "TimedShelve",
            hmi -> hmi.call(alarm, NodeIds.ShelvedStateMachineType_TimedShelve, 60e3)),
        acting("OneShotShelve", hmi -> hmi.call(LOST + "/ShelvingState", "OneShotShelve")),
        acting("Unshelve", hmi -> hmi.call(LOST + "/ShelvingState", "Unshelve")),
        acting(
            "Acknowledge by the type's id",
            hmi ->
                hmi.call(
                    alarm,
                    NodeIds.AcknowledgeableConditionType_Acknowledge,
                    eventId.get(),
                    "seen")),
        acting("RemoveFromService", hmi -> hmi.call(LOST, "RemoveFromService")),
        acting("PlaceInService", hmi -> hmi.call(LOST, "PlaceInService")),
        acting("write AckCommand", hmi -> hmi.write(Hmi.id(LOST + "/AckCommand"), true)),
        acting("Disable", hmi -> hmi.call(alarm, NodeIds.ConditionType_Disable)),
        acting("Enable", hmi -> hmi.call(LOST, "Enable")),
        acting("StartProtocol", hmi -> hmi.call("unit1", "StartProtocol", "rest=30,task")),
        acting("RetakeBaseline", hmi -> hmi.call("unit1", "RetakeBaseline", 90.0)),
        acting("SetPhase", hmi -> hmi.call("unit1", "SetPhase", "task")),
        acting(
            "Mark by the type's id",
            hmi -> hmi.call(Hmi.id("unit1"), Hmi.id("Types/CrewType/Mark"), "trip")),
        acting("Pause", hmi -> hmi.call("unit1/ss", "Pause", "break")),
        acting("Resume", hmi -> hmi.call("unit1/ss", "Resume", "")),
        new Operation(
            "a bad phase",
            DENIED,
            "Bad_InvalidArgument",
            hmi -> hmi.call("unit1", "SetPhase", "a\nb")),
        new Operation(
            "a bad length",
            DENIED,
            "Bad_InvalidArgument",
            hmi -> hmi.call("unit1", "RetakeBaseline", Double.NaN)),
        new Operation(
            "a wrong type", DENIED, "Bad_InvalidArgument", hmi -> hmi.call("unit1", "Mark", 7)),
        new Operation(
            "no argument", DENIED, "Bad_ArgumentsMissing", hmi -> hmi.call("unit1", "Mark")),
        new Operation(
            "a stale EventId",
            DENIED,
            "Bad_EventIdUnknown",
            hmi -> hmi.call(LOST, "Acknowledge", ByteString.NULL_VALUE, "")),
        never(
            "another crew's method",
            "Bad_MethodInvalid",
            hmi -> hmi.call(Hmi.id("unit2"), Hmi.id("unit1/Mark"), "x")),
        never("write a value", "Bad_NotWritable", hmi -> hmi.write(Hmi.id("unit1/Phase"), "task")),
        never(
            "switch diagnostics on",
            "Bad_NotWritable",
            hmi -> hmi.write(NodeIds.Server_ServerDiagnostics_EnabledFlag, true)),
        never(
            "DeleteNodes",
            "Bad_ServiceUnsupported",
            hmi ->
                Hmi.name(
                    hmi.ua.deleteNodes(List.of(new DeleteNodesItem(alarm, true)))
                        .getResults()[0])));
  }

  @ParameterizedTest
  @EnumSource(Who.class)
  void mayDoWhatTheTableSaysAndEachActionAndRefusalIsAudited(Who who) throws Exception {
    boolean mayAct = who == Who.SUPERVISOR || who == Who.ADMIN;
    String name = who == Who.REMOVED ? "admin" : who.name().toLowerCase(Locale.ROOT);
    Hmi hmi = null;
    for (Operation operation : operations()) {
      if (who == Who.REMOVED) {
        hmi = rig.as(Role.ADMIN);
        rig.users.remove("admin");
      } else if (hmi == null) {
        hmi = who == Who.ANONYMOUS ? rig.anonymous() : rig.as(Role.valueOf(who.name()));
        assertThat(hmi.attribute("unit1/SetPhase", AttributeId.UserExecutable)).isEqualTo(mayAct);
        assertThat(hmi.attribute(LOST + "/AckCommand", AttributeId.UserAccessLevel))
            .isEqualTo(ubyte(mayAct ? 3 : 1));
      }
      Hmi client = hmi;
      String expected =
          who == Who.REMOVED ? DENIED : mayAct ? operation.supervisor() : operation.reader();
      List<String> audited = rig.audit();

      assertThat(Hmi.outcome(() -> operation.request().send(client)))
          .as(operation.name())
          .isEqualTo(expected);

      List<String> news = rig.audit();
      audited.forEach(news::remove);
      if (expected.equals("Good") && operation.reader().equals("Good")) {
        assertThat(news).as(operation.name()).isEmpty();
      } else {
        assertThat(news)
            .as(operation.name())
            .singleElement()
            .asString()
            .matches(
                "(?s)"
                    + name
                    + " \\S+ "
                    + (expected.equals("Good") ? "done" : "refused")
                    + " .*by OPC UA from 127.0.0.1");
      }
      if (who == Who.REMOVED) {
        rig.disconnectAll();
      }
    }
    rig.disconnectAll();
  }

  @Test
  void aWaitingPublishTellsARemovedUserNothingAndEndsTheSession() throws Exception {
    rig.users.add("leaver", Role.VIEWER, Hmi.PASSWORD);
    Hmi leaver =
        rig.connect(SecurityPolicy.None, null, new UsernameProvider("leaver", Hmi.PASSWORD));
    Monitor monitor = new Monitor(leaver);
    monitor.addValue("unit1/Phase", null);
    monitor.addEvents(NodeIds.Server);
    assertThat(monitor.values()).hasSize(1);
    leaver.ua.modifySubscription(monitor.id, 50, uint(30_000), uint(10_000), uint(0), ubyte(0));
    PublishQueue queue =
        rig.gateway
            .server()
            .getSubscriptions()
            .get(monitor.id)
            .getSession()
            .getSubscriptionManager()
            .getPublishQueue();
    List<CompletableFuture<PublishResponse>> waiting =
        List.of(leaver.ua.publishAsync(List.of()), leaver.ua.publishAsync(List.of()));
    await()
        .atMost(Rig.PATIENCE)
        .until(
            () -> queue.size() + waiting.stream().filter(CompletableFuture::isDone).count() == 2);
    CompletableFuture<PublishResponse> next =
        waiting.stream().filter(request -> !request.isDone()).findFirst().orElseThrow();

    rig.users.remove("leaver");
    assertThat(rig.as(Role.SUPERVISOR).call("unit1", "SetPhase", "secret")).isEqualTo("Good");

    assertThat(next)
        .failsWithin(Rig.PATIENCE)
        .withThrowableThat()
        .withMessageMatching("(?s).*Bad_(UserAccessDenied|SessionClosed).*");
    await()
        .atMost(Rig.PATIENCE)
        .until(() -> !rig.gateway.server().getSubscriptions().containsKey(monitor.id));
    rig.disconnectAll();
    assertThat(rig.audit()).anyMatch(line -> line.startsWith("leaver publish refused"));
  }

  private static Operation reading(String name, Request request) {
    return new Operation(name, "Good", "Good", request);
  }

  private static Operation acting(String name, Request request) {
    return new Operation(name, DENIED, "Good", request);
  }

  private static Operation never(String name, String status, Request request) {
    return new Operation(name, status, status, request);
  }
}

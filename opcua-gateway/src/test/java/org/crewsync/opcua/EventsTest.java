package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.crewsync.supervision.access.Role;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.FilterOperator;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.ElementOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.FilterOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Routing, filters and refreshes, with one alarm standing. A comment makes it send an event. */
class EventsTest {
  private static final String LOST = "unit1/ro/alarms/SignalLost";
  private static final String STANDING = "ro/alarms/SignalLost active unacked retained";

  @TempDir static Path dataDir;
  private static Rig rig;
  private Hmi hmi;
  private Monitor monitor;

  @BeforeAll
  static void start() {
    rig = new Rig(dataDir);
    rig.silent.add("ro");
    rig.play(20);
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @BeforeEach
  void connect() throws UaException {
    rig.disconnectAll();
    hmi = rig.as(Role.SUPERVISOR);
    monitor = new Monitor(hmi);
  }

  @Test
  void eventsReachTheServerAndTheirOwnCrewOnly() throws UaException {
    monitor.addEvents(NodeIds.Server);
    monitor.addEvents(Hmi.id("unit1"));
    monitor.addEvents(Hmi.id("unit2"));
    comment();
    assertThat(monitor.events()).map(event -> event.get("item")).containsExactlyInAnyOrder(1, 2);
  }

  @Test
  void aRefreshGoesToTheCallersSubscriptionAlone() throws UaException {
    Hmi other = rig.anonymous();
    Monitor bystander = new Monitor(other);
    bystander.addEvents(NodeIds.Server);
    assertThat(monitor.refresh()).isEqualTo("Bad_NothingToDo");
    monitor.addEvents(NodeIds.Server);

    assertThat(monitor.refresh()).isEqualTo("Good");
    List<Monitor.Event> events = monitor.events();
    assertThat(events).map(Monitor.Event::words).containsExactly("start", STANDING, "end");
    assertThat(events.get(1).get("EventId")).isEqualTo(hmi.value(LOST + "/EventId"));
    assertThat(
            other.call(NodeIds.ConditionType, NodeIds.ConditionType_ConditionRefresh, monitor.id))
        .isEqualTo("Bad_UserAccessDenied");
    assertThat(other.call(NodeIds.ConditionType, NodeIds.ConditionType_ConditionRefresh, uint(0)))
        .isEqualTo("Bad_SubscriptionIdInvalid");
    assertThat(bystander.words()).isEmpty();
  }

  @Test
  void conditionRefresh2GoesToOneItem() throws UaException {
    monitor.addEvents(NodeIds.Server);
    UInteger item = monitor.addEvents(Hmi.id("unit1")).getMonitoredItemId();
    assertThat(
            hmi.call(
                NodeIds.ConditionType, NodeIds.ConditionType_ConditionRefresh2, monitor.id, item))
        .isEqualTo("Good");
    assertThat(monitor.events())
        .map(event -> event.get("item") + " " + event.words())
        .containsExactly("2 start", "2 " + STANDING, "2 end");
    assertThat(
            hmi.call(
                NodeIds.ConditionType,
                NodeIds.ConditionType_ConditionRefresh2,
                monitor.id,
                uint(99)))
        .isEqualTo("Bad_MonitoredItemIdInvalid");
  }

  @Test
  void whereClausesFilterAlarmsButNotMarkersAlsoAfterAModify() throws UaException {
    UInteger item = monitor.addEvents(NodeIds.Server, severityFrom(800)).getMonitoredItemId();
    monitor.refresh();
    assertThat(monitor.words()).containsExactly("start", "end");

    ContentFilterElement ofType =
        element(FilterOperator.OfType, new LiteralOperand(new Variant(NodeIds.AlarmConditionType)));
    for (ContentFilterElement where : List.of(severityFrom(500), ofType)) {
      MonitoringParameters parameters =
          new MonitoringParameters(uint(1), 0.0, hmi.encode(Monitor.filter(where)), uint(1), true);
      hmi.ua.modifyMonitoredItems(
          monitor.id,
          TimestampsToReturn.Both,
          List.of(new MonitoredItemModifyRequest(item, parameters)));
      monitor.refresh();
      assertThat(monitor.words()).containsExactly("start", STANDING, "end");
    }
  }

  @Test
  void anItemCreatedDisabledSpeaksOnceEnabled() throws UaException {
    UInteger item =
        monitor
            .add(
                NodeIds.Server,
                AttributeId.EventNotifier,
                MonitoringMode.Disabled,
                Monitor.filter(),
                0)
            .getMonitoredItemId();
    comment();
    hmi.ua.setMonitoringMode(monitor.id, MonitoringMode.Reporting, List.of(item));
    assertThat(monitor.words()).isEmpty();
    comment();
    assertThat(monitor.words()).containsExactly(STANDING);
  }

  @Test
  void aWhereClauseThatCannotWorkIsRefusedAndNotLeftSilent() throws UaException {
    ContentFilterElement[] doubling = new ContentFilterElement[60];
    Arrays.setAll(
        doubling,
        i ->
            i == 59
                ? severityFrom(0)
                : element(
                    FilterOperator.And,
                    new ElementOperand(uint(i + 1)),
                    new ElementOperand(uint(i + 1))));
    List<ContentFilterElement[]> clauses =
        List.of(
            doubling,
            new ContentFilterElement[] {element(FilterOperator.Not, new ElementOperand(uint(0)))},
            new ContentFilterElement[] {element(FilterOperator.Not, new ElementOperand(uint(7)))},
            new ContentFilterElement[] {
              element(FilterOperator.InView, new LiteralOperand(new Variant(NodeIds.Server)))
            },
            new ContentFilterElement[] {element(FilterOperator.Equals)});
    for (ContentFilterElement[] where : clauses) {
      assertThat(Hmi.name(monitor.addEvents(NodeIds.Server, where).getStatusCode()))
          .isEqualTo("Bad_MonitoredItemFilterInvalid");
    }
  }

  @Test
  void aFloodOfMarkersPushesNoAlarmOutOfTheQueue() throws UaException {
    monitor.addEvents(NodeIds.Server);
    comment();
    CrewView view = rig.view();
    CrewEvent marker =
        new CrewEvent(
            Rig.CREW,
            view.time(),
            Duration.ZERO,
            CrewEvent.Kind.MARKER,
            "marker",
            "crew",
            "",
            "",
            "stimulus");
    rig.gateway
        .crewsFolder()
        .show(new Notice(view, List.of(), Collections.nCopies(2_000, marker), List.of()));
    assertThat(monitor.words()).containsExactly(STANDING);
  }

  private void comment() throws UaException {
    assertThat(hmi.call(LOST, "AddComment", hmi.value(LOST + "/EventId"), "seen"))
        .isEqualTo("Good");
  }

  private ContentFilterElement severityFrom(int severity) {
    return element(
        FilterOperator.GreaterThanOrEqual,
        Monitor.field("Severity"),
        new LiteralOperand(new Variant(ushort(severity))));
  }

  private ContentFilterElement element(FilterOperator operator, FilterOperand... operands) {
    return new ContentFilterElement(
        operator, Stream.of(operands).map(hmi::encode).toArray(ExtensionObject[]::new));
  }
}

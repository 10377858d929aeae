package org.crewsync.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFieldList;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.EventNotificationList;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * A subscription that publishes only when asked, until a keep-alive says that nothing is left. So a
 * test can assert that something did not come, without waiting. One to a session at a time.
 */
final class Monitor {
  static final List<String> FIELDS =
      List.of(
          "EventId",
          "EventType",
          "SourceNode",
          "SourceName",
          "Time",
          "Message",
          "Severity",
          "ConditionName",
          "Retain",
          "Comment",
          "ClientUserId",
          "EnabledState/Id",
          "ActiveState/Id",
          "AckedState/Id",
          "SuppressedOrShelved",
          "ShelvingState/CurrentState",
          "2:Guidance",
          "2:TripValue",
          "2:WorstValue");

  /**
   * An event by its fields' names, with {@code ConditionId} and {@code item}, its client handle.
   */
  record Event(Map<String, Object> fields) {
    Object get(String field) {
      return fields.get(field) instanceof LocalizedText text ? text.text() : fields.get(field);
    }

    /** Such as "ro/alarms/SignalLost active unacked retained". */
    String words() {
      if (get("ConditionId") instanceof NodeId condition) {
        return condition.getIdentifier().toString().replace(Rig.CREW + "/", "")
            + flag("EnabledState/Id", false, " disabled")
            + flag("ActiveState/Id", true, " active")
            + flag("AckedState/Id", false, " unacked")
            + flag("SuppressedOrShelved", true, " hidden")
            + flag("Retain", true, " retained");
      }
      return Map.of(NodeIds.RefreshStartEventType, "start", NodeIds.RefreshEndEventType, "end")
          .get(get("EventType"));
    }

    private String flag(String field, boolean when, String word) {
      return Objects.equals(get(field), when) ? word : "";
    }
  }

  final UInteger id;

  private final Hmi hmi;
  private int handles;

  Monitor(Hmi hmi) throws UaException {
    this.hmi = hmi;
    id =
        hmi.ua
            .createSubscription(50, uint(10_000), uint(1), uint(0), true, ubyte(0))
            .getSubscriptionId();
  }

  /**
   * Names every field through AlarmConditionType, and ConditionId by a null path: Milo rejects
   * both.
   */
  static EventFilter filter(ContentFilterElement... where) {
    List<SimpleAttributeOperand> select =
        new ArrayList<>(FIELDS.stream().map(Monitor::field).toList());
    select.add(
        new SimpleAttributeOperand(NodeIds.ConditionType, null, AttributeId.NodeId.uid(), null));
    select.add(
        new SimpleAttributeOperand(
            NodeIds.ConditionType,
            new QualifiedName[] {new QualifiedName(0, "NoSuchField")},
            AttributeId.Value.uid(),
            null));
    return new EventFilter(select.toArray(SimpleAttributeOperand[]::new), new ContentFilter(where));
  }

  static SimpleAttributeOperand field(String path) {
    QualifiedName[] names =
        Pattern.compile("/")
            .splitAsStream(path)
            .map(QualifiedName::parse)
            .toArray(QualifiedName[]::new);
    return new SimpleAttributeOperand(
        NodeIds.AlarmConditionType, names, AttributeId.Value.uid(), null);
  }

  MonitoredItemCreateResult add(
      NodeId node, AttributeId attribute, MonitoringMode mode, MonitoringFilter filter, long queue)
      throws UaException {
    MonitoringParameters parameters =
        new MonitoringParameters(uint(++handles), 0.0, hmi.encode(filter), uint(queue), true);
    MonitoredItemCreateRequest item =
        new MonitoredItemCreateRequest(
            new ReadValueId(node, attribute.uid(), null, null), mode, parameters);
    return hmi.ua.createMonitoredItems(id, TimestampsToReturn.Both, List.of(item)).getResults()[0];
  }

  MonitoredItemCreateResult addValue(String path, MonitoringFilter filter) throws UaException {
    return add(Hmi.id(path), AttributeId.Value, MonitoringMode.Reporting, filter, 100);
  }

  /** Asks for a queue of 0, which Milo would make 1. */
  MonitoredItemCreateResult addEvents(NodeId notifier, ContentFilterElement... where)
      throws UaException {
    return add(notifier, AttributeId.EventNotifier, MonitoringMode.Reporting, filter(where), 0);
  }

  String refresh() throws UaException {
    return hmi.call(NodeIds.ConditionType, NodeIds.ConditionType_ConditionRefresh, id);
  }

  /** The new values, by client handle: 1 for the first item added. */
  Map<Integer, List<DataValue>> values() throws UaException {
    Map<Integer, List<DataValue>> values = new TreeMap<>();
    for (DataChangeNotification change : drain(DataChangeNotification.class)) {
      for (MonitoredItemNotification item : change.getMonitoredItems()) {
        values
            .computeIfAbsent(item.getClientHandle().intValue(), handle -> new ArrayList<>())
            .add(item.getValue());
      }
    }
    return values;
  }

  List<Event> events() throws UaException {
    List<Event> events = new ArrayList<>();
    for (EventNotificationList list : drain(EventNotificationList.class)) {
      for (EventFieldList event : list.getEvents()) {
        Map<String, Object> fields =
            new HashMap<>(Map.of("item", event.getClientHandle().intValue()));
        for (int i = 0; i <= FIELDS.size(); i++) {
          fields.put(
              i < FIELDS.size() ? FIELDS.get(i) : "ConditionId", event.getEventFields()[i].value());
        }
        Event received = new Event(fields);
        if (received.words() != null) { // Not a phase or the like.
          events.add(received);
        }
      }
    }
    return events;
  }

  List<String> words() throws UaException {
    return events().stream().map(Event::words).toList();
  }

  private <T> List<T> drain(Class<T> type) throws UaException {
    List<T> news = new ArrayList<>();
    while (true) {
      List<ExtensionObject> data =
          Lists.ofNullable(
              hmi.ua.publish(List.of()).getNotificationMessage().getNotificationData());
      if (data.isEmpty()) {
        return news;
      }
      data.stream()
          .map(each -> hmi.decode(Object.class, each))
          .filter(type::isInstance)
          .map(type::cast)
          .forEach(news::add);
    }
  }
}

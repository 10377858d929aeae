package org.crewsync.opcua.event;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.MethodArguments;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * Routes events to the items on the Server and on their crew, and answers refreshes. Milo's
 * notifier is not used: it knows no crews, and forgets an item that was created disabled.
 */
public final class EventRouter {
  private static final Argument SUBSCRIPTION =
      MethodArguments.declare("SubscriptionId", NodeIds.IntegerId, "");
  private static final Argument ITEM =
      MethodArguments.declare("MonitoredItemId", NodeIds.IntegerId, "");

  private final OpcUaServer server;
  private final CrewNamespace space;

  /** Weak, so that an item's filter goes with it, however Milo ends the item. */
  private final Map<MonitoredEventItem, ClientEventFilter> filters = new WeakHashMap<>();

  /** How many markers each item may have queued since it was last seen empty. */
  private final Map<MonitoredEventItem, Integer> queuedMarkers = new WeakHashMap<>();

  /** The crew of each condition that is retained. */
  private final Map<BaseEventTypeNode, String> retained = new LinkedHashMap<>();

  public EventRouter(OpcUaServer server, CrewNamespace space) {
    this.server = server;
    this.space = space;
  }

  public static boolean isRefresh(CallMethodRequest call) {
    return call.getMethodId().equals(NodeIds.ConditionType_ConditionRefresh)
        || call.getMethodId().equals(NodeIds.ConditionType_ConditionRefresh2);
  }

  public long itemCount() {
    return server.getSubscriptions().values().stream().flatMap(EventRouter::eventItems).count();
  }

  public void setFilter(MonitoredEventItem item, ClientEventFilter filter) {
    synchronized (space) {
      filters.put(item, filter);
    }
  }

  /** The caller holds the namespace's monitor. */
  public void setRetained(String crew, BaseEventTypeNode condition, boolean retain) {
    retained.compute(condition, (same, before) -> retain ? crew : null);
  }

  /** Sends an event, or a condition as it stands. The caller holds the namespace's monitor. */
  public void fire(String crew, BaseEventTypeNode condition) {
    for (Subscription subscription : server.getSubscriptions().values()) {
      eventItems(subscription).forEach(item -> send(item, crew, condition));
    }
  }

  /**
   * Sends a marker, but never into more than half an item's queue, since a flood of them would push
   * alarms out. The caller holds the namespace's monitor.
   */
  public void fireMarker(String crew, BaseEventTypeNode marker) {
    for (Subscription subscription : server.getSubscriptions().values()) {
      for (MonitoredEventItem item : eventItems(subscription).toList()) {
        int queued = item.hasNotifications() ? queuedMarkers.getOrDefault(item, 0) : 0;
        if (queued < item.getQueueSize() / 2) {
          queuedMarkers.put(item, queued + 1);
          send(item, crew, marker);
        }
      }
    }
  }

  /** Resends what is retained, with its EventIds unchanged, to the caller's own items alone. */
  public void refresh(Session session, CallMethodRequest call) throws UaException {
    boolean oneItem = call.getMethodId().equals(NodeIds.ConditionType_ConditionRefresh2);
    MethodArguments inputs =
        MethodArguments.check(
            oneItem ? List.of(SUBSCRIPTION, ITEM) : List.of(SUBSCRIPTION),
            Lists.ofNullable(call.getInputArguments()));
    Subscription subscription =
        server.getSubscriptions().values().stream()
            .filter(candidate -> candidate.getId().longValue() == (long) inputs.number(0))
            .findAny()
            .orElseThrow(() -> new UaException(StatusCodes.Bad_SubscriptionIdInvalid));
    if (!subscription.getSession().equals(session)) {
      throw new UaException(StatusCodes.Bad_UserAccessDenied);
    }
    List<MonitoredEventItem> items =
        eventItems(subscription)
            .filter(item -> !oneItem || item.getId().longValue() == (long) inputs.number(1))
            .toList();
    if (items.isEmpty()) {
      throw new UaException(
          oneItem ? StatusCodes.Bad_MonitoredItemIdInvalid : StatusCodes.Bad_NothingToDo);
    }
    synchronized (space) {
      mark("RefreshStart", NodeIds.RefreshStartEventType, items);
      items.forEach(item -> retained.forEach((condition, crew) -> send(item, crew, condition)));
      mark("RefreshEnd", NodeIds.RefreshEndEventType, items);
    }
  }

  private void send(MonitoredEventItem item, String crew, BaseEventTypeNode condition) {
    NodeId notifier = item.getReadValueId().getNodeId();
    ClientEventFilter filter = filters.get(item);
    if (item.isSamplingEnabled()
        && (notifier.equals(NodeIds.Server) || notifier.equals(space.id(crew)))
        && filter != null
        && filter.matches(condition)) {
      item.onEvent(condition);
    }
  }

  private void mark(String name, NodeId type, List<MonitoredEventItem> items) {
    DetachedEvent marker =
        new DetachedEvent(
                space.getNodeContext(), NodeId.NULL_VALUE, type, EventIds.random(), Instant.now())
            .saying(NodeIds.Server, "Server", name, 1);
    items.stream()
        .filter(MonitoredEventItem::isSamplingEnabled)
        .forEach(item -> item.onEvent(marker));
  }

  private static Stream<MonitoredEventItem> eventItems(Subscription subscription) {
    return subscription.getMonitoredItems().values().stream()
        .filter(MonitoredEventItem.class::isInstance)
        .map(MonitoredEventItem.class::cast);
  }
}

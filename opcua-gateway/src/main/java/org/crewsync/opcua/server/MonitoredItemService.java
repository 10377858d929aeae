package org.crewsync.opcua.server;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.crewsync.opcua.event.ClientEventFilter;
import org.crewsync.opcua.event.EventRouter;
import org.crewsync.opcua.node.Requests;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMonitoredItemServiceSet;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** Creates and modifies monitored items, with bounded queues and event filters that work. */
public final class MonitoredItemService extends DefaultMonitoredItemServiceSet {
  private static final long LONGEST_DATA_QUEUE = 1_000;

  /** Clients often ask for 0 or 1, which would lose all but the end of a refresh. */
  private static final long SHORTEST_EVENT_QUEUE = 1_000;

  private static final long LONGEST_EVENT_QUEUE = 10_000;

  /** Milo makes no event item without a filter. */
  private static final Revised REFUSED =
      new Revised(new MonitoringParameters(uint(0), 0.0, null, uint(0), true), null);

  private final OpcUaServer server;
  private final EventRouter events;
  private final int mostEventItems;

  public MonitoredItemService(OpcUaServer server, EventRouter events, int mostEventItems) {
    super(server);
    this.server = server;
    this.events = events;
    this.mostEventItems = mostEventItems;
  }

  @Override
  public synchronized CreateMonitoredItemsResponse onCreateMonitoredItems(
      ServiceRequestContext context, CreateMonitoredItemsRequest request) throws UaException {
    List<MonitoredItemCreateRequest> asked = limited(request.getItemsToCreate());
    List<Revised> revised = new ArrayList<>();
    Set<Integer> excess = new HashSet<>();
    long room = mostEventItems - events.itemCount();
    for (MonitoredItemCreateRequest item : asked) {
      if (AttributeId.EventNotifier.isEqual(item.getItemToMonitor().getAttributeId())
          && --room < 0) {
        excess.add(revised.size());
        revised.add(REFUSED);
      } else {
        revised.add(revise(item.getRequestedParameters()));
      }
    }
    MonitoredItemCreateRequest[] items = new MonitoredItemCreateRequest[asked.size()];
    Arrays.setAll(
        items,
        i ->
            new MonitoredItemCreateRequest(
                asked.get(i).getItemToMonitor(),
                asked.get(i).getMonitoringMode(),
                revised.get(i).parameters()));
    CreateMonitoredItemsResponse response =
        super.onCreateMonitoredItems(
            context,
            new CreateMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items));
    MonitoredItemCreateResult[] results = requireNonNull(response.getResults());
    for (int i = 0; i < results.length; i++) {
      register(
          request.getSubscriptionId(),
          results[i].getMonitoredItemId(),
          results[i].getStatusCode(),
          revised.get(i));
    }
    excess.forEach(
        i ->
            results[i] =
                new MonitoredItemCreateResult(
                    new StatusCode(StatusCodes.Bad_TooManyMonitoredItems),
                    uint(0),
                    0.0,
                    uint(0),
                    null));
    return response;
  }

  @Override
  public ModifyMonitoredItemsResponse onModifyMonitoredItems(
      ServiceRequestContext context, ModifyMonitoredItemsRequest request) throws UaException {
    List<MonitoredItemModifyRequest> asked = limited(request.getItemsToModify());
    List<Revised> revised =
        asked.stream().map(item -> revise(item.getRequestedParameters())).toList();
    MonitoredItemModifyRequest[] items = new MonitoredItemModifyRequest[asked.size()];
    Arrays.setAll(
        items,
        i ->
            new MonitoredItemModifyRequest(
                asked.get(i).getMonitoredItemId(), revised.get(i).parameters()));
    ModifyMonitoredItemsResponse response =
        super.onModifyMonitoredItems(
            context,
            new ModifyMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items));
    for (int i = 0; i < items.length; i++) {
      StatusCode status = requireNonNull(response.getResults())[i].getStatusCode();
      register(request.getSubscriptionId(), items[i].getMonitoredItemId(), status, revised.get(i));
    }
    return response;
  }

  private record Revised(MonitoringParameters parameters, @Nullable ClientEventFilter filter) {}

  private Revised revise(MonitoringParameters asked) {
    ExtensionObject encoded = asked.getFilter();
    long queue = Math.min(asked.getQueueSize().longValue(), LONGEST_DATA_QUEUE);
    ClientEventFilter filter = null;
    if (Requests.decode(server, encoded) instanceof EventFilter wanted) {
      queue =
          Math.max(
              SHORTEST_EVENT_QUEUE,
              Math.min(asked.getQueueSize().longValue(), LONGEST_EVENT_QUEUE));
      filter = ClientEventFilter.of(server, wanted).orElse(null);
      // Without a filter, Milo answers Bad_MonitoredItemFilterInvalid.
      encoded =
          filter == null
              ? null
              : ExtensionObject.encode(server.getStaticEncodingContext(), filter.forMilo());
    }
    return new Revised(
        new MonitoringParameters(
            asked.getClientHandle(),
            asked.getSamplingInterval(),
            encoded,
            uint(queue),
            asked.getDiscardOldest()),
        filter);
  }

  private void register(
      UInteger subscriptionId, UInteger itemId, StatusCode status, Revised revised) {
    var subscription = server.getSubscriptions().get(subscriptionId);
    if (status.isGood()
        && revised.filter() != null
        && subscription != null
        && subscription.getMonitoredItems().get(itemId) instanceof MonitoredEventItem item) {
      events.setFilter(item, revised.filter());
    }
  }

  private <T> List<T> limited(T @Nullable [] items) throws UaException {
    return Requests.operations(items, server.getConfig().getLimits().getMaxMonitoredItemsPerCall());
  }
}

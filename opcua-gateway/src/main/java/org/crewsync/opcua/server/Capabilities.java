package org.crewsync.opcua.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.crewsync.opcua.history.HistoryService;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceManager;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** Says in the standard's nodes what this server can do. Milo leaves most of them null. */
public final class Capabilities {
  private static final String PROFILES = "http://opcfoundation.org/UA-Profile/Server/";
  private static final List<String> FACETS =
      List.of(
          "StandardUA2022",
          "DataAccess",
          "Methods",
          "StandardEventSubscription",
          "AddressSpaceNotifier",
          "ACBaseCondition",
          "ACRefresh2",
          "ACAddressSpaceInstance",
          "ACEnable",
          "ACAlarm",
          "ACAckAlarm",
          "HistoricalRawData",
          "HistoricalDataAtTime",
          "AggregateHistorical",
          "BaseHistoricalEvent");

  private Capabilities() {}

  public static void advertise(OpcUaServer server, NodeBuilder builder, int mostValues) {
    AddressSpaceManager nodes = server.getAddressSpaceManager();
    BiConsumer<NodeId, Object> set =
        (id, value) ->
            ((UaVariableNode) nodes.getManagedNode(id).orElseThrow())
                .setValue(new DataValue(new Variant(value)));
    set.accept(
        NodeIds.Server_ServerCapabilities_ServerProfileArray,
        FACETS.stream().map(PROFILES::concat).toArray(String[]::new));
    set.accept(NodeIds.HistoryServerCapabilities_AccessHistoryDataCapability, true);
    set.accept(NodeIds.HistoryServerCapabilities_AccessHistoryEventsCapability, true);
    set.accept(NodeIds.HistoryServerCapabilities_ServerTimestampSupported, true);
    set.accept(NodeIds.HistoryServerCapabilities_MaxReturnDataValues, uint(mostValues));
    set.accept(
        NodeIds.HistoryServerCapabilities_MaxReturnEventValues,
        uint(Math.max(1, mostValues / HistoryService.EVENT_WEIGHT)));
    Stream.of(
            NodeIds.HistoryServerCapabilities_InsertDataCapability,
            NodeIds.HistoryServerCapabilities_ReplaceDataCapability,
            NodeIds.HistoryServerCapabilities_UpdateDataCapability,
            NodeIds.HistoryServerCapabilities_DeleteRawCapability,
            NodeIds.HistoryServerCapabilities_DeleteAtTimeCapability,
            NodeIds.HistoryServerCapabilities_InsertEventCapability,
            NodeIds.HistoryServerCapabilities_ReplaceEventCapability,
            NodeIds.HistoryServerCapabilities_UpdateEventCapability,
            NodeIds.HistoryServerCapabilities_DeleteEventCapability,
            NodeIds.HistoryServerCapabilities_InsertAnnotationCapability)
        .forEach(change -> set.accept(change, false));
    HistoryService.aggregates()
        .forEach(
            aggregate ->
                builder.point(
                    NodeIds.HistoryServerCapabilities_AggregateFunctions,
                    NodeIds.Organizes,
                    aggregate));
    ((UaObjectNode) nodes.getManagedNode(NodeIds.Server).orElseThrow())
        .setEventNotifier(NodeBuilder.EVENTS_AND_THEIR_HISTORY);
  }
}

package org.crewsync.opcua.history;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import org.crewsync.core.InputException;
import org.crewsync.historian.History;
import org.crewsync.opcua.model.CrewsFolder;
import org.crewsync.opcua.model.SeriesNodes;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.Requests;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HistoryRead service: the raw values of every series, from the journal. */
public final class HistoryService {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryService.class);

  private final OpcUaServer server;
  private final CrewsFolder crewsFolder;
  private final Supervision supervision;
  private final int mostValues;

  public HistoryService(
      OpcUaServer server, CrewsFolder crewsFolder, Supervision supervision, int mostValues) {
    this.server = server;
    this.crewsFolder = crewsFolder;
    this.supervision = supervision;
    this.mostValues = mostValues;
    advertise(NodeIds.HistoryServerCapabilities_AccessHistoryDataCapability, true);
    advertise(NodeIds.HistoryServerCapabilities_AccessHistoryEventsCapability, false);
    advertise(NodeIds.HistoryServerCapabilities_MaxReturnDataValues, uint(mostValues));
  }

  public HistoryReadResponse read(Actor actor, HistoryReadRequest request) throws UaException {
    History history = supervision.history(actor);
    List<HistoryReadValueId> nodes =
        Requests.operations(
            request.getNodesToRead(),
            server.getConfig().getLimits().getMaxNodesPerHistoryReadData());
    TimestampsToReturn timestamps = request.getTimestampsToReturn();
    if (timestamps != TimestampsToReturn.Source && timestamps != TimestampsToReturn.Both) {
      throw new UaException(
          timestamps == TimestampsToReturn.Server
              ? StatusCodes.Bad_TimestampNotSupported
              : StatusCodes.Bad_TimestampsToReturnInvalid);
    }
    int share = Math.max(1, mostValues / nodes.size());
    HistoryReadResult[] results = new HistoryReadResult[nodes.size()];
    for (int i = 0; i < results.length; i++) {
      try {
        results[i] = read(history, request, nodes.get(i), share);
      } catch (UaException failure) {
        results[i] = new HistoryReadResult(failure.getStatusCode(), null, null);
      } catch (InputException unreadable) {
        LOG.warn("History is not available over OPC UA: {}", unreadable.getMessage());
        results[i] =
            new HistoryReadResult(new StatusCode(StatusCodes.Bad_DataUnavailable), null, null);
      }
    }
    return new HistoryReadResponse(createResponseHeader(request), results, null);
  }

  private HistoryReadResult read(
      History history, HistoryReadRequest request, HistoryReadValueId node, int share)
      throws UaException {
    SeriesNodes.Column column = crewsFolder.column(node.getNodeId()).orElse(null);
    if (column == null) {
      boolean exists = server.getAddressSpaceManager().getManagedNode(node.getNodeId()).isPresent();
      throw new UaException(
          exists ? StatusCodes.Bad_HistoryOperationUnsupported : StatusCodes.Bad_NodeIdUnknown);
    }
    if (request.getReleaseContinuationPoints()) {
      return new HistoryReadResult(
          StatusCode.GOOD, null, null); // The server holds nothing for a point.
    }
    HistoryCursor.Store store =
        (from, to, backward, limit) ->
            history.readings(column.crew(), column.series(), from, to, backward, limit).stream()
                .map(stored -> DataValues.of(stored.reading(), column.field(), stored.time()))
                .toList();
    HistoryCursor cursor;
    if (node.getContinuationPoint() != null && !node.getContinuationPoint().isNullOrEmpty()) {
      cursor = HistoryCursor.decode(node.getContinuationPoint(), column.path());
    } else if (Requests.decode(server, request.getHistoryReadDetails())
            instanceof ReadRawModifiedDetails raw
        && !raw.getIsReadModified()) {
      cursor = HistoryCursor.open(raw, store);
    } else {
      throw new UaException(StatusCodes.Bad_HistoryOperationUnsupported);
    }
    HistoryCursor.Page page = cursor.next(store, share);
    return new HistoryReadResult(
        page.values().isEmpty() ? new StatusCode(StatusCodes.Good_NoData) : StatusCode.GOOD,
        page.rest().map(rest -> rest.encode(column.path())).orElse(null),
        ExtensionObject.encode(
            server.getStaticEncodingContext(),
            new HistoryData(page.values().toArray(DataValue[]::new))));
  }

  private void advertise(NodeId capability, Object value) {
    if (server.getAddressSpaceManager().getManagedNode(capability).orElse(null)
        instanceof UaVariableNode node) {
      node.setValue(new DataValue(new Variant(value)));
    }
  }
}

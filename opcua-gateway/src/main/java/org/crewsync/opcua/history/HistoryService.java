package org.crewsync.opcua.history;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.crewsync.core.InputException;
import org.crewsync.historian.History;
import org.crewsync.opcua.event.ClientEventFilter;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.Requests;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEventFieldList;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadAtTimeDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HistoryRead service: raw, processed and at-time values, and events. */
public final class HistoryService {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryService.class);

  /** An event counts as this many values against the limit on an answer. */
  public static final int EVENT_WEIGHT = 10;

  /** After this long, what is left of a request is put off with continuation points. */
  private static final Duration PATIENCE = Duration.ofSeconds(4);

  private final OpcUaServer server;
  private final CrewNamespace space;
  private final HistoricalVariables variables;
  private final Supervision supervision;
  private final int mostValues;

  public HistoryService(
      CrewNamespace space, HistoricalVariables variables, Supervision supervision, int mostValues) {
    server = space.getNodeContext().getServer();
    this.space = space;
    this.variables = variables;
    this.supervision = supervision;
    this.mostValues = mostValues;
  }

  public static List<NodeId> aggregates() {
    return Aggregate.ALL.stream().map(Aggregate::id).toList();
  }

  public HistoryReadResponse read(Actor actor, HistoryReadRequest request) throws UaException {
    List<HistoryReadValueId> nodes =
        Requests.operations(
            request.getNodesToRead(),
            server.getConfig().getLimits().getMaxNodesPerHistoryReadData());
    Read read = new Read(actor, request, nodes.size());
    HistoryReadResult[] results = new HistoryReadResult[nodes.size()];
    for (int i = 0; i < results.length; i++) {
      try {
        results[i] = read.node(nodes.get(i), i);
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

  /** One request. */
  private final class Read {
    private final long startNanos = System.nanoTime();
    private final History history;
    private final List<CrewView> crews;
    private final @Nullable Object details;
    private final TimestampsToReturn timestamps;
    private final boolean releasing;
    private final int share;

    Read(Actor actor, HistoryReadRequest request, int nodes) throws UaException {
      history = supervision.history(actor);
      crews = supervision.crews(actor);
      details = Requests.decode(server, request.getHistoryReadDetails());
      timestamps = request.getTimestampsToReturn();
      releasing = request.getReleaseContinuationPoints();
      share = Math.max(1, mostValues / nodes);
      if (!(details instanceof ReadEventDetails)
          && (timestamps == null
              || timestamps == TimestampsToReturn.Neither
              || timestamps == TimestampsToReturn.Invalid)) {
        throw new UaException(StatusCodes.Bad_TimestampsToReturnInvalid);
      }
      if (details instanceof ReadProcessedDetails processed
          && Lists.ofNullable(processed.getAggregateType()).size() != nodes) {
        throw new UaException(StatusCodes.Bad_AggregateListMismatch);
      }
    }

    HistoryReadResult node(HistoryReadValueId node, int index) throws UaException {
      NodeId id = node.getNodeId();
      ByteString given = node.getContinuationPoint();
      ByteString point = given == null || given.isNullOrEmpty() ? null : given;
      String key = id.toParseableString();
      HistoricalVariables.Source source = variables.source(id).orElse(null);
      List<CrewView> notified =
          crews.stream()
              .filter(crew -> id.equals(NodeIds.Server) || id.equals(space.id(crew.id())))
              .toList();
      if (server.getAddressSpaceManager().getManagedNode(id).isEmpty()) {
        throw new UaException(StatusCodes.Bad_NodeIdUnknown);
      } else if (releasing) {
        return new HistoryReadResult(StatusCode.GOOD, null, null); // Nothing is held for a point.
      } else if (details instanceof ReadEventDetails asked && !notified.isEmpty()) {
        return events(asked, notified, point, key);
      } else if (source == null) {
        throw new UaException(StatusCodes.Bad_HistoryOperationUnsupported);
      }
      CrewView crew =
          crews.stream().filter(view -> view.id().equals(source.crew())).findFirst().orElseThrow();
      ValueStore store = source.store().apply(history, crew);
      long now = crew.time().toEpochMilli();
      if (details instanceof ReadProcessedDetails asked) {
        NodeId aggregate = requireNonNull(asked.getAggregateType())[index];
        return computed(
            ProcessedValues.of(asked, aggregate, source, store, now), point, key + aggregate);
      } else if (details instanceof ReadAtTimeDetails asked) {
        Interpolation interpolation =
            new Interpolation(source.stepped(), Interpolation.DEFAULTS, now);
        return computed(
            new ValuesAtTimes(store, interpolation, Lists.ofNullable(asked.getReqTimes())),
            point,
            key);
      }
      HistoryCursor cursor;
      if (point != null) {
        cursor = HistoryCursor.decode(point, key);
      } else if (details instanceof ReadRawModifiedDetails raw && !raw.getIsReadModified()) {
        cursor = HistoryCursor.open(raw, store);
      } else {
        throw new UaException(StatusCodes.Bad_HistoryOperationUnsupported);
      }
      HistoryCursor.Page page = cursor.next(store, share);
      return values(page.values(), page.rest().map(rest -> rest.encode(key)).orElse(null));
    }

    private HistoryReadResult computed(ComputedValues all, @Nullable ByteString point, String key)
        throws UaException {
      long position = point == null ? 0 : ContinuationPoints.decode(point, key, 1)[0];
      ContinuationPoints.check(position >= 0 && position <= all.size());
      List<DataValue> page = new ArrayList<>();
      while (position + page.size() < all.size() && page.size() < share && inTime()) {
        page.addAll(all.from(position + page.size(), share - page.size()));
      }
      long next = position + page.size();
      return values(page, next < all.size() ? ContinuationPoints.encode(key, next) : null);
    }

    private HistoryReadResult events(
        ReadEventDetails asked, List<CrewView> notified, @Nullable ByteString point, String key)
        throws UaException {
      ClientEventFilter filter =
          ClientEventFilter.of(server, asked.getFilter())
              .orElseThrow(() -> new UaException(StatusCodes.Bad_EventFilterInvalid));
      HistoryCursor period =
          HistoryCursor.period(
              asked.getStartTime(), asked.getEndTime(), asked.getNumValuesPerNode());
      StoredEvents.Page page =
          new StoredEvents(history, space, notified, filter)
              .read(period, point, key, Math.max(1, share / EVENT_WEIGHT), this::inTime);
      return result(
          new HistoryEvent(page.events().toArray(HistoryEventFieldList[]::new)),
          page.events().isEmpty(),
          page.rest());
    }

    /** The daemon is its values' source, so its time for one is the source's. */
    private HistoryReadResult values(List<DataValue> values, @Nullable ByteString rest) {
      DataValue[] stamped =
          values.stream()
              .map(
                  value ->
                      new DataValue(
                          value.value(),
                          value.statusCode(),
                          timestamps == TimestampsToReturn.Server ? null : value.sourceTime(),
                          timestamps == TimestampsToReturn.Source ? null : value.sourceTime()))
              .toArray(DataValue[]::new);
      return result(new HistoryData(stamped), values.isEmpty(), rest);
    }

    private HistoryReadResult result(
        UaStructuredType data, boolean empty, @Nullable ByteString rest) {
      return new HistoryReadResult(
          empty && rest == null ? new StatusCode(StatusCodes.Good_NoData) : StatusCode.GOOD,
          rest,
          ExtensionObject.encode(server.getStaticEncodingContext(), data));
    }

    private boolean inTime() {
      return System.nanoTime() - startNanos < PATIENCE.toNanos();
    }
  }
}

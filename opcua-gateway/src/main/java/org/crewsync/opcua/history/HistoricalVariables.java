package org.crewsync.opcua.history;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Series;
import org.crewsync.core.settings.Durations;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.TimedStatus;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;

/** The variables that have a history, and where in the journal each one's is. */
public final class HistoricalVariables {
  private static final String SLOPED = "HAConfiguration/Sloped";
  private static final String STEPPED = "HAConfiguration/Stepped";

  /** A stepped variable holds each value until the next; the others are interpolated. */
  record Source(
      String crew,
      boolean stepped,
      boolean numeric,
      BiFunction<History, CrewView, ValueStore> store) {}

  private final NodeBuilder builder;
  private final Map<NodeId, Source> sources = new ConcurrentHashMap<>();

  public HistoricalVariables(NodeBuilder builder) {
    this.builder = builder;
    configure(SLOPED, false);
    configure(STEPPED, true);
  }

  public void addSeries(UaVariableNode node, String crew, Series series, Field field) {
    add(
        node,
        crew,
        (history, view) ->
            withGaps(
                history,
                view,
                (from, to, backward, limit) ->
                    history
                        .readings(
                            crew,
                            series,
                            Instant.ofEpochMilli(from),
                            Instant.ofEpochMilli(to),
                            backward,
                            limit)
                        .stream()
                        .map(stored -> DataValues.of(stored.reading(), field, stored.time()))
                        .toList()));
  }

  /** A variable of a crew's or a seat's status, which an update may lack. */
  public void addStatus(
      UaVariableNode node, String crew, Function<TimedStatus, Optional<DataValue>> value) {
    add(
        node,
        crew,
        (history, view) ->
            withGaps(
                history,
                view,
                (from, to, backward, limit) ->
                    history
                        .statuses(
                            crew,
                            Instant.ofEpochMilli(from),
                            Instant.ofEpochMilli(to),
                            backward,
                            limit)
                        .stream()
                        .map(
                            stored ->
                                value
                                    .apply(stored)
                                    .orElseGet(
                                        () ->
                                            DataValues.of(
                                                null, StatusCodes.Bad_NoData, stored.time())))
                        .toList()));
  }

  public void addActive(UaVariableNode node, String crew, AlarmId alarm) {
    add(node, crew, (history, view) -> new AlarmActiveStore(history, view, alarm));
  }

  /** Call it before the node is deleted, or the configuration that all share would go with it. */
  public void remove(NodeId variable) {
    Source source = requireNonNull(sources.remove(variable));
    builder.unpoint(variable, NodeIds.HasHistoricalConfiguration, configuration(source));
  }

  Optional<Source> source(NodeId variable) {
    return Optional.ofNullable(sources.get(variable));
  }

  private void add(
      UaVariableNode node, String crew, BiFunction<History, CrewView, ValueStore> store) {
    NodeId type = node.getDataType();
    Source source =
        new Source(crew, !type.equals(NodeIds.Double), !type.equals(NodeIds.String), store);
    sources.put(node.getNodeId(), source);
    NodeBuilder.makeHistorical(node);
    builder.point(node.getNodeId(), NodeIds.HasHistoricalConfiguration, configuration(source));
  }

  private NodeId configuration(Source source) {
    return builder.id(source.stepped() ? STEPPED : SLOPED);
  }

  private void configure(String path, boolean stepped) {
    builder.object(
        path,
        NodeBuilder.standard("HA Configuration"),
        NodeIds.HistoricalDataConfigurationType,
        "");
    builder.constant(path, "Stepped", NodeIds.Boolean, stepped);
    builder.constant(path, "ServerTimestampSupported", NodeIds.Boolean, true);
    builder.component(
        path,
        NodeBuilder.standard("AggregateConfiguration"),
        NodeIds.AggregateConfigurationType,
        "");
    String aggregates = path + "/AggregateConfiguration";
    AggregateConfiguration defaults = Interpolation.DEFAULTS;
    builder.constant(
        aggregates, "TreatUncertainAsBad", NodeIds.Boolean, defaults.getTreatUncertainAsBad());
    builder.constant(aggregates, "PercentDataBad", NodeIds.Byte, defaults.getPercentDataBad());
    builder.constant(aggregates, "PercentDataGood", NodeIds.Byte, defaults.getPercentDataGood());
    builder.constant(
        aggregates,
        "UseSlopedExtrapolation",
        NodeIds.Boolean,
        defaults.getUseSlopedExtrapolation());
  }

  private static ValueStore withGaps(History history, CrewView view, ValueStore stored) {
    long present = view.setup().plan().settings().analysis().hop().toMillis();
    NavigableMap<Long, Long> hops = new TreeMap<>(Map.of(Long.MIN_VALUE, present));
    for (RunInfo run : history.runs(Query.ALL.withCrew(view.id()))) {
      String hop = run.settings().get("analysis.hop");
      hops.put(run.start().toEpochMilli(), hop == null ? present : Durations.parse(hop).toMillis());
    }
    return new GapMarkingStore(
        stored,
        time -> requireNonNull(hops.lowerEntry(time)).getValue(),
        view.time().toEpochMilli());
  }
}

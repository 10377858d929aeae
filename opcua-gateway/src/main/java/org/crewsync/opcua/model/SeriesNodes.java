package org.crewsync.opcua.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.opcua.history.HistoricalVariables;
import org.crewsync.opcua.node.AnalogScale;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.jspecify.annotations.Nullable;

/** A crew's series as AnalogItems. Nothing here knows one metric from another. */
public final class SeriesNodes {
  static final AnalogScale INDEX = new AnalogScale(0, 10, "");
  public static final AnalogScale Z = new AnalogScale(-10, 140, "");

  /** One number of one series. */
  record Column(String crew, Series series, Field field) {
    String path() {
      return crew + "/" + series.path() + "/" + name(field);
    }
  }

  /** All that the values depend on. Most notices come between updates, and change none of it. */
  private record Shown(Optional<Instant> updated, boolean stalled, List<Reading> readings) {}

  private final CrewNamespace space;
  private final NodeBuilder builder;
  private final HistoricalVariables history;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private @Nullable Shown shown;

  public SeriesNodes(ModelContext model, String crew, List<Series> all, List<MetricInfo> infos) {
    space = model.space();
    builder = model.builder();
    history = model.history();
    Map<String, MetricInfo> metrics =
        infos.stream().collect(Collectors.toMap(MetricInfo::name, metric -> metric));
    // Shortest first, since the series of a band is also the folder of its channels.
    all.stream()
        .sorted(Comparator.comparing(series -> parts(series).size()))
        .forEach(
            series ->
                PlainAliases.with(crew + "/" + series.scope())
                    .forEach(
                        scope ->
                            build(
                                crew,
                                scope,
                                series,
                                requireNonNull(metrics.get(series.metric())))));
  }

  void show(CrewView view, Instant now) {
    Shown next = new Shown(view.updated(), view.state() == CrewState.STALLED, view.readings());
    if (next.equals(shown)) {
      return;
    }
    boolean updated = shown == null || !shown.updated().equals(next.updated());
    shown = next;
    Map<Series, Reading> readings = new HashMap<>();
    view.readings().forEach(reading -> readings.put(reading.series(), reading));
    columns.forEach(
        (path, column) -> {
          DataValue value = value(view, readings.get(column.series()), column.field());
          if (updated && !next.stalled()) {
            space.set(path, value);
          } else if (value.statusCode().isGood() || value.equals(DataValues.WAITING)) {
            space.setState(path, value);
          } else {
            // It bears the time when the fault was noticed, not the last window's (Part 4, 7.11.3).
            space.setState(
                path, DataValues.of(value.value().value(), value.statusCode().value(), now));
          }
        });
  }

  private static DataValue value(CrewView view, @Nullable Reading reading, Field field) {
    Instant time = view.updated().orElse(view.start());
    if (view.state() == CrewState.STALLED) {
      return DataValues.of(null, StatusCodes.Bad_NoCommunication, time);
    }
    return reading == null ? DataValues.WAITING : DataValues.of(reading, field, time);
  }

  private void build(String crew, String scope, Series series, MetricInfo metric) {
    List<String> parts = parts(series);
    String parent = scope;
    for (String part : parts.subList(0, parts.size() - 1)) {
      parent = builder.folder(parent, part);
    }
    builder.component(
        parent,
        builder.ours(parts.get(parts.size() - 1)),
        space.id(ObjectTypes.SERIES),
        metric.title() + ". " + metric.meaning());
    String folder = parent + "/" + parts.get(parts.size() - 1);
    add(
        folder,
        new Column(crew, series, Field.VALUE),
        new AnalogScale(metric.low(), metric.high(), metric.unit()),
        metric.title());
    if (metric.hasIndex()) {
      add(
          folder,
          new Column(crew, series, Field.INDEX),
          INDEX,
          metric.title() + " over its baseline");
    }
    if (metric.hasZ()) {
      add(
          folder,
          new Column(crew, series, Field.Z),
          Z,
          metric.title() + " in standard deviations above chance");
    }
  }

  private void add(String folder, Column column, AnalogScale scale, String description) {
    UaVariableNode node = builder.analog(folder, name(column.field()), scale, description);
    history.addSeries(node, column.crew(), column.series(), column.field());
    columns.put(space.path(node.getNodeId()), column);
  }

  private static List<String> parts(Series series) {
    return Stream.of(series.metric(), series.band(), series.channels())
        .filter(part -> !part.isEmpty())
        .toList();
  }

  private static String name(Field field) {
    return switch (field) {
      case VALUE -> "Value";
      case INDEX -> "Index";
      case Z -> "Z";
    };
  }
}

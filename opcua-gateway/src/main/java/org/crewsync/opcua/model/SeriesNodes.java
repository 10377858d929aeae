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
import org.crewsync.opcua.node.AnalogScale;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.jspecify.annotations.Nullable;

/** A crew's series as AnalogItems. Nothing here knows one metric from another. */
public final class SeriesNodes {
  static final AnalogScale INDEX = new AnalogScale(0, 10, "");
  public static final AnalogScale Z = new AnalogScale(-10, 140, "");

  /** One number of one series. */
  public record Column(String crew, Series series, Field field) {
    public String path() {
      return crew + "/" + series.path() + "/" + name(field);
    }
  }

  /** All that the values depend on. Most notices come between updates, and change none of it. */
  private record Shown(Optional<Instant> updated, boolean stalled, List<Reading> readings) {}

  private final CrewNamespace space;
  private final NodeBuilder builder;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private @Nullable Shown shown;

  public SeriesNodes(ModelContext model, String crew, List<Series> all, List<MetricInfo> infos) {
    space = model.space();
    builder = model.builder();
    Map<String, MetricInfo> metrics =
        infos.stream().collect(Collectors.toMap(MetricInfo::name, metric -> metric));
    // Shortest first, since the series of a band is also the folder of its channels.
    all.stream()
        .sorted(Comparator.comparing(series -> parts(series).size()))
        .forEach(series -> build(crew, series, requireNonNull(metrics.get(series.metric()))));
  }

  void show(CrewView view) {
    Shown next = new Shown(view.updated(), view.state() == CrewState.STALLED, view.readings());
    if (next.equals(shown)) {
      return;
    }
    shown = next;
    Map<Series, Reading> readings = new HashMap<>();
    view.readings().forEach(reading -> readings.put(reading.series(), reading));
    columns.forEach(
        (path, column) ->
            space.set(path, value(view, readings.get(column.series()), column.field())));
  }

  private static DataValue value(CrewView view, @Nullable Reading reading, Field field) {
    Instant time = view.updated().orElse(view.start());
    if (view.state() == CrewState.STALLED) {
      return DataValues.of(null, StatusCodes.Bad_NoCommunication, time);
    }
    return reading == null ? DataValues.WAITING : DataValues.of(reading, field, time);
  }

  public Optional<Column> column(String path) {
    return Optional.ofNullable(columns.get(path));
  }

  private void build(String crew, Series series, MetricInfo metric) {
    List<String> parts = parts(series);
    String parent = crew + "/" + series.scope();
    for (String part : parts.subList(0, parts.size() - 1)) {
      parent = builder.folder(parent, part);
    }
    builder.component(
        parent,
        builder.ours(parts.get(parts.size() - 1)),
        space.id(ObjectTypes.SERIES),
        metric.title() + ". " + metric.meaning());
    add(
        new Column(crew, series, Field.VALUE),
        new AnalogScale(metric.low(), metric.high(), metric.unit()),
        metric.title());
    if (metric.hasIndex()) {
      add(new Column(crew, series, Field.INDEX), INDEX, metric.title() + " over its baseline");
    }
    if (metric.hasZ()) {
      add(
          new Column(crew, series, Field.Z),
          Z,
          metric.title() + " in standard deviations above chance");
    }
  }

  private void add(Column column, AnalogScale scale, String description) {
    String parent = column.crew() + "/" + column.series().path();
    NodeBuilder.makeHistorical(builder.analog(parent, name(column.field()), scale, description));
    columns.put(column.path(), column);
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

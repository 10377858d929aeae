package org.crewsync.analysis.compare;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.SeparateWindows;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** The windows of one side of a comparison: one phase of a stream of updates. */
public final class ComparedWindows implements Consumer<Update> {
  private static final int PHASES_REMEMBERED = 20;

  /** Which numbers are compared. */
  public record Selection(List<MetricInfo> metrics, Scope scope, Field field) {}

  private final String name;
  private final String phase;
  private final Selection measure;
  private final Map<String, MetricInfo> metrics = new HashMap<>();
  private final Map<Series, SeparateWindows> windows = new LinkedHashMap<>();
  private final Map<Measure, SeparateWindows> coupling =
      new TreeMap<>(Comparator.comparingInt(Measure::rank).thenComparing(Measure::name));
  private final Set<String> phasesSeen = new LinkedHashSet<>();

  public ComparedWindows(String name, String phase, Selection measure) {
    this.name = name;
    this.phase = phase;
    this.measure = measure;
    measure.metrics().stream()
        .filter(metric -> Measure.isSummedUp(metric.name()))
        .forEach(metric -> metrics.merge(metric.name(), metric, ComparedWindows::longer));
  }

  @Override
  public void accept(Update update) {
    if (phasesSeen.size() < PHASES_REMEMBERED) {
      phasesSeen.add(update.phase());
    }
    if (!update.phase().equals(phase)) {
      return;
    }
    for (Reading reading : update.readings()) {
      MetricInfo metric = metrics.get(reading.series().metric());
      if (metric != null && reading.series().scope().equals(measure.scope())) {
        // A phase seldom holds two windows of isc itself, so its blocks are tested in its name.
        Series series =
            metric.name().equals(Isc.BLOCK)
                ? new Series(Isc.NAME, measure.scope())
                : reading.series();
        windows
            .computeIfAbsent(
                series, unused -> new SeparateWindows(metric.window(), measure.field()))
            .add(update.time(), reading);
        if (Measure.readsCoupling(metric.name())) {
          coupling
              .computeIfAbsent(
                  Measure.of(reading.series(), metric, false),
                  unused -> new SeparateWindows(metric.window(), Field.Z))
              .add(update.time(), reading);
        }
      }
    }
  }

  /** The updates that follow are of another recording. */
  void startOver() {
    windows.values().forEach(SeparateWindows::startOver);
    coupling.values().forEach(SeparateWindows::startOver);
  }

  /** The separate windows of each measure of coupling that has any, the better measure first. */
  Map<Measure, double[]> coupling() {
    Map<Measure, double[]> values = new LinkedHashMap<>();
    coupling.forEach((which, own) -> values.put(which, own.sample().values()));
    values.values().removeIf(own -> own.length == 0);
    return values;
  }

  String name() {
    return name;
  }

  Selection measure() {
    return measure;
  }

  /**
   * The series that have any window.
   *
   * @throws InputException if none has
   */
  Map<Series, BoundedSample> samples() {
    Map<Series, BoundedSample> samples = new LinkedHashMap<>();
    windows.forEach((series, own) -> samples.put(series, own.sample()));
    samples.values().removeIf(sample -> sample.moments().count() == 0);
    if (samples.isEmpty()) {
      throw new InputException(Text.oneLine(name) + ": " + whyEmpty());
    }
    return samples;
  }

  private String whyEmpty() {
    if (phasesSeen.isEmpty()) {
      return "there is no data";
    }
    if (!phasesSeen.contains(phase) && windows.isEmpty()) {
      return "there is no phase " + Text.quote(phase) + "; " + Text.suggest(phase, phasesSeen);
    }
    return "no window that lies wholly in %s has a %s for the scope %s; %s"
        .formatted(
            Text.quote(phase),
            measure.field() == Field.INDEX
                ? "baseline index"
                : measure.field().name().toLowerCase(Locale.ROOT),
            measure.scope(),
            windows.isEmpty()
                ? "check the scope, and that the phase outlasts a window"
                : "check the signal, the metrics and the protocol");
  }

  /** With the longest window of any run, no two windows that are tested can overlap. */
  private static MetricInfo longer(MetricInfo one, MetricInfo other) {
    return one.window().compareTo(other.window()) >= 0 ? one : other;
  }
}

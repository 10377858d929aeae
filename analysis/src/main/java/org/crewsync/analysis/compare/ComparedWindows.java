package org.crewsync.analysis.compare;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.SeparateWindows;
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
  public record Measure(List<MetricInfo> metrics, Scope scope, Field field) {}

  private final String name;
  private final String phase;
  private final Measure measure;
  private final Map<String, MetricInfo> metrics = new HashMap<>();
  private final Map<Series, SeparateWindows> windows = new LinkedHashMap<>();
  private final Set<String> phasesSeen = new LinkedHashSet<>();

  public ComparedWindows(String name, String phase, Measure measure) {
    this.name = name;
    this.phase = phase;
    this.measure = measure;
    measure.metrics().stream()
        .filter(metric -> !Isc.isDetail(metric.name()))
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
        windows
            .computeIfAbsent(
                reading.series(), unused -> new SeparateWindows(metric.window(), measure.field()))
            .add(update.time(), reading);
      }
    }
  }

  /** The updates that follow are of another recording. */
  void startOver() {
    windows.values().forEach(SeparateWindows::startOver);
  }

  String name() {
    return name;
  }

  Measure measure() {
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

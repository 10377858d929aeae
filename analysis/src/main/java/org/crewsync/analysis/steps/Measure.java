package org.crewsync.analysis.steps;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.metric.Workload;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/**
 * The one number by which a metric is summed up over a stretch of time: its z if it has one, else
 * its index, else its value. The first two do not depend on a headset's gain.
 *
 * @param name the metric's, and the band's where there is one
 */
public record Measure(String name, String title, Series series, Field field, Duration window) {

  /** The indices of coupling, the better one first. */
  public static final List<String> COUPLING = List.of(Isc.NAME, "bicoherence");

  /** One block of {@code isc} is mostly noise. */
  private static final Duration SHORTEST = Duration.ofSeconds(16);

  /** The crew's measures in these runs: coupling, then workload, then the rest. */
  public static List<Measure> of(List<RunSeries> runs) {
    Map<Series, MetricInfo> all = new LinkedHashMap<>();
    runs.forEach(
        run ->
            run.crewSeries()
                .forEach(
                    series ->
                        all.merge(
                            series,
                            run.metric(series),
                            (one, other) ->
                                one.window().compareTo(other.window()) >= 0 ? one : other)));
    List<Measure> measures = new ArrayList<>();
    all.forEach(
        (series, metric) -> {
          // An index and a value cannot be set against each other, so most runs decide for all.
          long indexed = runs.stream().filter(run -> run.has(series, Field.INDEX)).count();
          long valued = runs.stream().filter(run -> run.has(series, Field.VALUE)).count();
          measures.add(of(series, metric, indexed > 0 && 2 * indexed >= valued));
        });
    return measures.stream().sorted(Comparator.comparingInt(Measure::rank)).toList();
  }

  /** The measure of one series. */
  public static Measure of(Series series, MetricInfo metric, boolean indexed) {
    boolean isc = series.metric().equals(Isc.BLOCK);
    String detail =
        (" " + series.band() + " " + series.channels()).replace("  ", " ").stripTrailing();
    return new Measure(
        (isc ? Isc.NAME : series.metric()) + detail,
        (isc ? "Inter-subject correlation" : metric.title())
            + (detail.isEmpty() ? "" : "," + detail),
        series,
        metric.hasZ() ? Field.Z : indexed ? Field.INDEX : Field.VALUE,
        metric.window());
  }

  /** {@code isc} itself has too long a window for steps, so its blocks stand for it. */
  public static boolean isSummedUp(String metric) {
    return metric.equals(Isc.BLOCK) || !(metric.equals(Isc.NAME) || Isc.isDetail(metric));
  }

  /** Whether a series of this metric is what a measure of coupling reads. */
  public static boolean readsCoupling(String metric) {
    return metric.equals(Isc.BLOCK) || (COUPLING.contains(metric) && !metric.equals(Isc.NAME));
  }

  /** Whether a step's table shows the metric. */
  public static boolean isShownByStep(String metric) {
    return readsCoupling(metric) || metric.equals(Workload.NAME);
  }

  public boolean isCoupling() {
    return readsCoupling(series.metric());
  }

  public boolean isWorkload() {
    return series.metric().equals(Workload.NAME);
  }

  /** Whether its windows are independent standard normals by chance, so that they pool to a z. */
  public boolean isScore() {
    return series.metric().equals(Isc.BLOCK);
  }

  /** The metric's name in {@code analysis.metrics}. */
  public String metric() {
    return isScore() ? Isc.NAME : series.metric();
  }

  /** "score", "z", "index" or "value". */
  public String unit() {
    return isScore() ? "score" : field.name().toLowerCase(Locale.ROOT);
  }

  /** Such as "isc score". */
  public String label() {
    return name + " " + unit();
  }

  /** The shortest stretch that it can measure. */
  public Duration shortest() {
    return window.compareTo(SHORTEST) > 0 ? window : SHORTEST;
  }

  public Measure withScope(Scope scope) {
    return new Measure(name, title, series.withScope(scope), field, window);
  }

  /** Lower comes first. */
  public int rank() {
    return isCoupling() ? COUPLING.indexOf(metric()) : isWorkload() ? 2 : 3;
  }
}

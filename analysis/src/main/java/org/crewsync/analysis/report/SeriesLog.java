package org.crewsync.analysis.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** Sorts readings: the crew's main series are kept in detail, and the rest as means by phase. */
final class SeriesLog {
  private static final int MOST_HEADLINES = 40;

  /** One series in one phase, from the windows wholly inside it. */
  record Means(RunningMean value, RunningMean index, RunningMean z) {
    Means() {
      this(new RunningMean(), new RunningMean(), new RunningMean());
    }

    RunningMean of(Field field) {
      return switch (field) {
        case VALUE -> value;
        case INDEX -> index;
        case Z -> z;
      };
    }
  }

  private final Map<String, MetricInfo> metrics;
  private final Spans coupledByIsc;
  private final Map<Series, Headline> headlines = new LinkedHashMap<>();
  private final Map<Series, Map<String, Means>> means = new LinkedHashMap<>();

  /** {@code coupledByIsc} is when its sequential test held the crew to be coupled. */
  SeriesLog(Map<String, MetricInfo> metrics, Spans coupledByIsc) {
    this.coupledByIsc = coupledByIsc;
    this.metrics = metrics;
  }

  void add(Update update, Coverage.Hop hop) {
    for (Reading reading : update.readings()) {
      Series series = reading.series();
      if (Isc.isDetail(series.metric())) {
        continue;
      }
      Map<String, Means> byPhase = means.get(series);
      if (byPhase == null) {
        byPhase = new HashMap<>();
        means.put(series, byPhase);
        consider(series, update);
      }
      if (reading.withinPhase() && reading.value().isPresent()) {
        Means own = byPhase.computeIfAbsent(hop.phase(), unused -> new Means());
        reading.value().ifPresent(own.value()::add);
        reading.index().ifPresent(own.index()::add);
        reading.z().ifPresent(own.z()::add);
      }
      Headline headline = series.scope() instanceof Scope.Crew ? headlines.get(series) : null;
      if (headline != null) {
        headline.add(reading, hop);
      }
    }
  }

  /** In the order of the settings, though a metric with a shorter window starts sooner. */
  List<Headline> headlines() {
    List<String> order = List.copyOf(metrics.keySet());
    return headlines.values().stream()
        .sorted(Comparator.comparingInt(headline -> order.indexOf(headline.metric.name())))
        .toList();
  }

  Optional<Headline> headline(Series series) {
    return Optional.ofNullable(headlines.get(series));
  }

  /**
   * What the story rests on: {@code isc}, unless it had no value or only {@code bicoherence} showed
   * coupling, as for the alarm. Else, of the metrics that know chance, the one that reads most
   * signal.
   */
  Optional<Headline> lead() {
    boolean byBicoherence =
        headline(new Series("bicoherence", Scope.CREW))
            .filter(other -> other.spells.count() > 0)
            .isPresent();
    Optional<Headline> isc = headline(new Series(Isc.NAME, Scope.CREW));
    if (isc.filter(own -> own.spells.count() > 0 || !(byBicoherence || own.values.isEmpty()))
        .isPresent()) {
      return isc;
    }
    return headlines().stream()
        .filter(headline -> !headline.isIsc() || headlines.size() == 1)
        .filter(headline -> headline.metric.hasZ())
        .min(Comparator.comparing(headline -> headline.metric.window().negated()));
  }

  /** The crew's series that get no chart: single channel pairs, and any beyond the limit. */
  List<Series> minorSeries() {
    return means.keySet().stream()
        .filter(series -> series.scope().equals(Scope.CREW) && !headlines.containsKey(series))
        .toList();
  }

  boolean isCrewOnly() {
    return means.keySet().stream().allMatch(series -> series.scope().equals(Scope.CREW));
  }

  RunningMean moments(Series series, String phase, Field field) {
    Means found = means.getOrDefault(series, Map.of()).get(phase);
    return found == null ? new RunningMean() : found.of(field);
  }

  private void consider(Series series, Update update) {
    MetricInfo metric = metrics.get(series.metric());
    if (metric == null
        || !series.scope().equals(Scope.CREW)
        || headlines.size() == MOST_HEADLINES) {
      return;
    }
    Series overAllChannels = new Series(series.metric(), Scope.CREW, series.band(), "");
    if (series.equals(overAllChannels) || update.reading(overAllChannels).isEmpty()) {
      headlines.put(
          series,
          new Headline(
              series,
              metric,
              metric.name().equals(Isc.NAME) ? Optional.of(coupledByIsc) : Optional.empty()));
    }
  }
}

package org.crewsync.core.pipeline;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.crewsync.core.metric.Estimate;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.quality.DuplicateSignals;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;

/** Computes every metric at one update, and from the pairs the members and the crew. */
final class MetricStage {

  /** A value's index, if its series has a baseline. */
  @FunctionalInterface
  interface Indexer {
    OptionalDouble index(Series series, double value);
  }

  private final boolean gating;
  private final List<MemberTrack> tracks;
  private final List<SeriesLayout> layouts;
  private final CrewListener listener;
  private final DuplicateSignals duplicates;
  private final Windows windows;

  MetricStage(
      CrewPlan plan, List<Metric> metrics, List<MemberTrack> tracks, CrewListener listener) {
    this.gating = plan.settings().quality().enabled();
    this.tracks = tracks;
    this.listener = listener;
    windows = new Windows(tracks);
    layouts = metrics.stream().map(metric -> SeriesLayout.of(metric, plan.members())).toList();
    int longest = layouts.stream().mapToInt(SeriesLayout::window).max().orElse(0);
    duplicates = new DuplicateSignals(plan.members(), longest);
  }

  /** The series that have a baseline of their own. */
  List<Series> indexedSeries() {
    return layouts.stream()
        .filter(layout -> layout.metric().info().hasIndex())
        .flatMap(layout -> layout.measured().stream().map(SeriesLayout.Measured::series))
        .toList();
  }

  /** The problem of a member who shares a signal with another, as of the last update. */
  Optional<String> duplication(MemberTrack member) {
    return duplicates.problem(tracks.indexOf(member));
  }

  /**
   * The readings at one update.
   *
   * @param inRun samples since the run began
   * @param inPhase samples since the phase began
   * @param ofPairs the best that a measure of two members can be
   */
  List<Reading> read(long inRun, long inPhase, Quality ofPairs, Indexer indexer) {
    windows.nextUpdate();
    if (gating) {
      duplicates.advanceTo(
          inRun, seat -> tracks.get(seat).window(List.of(), DuplicateSignals.WINDOW));
    }
    List<SeriesLayout> due = layouts.stream().filter(layout -> inRun >= layout.window()).toList();
    Iterator<Measurement> measurements = measure(due).iterator();
    List<Reading> readings = new ArrayList<>();
    for (SeriesLayout layout : due) {
      boolean withinPhase = inPhase >= layout.window();
      List<Reading> measured = new ArrayList<>();
      for (SeriesLayout.Measured one : layout.measured()) {
        Measurement measurement = measurements.next();
        if (measurement.fault().isPresent()) {
          windows.forgetSums();
          listener.onFault(one.series().metric(), measurement.fault().get());
        }
        Estimate estimate =
            measurement.estimate().atBest(one.from() == one.to() ? Quality.GOOD : ofPairs);
        measured.add(
            estimate.toReading(
                one.series(), indexer.index(one.series(), estimate.value()), withinPhase));
      }
      layout
          .means()
          .forEach(
              (series, parts) ->
                  readings.add(
                      MeanReading.of(
                          series, parts.stream().map(measured::get).toList(), withinPhase)));
      readings.addAll(measured);
    }
    return readings;
  }

  /** In the order of the layouts' series. A pair's metrics share sums, and so stay together. */
  private List<Measurement> measure(List<SeriesLayout> due) {
    List<Measurement> all = new ArrayList<>();
    Map<Integer, List<Measurement>> bySeats = new LinkedHashMap<>();
    for (SeriesLayout layout : due) {
      for (SeriesLayout.Measured one : layout.measured()) {
        boolean copied = duplicates.isDuplicate(one.from()) || duplicates.isDuplicate(one.to());
        Measurement measurement =
            copied ? Measurement.none() : Measurement.of(layout, one, windows);
        all.add(measurement);
        bySeats
            .computeIfAbsent((1 << one.from()) | (1 << one.to()), seats -> new ArrayList<>())
            .add(measurement);
      }
    }
    Measurement.takeAll(List.copyOf(bySeats.values()));
    return all;
  }
}

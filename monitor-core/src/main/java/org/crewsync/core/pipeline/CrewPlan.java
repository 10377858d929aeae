package org.crewsync.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.metric.Metrics;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Series;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.StreamInfo;

/**
 * All that is fixed for one run of a crew.
 *
 * @param carryAllChannels whether {@link CrewListener#onSignal} gets every EEG channel, as raw
 *     recording needs, or only those that the analysis reads
 */
public record CrewPlan(
    String id, List<Seat> seats, PipelineSettings settings, boolean carryAllChannels) {

  public CrewPlan {
    seats = seats.stream().map(seat -> seat.withDefaults(settings.analysis())).toList();
    Ids.require(id);
    Ids.requireCrew(seats.stream().map(Seat::id).toList());
    for (Metric metric : Metrics.create(settings.analysis(), List.of("1"))) {
      for (Seat seat : seats) {
        if (seat.channels().size() > metric.maxChannels()) {
          throw new InputException(
              "%s has %s analysis channels, but %s takes %s at most: name fewer, or leave it out of analysis.metrics"
                  .formatted(
                      seat.id(),
                      seat.channels().size(),
                      metric.info().name(),
                      metric.maxChannels()));
        }
      }
    }
  }

  /** A crew with the usual channels. */
  public static CrewPlan of(String id, List<String> members, PipelineSettings settings) {
    return new CrewPlan(id, members.stream().map(Seat::of).toList(), settings, false);
  }

  /** The same crew with each seat's channels spelled out, so that series can be named by them. */
  public CrewPlan withStreams(Map<String, StreamInfo> streams) {
    List<Seat> named = new ArrayList<>();
    for (Seat seat : seats) {
      StreamInfo stream = streams.get(seat.id());
      named.add(
          stream == null || !seat.channels().isEmpty() ? seat : seat.withUsualChannels(stream));
    }
    return new CrewPlan(id, named, settings, carryAllChannels);
  }

  public List<String> members() {
    return seats.stream().map(Seat::id).toList();
  }

  public List<MetricInfo> metrics() {
    return createMetrics().stream().map(Metric::info).distinct().toList();
  }

  /**
   * Every series, in the order of an update's readings: by metric, then crew, members and pairs.
   */
  public List<Series> series() {
    return createMetrics().stream()
        .flatMap(metric -> SeriesLayout.of(metric, members()).series())
        .toList();
  }

  List<Metric> createMetrics() {
    return Metrics.create(settings.analysis(), channelNames());
  }

  /** The labels where all seats agree on them, and else positions from 1. */
  private List<String> channelNames() {
    List<List<String>> named =
        seats.stream()
            .map(seat -> seat.channels().stream().map(ChannelLabels::shortName).toList())
            .toList();
    List<String> first = named.get(0);
    boolean agreed =
        !first.isEmpty()
            && Set.copyOf(first).size() == first.size()
            && named.stream()
                .allMatch(names -> names.toString().equalsIgnoreCase(first.toString()));
    int count =
        named.stream().mapToInt(names -> names.isEmpty() ? 2 : names.size()).min().orElseThrow();
    return agreed ? first : IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
  }

  /** What a baseline depends on, besides the channels. */
  Map<String, String> baselineSettings() {
    Map<String, String> flat = new TreeMap<>();
    Settings.describe(settings.filter()).forEach((key, value) -> flat.put("filter." + key, value));
    Settings.describe(settings.quality())
        .forEach((key, value) -> flat.put("quality." + key, value));
    settings.analysis().shaping().forEach((key, value) -> flat.put("analysis." + key, value));
    flat.put("members", String.join(",", members()));
    seats.forEach(seat -> flat.put(seat.id() + ".reference", String.join(",", seat.reference())));
    return flat;
  }
}

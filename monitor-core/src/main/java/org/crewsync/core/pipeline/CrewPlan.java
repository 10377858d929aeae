package org.crewsync.core.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.metric.IscSettings;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.metric.Metrics;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Series;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.Scalp;
import org.crewsync.core.signal.StreamInfo;

/**
 * All that is fixed for one run of a crew.
 *
 * @param carryAllChannels whether {@link CrewListener#onSignal} gets every EEG channel, as raw
 *     recording needs, or only those that the analysis reads
 * @param sharedSites the EEG sites that members have in common; empty if that is not known
 */
public record CrewPlan(
    String id,
    List<Seat> seats,
    PipelineSettings settings,
    boolean carryAllChannels,
    List<String> sharedSites) {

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

  /** A crew whose streams are not known yet. */
  public CrewPlan(
      String id, List<Seat> seats, PipelineSettings settings, boolean carryAllChannels) {
    this(id, seats, settings, carryAllChannels, List.of());
  }

  /** A crew with the usual channels. */
  public static CrewPlan of(String id, List<String> members, PipelineSettings settings) {
    return new CrewPlan(id, members.stream().map(Seat::of).toList(), settings, false);
  }

  /** The same crew with each seat's channels spelled out, so that series can be named by them. */
  public CrewPlan withStreams(Map<String, StreamInfo> streams) {
    List<Seat> choosing =
        seats.stream()
            .filter(seat -> seat.channels().isEmpty() && streams.containsKey(seat.id()))
            .toList();
    List<String> shared =
        ChannelLabels.shared(
            choosing.stream()
                .map(seat -> seat.labelsIn(requireNonNull(streams.get(seat.id()))))
                .toList());
    List<Seat> named = new ArrayList<>();
    for (Seat seat : seats) {
      StreamInfo stream = streams.get(seat.id());
      named.add(
          stream == null || !seat.channels().isEmpty()
              ? seat
              : seat.withUsualChannels(stream, shared));
    }
    return new CrewPlan(id, named, settings, carryAllChannels, sitesSharedIn(streams));
  }

  public List<String> members() {
    return seats.stream().map(Seat::id).toList();
  }

  public List<MetricInfo> metrics() {
    return infosOf(createMetrics());
  }

  List<MetricInfo> infosOf(List<Metric> besidesIsc) {
    return Stream.concat(
            isc().stream().flatMap(isc -> isc.metrics().stream()),
            besidesIsc.stream().map(Metric::info).distinct())
        .toList();
  }

  /**
   * Every series, in the order of an update's readings: by metric, then crew, members and pairs.
   */
  public List<Series> series() {
    return Stream.concat(
            isc().stream().flatMap(isc -> isc.series().stream()),
            createMetrics().stream().flatMap(metric -> SeriesLayout.of(metric, members()).series()))
        .toList();
  }

  /** Empty if it is not computed. */
  Optional<Isc> isc() {
    IscSettings own = settings.analysis().isc();
    List<String> named = own.channels().stream().map(ChannelLabels::shortName).distinct().toList();
    return settings.analysis().metrics().contains(Isc.NAME)
        ? Optional.of(new Isc(members(), own.window(), named.isEmpty() ? sharedSites : named))
        : Optional.empty();
  }

  /** The sites that two seats or more have, as the first spells them. */
  private List<String> sitesSharedIn(Map<String, StreamInfo> streams) {
    Map<String, List<String>> spellings = new LinkedHashMap<>();
    for (Seat seat : seats) {
      StreamInfo stream = streams.get(seat.id());
      if (stream == null) {
        return List.of();
      }
      for (String label : seat.sitesIn(stream, settings.analysis().isc())) {
        spellings
            .computeIfAbsent(Scalp.site(label), site -> new ArrayList<>())
            .add(ChannelLabels.shortName(label));
      }
    }
    return spellings.values().stream()
        .filter(names -> names.size() > 1)
        .map(names -> names.get(0))
        .filter(name -> !name.isEmpty())
        .distinct()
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

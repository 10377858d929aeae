package org.crewsync.core.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.metric.IscSettings;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.Scalp;
import org.crewsync.core.signal.StreamInfo;

/**
 * Which of a stream's channels are carried onto the grid, and which of those are conditioned for
 * the metrics: the analysis channels first, then any that only some metric reads.
 */
final class Montage {
  private final List<Integer> carried;
  private final List<String> labels;
  private final int[] conditioned;
  private final int[] reference;
  private final Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
  private final List<String> analysisLabels;
  private final List<String> allLabels;
  private final List<String> iscLabels;
  private final List<Integer> iscPositions;

  Montage(
      Seat seat,
      StreamInfo stream,
      List<Metric> metrics,
      Optional<IscSettings> isc,
      boolean carryAll) {
    List<String> named = aliased(seat, stream);
    List<Integer> all = IntStream.range(0, named.size()).boxed().toList();
    List<Integer> analysis =
        seat.channels().isEmpty() ? ChannelLabels.defaults(named) : find(named, seat.channels());
    Map<List<String>, List<Integer>> inStream = new LinkedHashMap<>(Map.of(List.of(), analysis));
    metrics.forEach(
        metric ->
            inStream.computeIfAbsent(
                metric.channels(),
                wanted -> metric.choose(named).orElseGet(() -> find(named, wanted))));
    inStream.values().removeIf(List::isEmpty);
    List<Integer> sites = isc.map(settings -> sites(named, settings)).orElse(List.of());
    List<Integer> read =
        Stream.concat(inStream.values().stream().flatMap(List::stream), sites.stream())
            .distinct()
            .toList();
    boolean toAverage =
        seat.reference().size() == 1 && seat.reference().get(0).equalsIgnoreCase("all");
    List<Integer> subtracted = toAverage ? all : find(named, seat.reference());

    carried =
        all.stream().filter(c -> carryAll || read.contains(c) || subtracted.contains(c)).toList();
    labels = carried.stream().map(c -> named.get(c).strip()).toList();
    analysisLabels = analysis.stream().map(c -> named.get(c).strip()).toList();
    iscLabels = sites.stream().map(c -> named.get(c).strip()).toList();
    iscPositions = sites.stream().map(read::indexOf).toList();
    allLabels = named.stream().map(String::strip).toList();
    conditioned = read.stream().mapToInt(carried::indexOf).toArray();
    reference = subtracted.stream().mapToInt(carried::indexOf).toArray();
    inStream.forEach(
        (wanted, channels) -> groups.put(wanted, channels.stream().map(read::indexOf).toList()));
  }

  static List<String> aliased(Seat seat, StreamInfo stream) {
    List<String> named = new ArrayList<>(stream.channels());
    seat.aliases()
        .forEach((label, alias) -> named.set(ChannelLabels.find(stream.channels(), label), alias));
    return named;
  }

  /** The stream's channel for each carried one. */
  List<Integer> carried() {
    return carried;
  }

  List<String> carriedLabels() {
    return labels;
  }

  List<String> analysisLabels() {
    return analysisLabels;
  }

  /** Every channel of the stream, carried or not. */
  List<String> allLabels() {
    return allLabels;
  }

  List<String> iscLabels() {
    return iscLabels;
  }

  /** Their positions among the conditioned channels. */
  List<Integer> iscPositions() {
    return iscPositions;
  }

  int conditionedCount() {
    return conditioned.length;
  }

  /** For each {@link Metric#channels()}, the positions among the conditioned channels. */
  Map<List<String>, List<Integer>> groups() {
    return groups;
  }

  /** The carried channel behind a conditioned one. */
  int carriedIndex(int position) {
    return conditioned[position];
  }

  /**
   * One conditioned channel, re-referenced. A blank in any reference blanks it. Not to be changed.
   */
  double[] referenced(int position, double[][] carriedChannels) {
    double[] channel = carriedChannels[conditioned[position]];
    channel = reference.length == 0 ? channel : channel.clone();
    for (int subtracted : reference) {
      for (int i = 0; i < channel.length; i++) {
        channel[i] -= carriedChannels[subtracted][i] / reference.length;
      }
    }
    return channel;
  }

  /** The named sites, or else each site that only one label names. */
  private static List<Integer> sites(List<String> labels, IscSettings settings) {
    if (!settings.channels().isEmpty()) {
      return find(labels, settings.channels());
    }
    List<String> sites = labels.stream().map(Scalp::site).toList();
    return IntStream.range(0, sites.size())
        .filter(c -> Collections.frequency(sites, sites.get(c)) == 1)
        .limit(IscSettings.MAX_SITES)
        .boxed()
        .toList();
  }

  private static List<Integer> find(List<String> labels, List<String> wanted) {
    List<Integer> found = wanted.stream().map(label -> ChannelLabels.find(labels, label)).toList();
    if (Set.copyOf(found).size() < found.size()) {
      throw new InputException("a channel is named twice in " + Text.oneLine(wanted.toString()));
    }
    return found;
  }
}

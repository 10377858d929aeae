package org.crewsync.core.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.coupling.MemberPhases;
import org.crewsync.core.filter.ChannelFilter;
import org.crewsync.core.metric.MemberWindow;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.quality.ChannelGate;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ChannelStatus.Condition;
import org.crewsync.core.signal.Grid;

/** Re-references, filters and gates one member's channels on the grid, and keeps their history. */
final class Conditioner {
  private static final int STATUS_SAMPLES = 32 * Grid.RATE;

  private final Montage montage;
  private final MemberPhases phases;
  private final List<String> analysisLabels;
  private final List<ChannelFilter> filters;
  private final List<ChannelGate> gates;
  private final Map<List<String>, ChannelGroup> groups = new HashMap<>();

  Conditioner(Montage montage, PipelineSettings settings, List<Metric> metrics, long position) {
    this.montage = montage;
    phases = new MemberPhases(montage.iscLabels());
    analysisLabels = montage.analysisLabels();
    filters =
        Stream.generate(() -> new ChannelFilter(settings.filter()))
            .limit(montage.conditionedCount())
            .toList();
    gates =
        Stream.generate(() -> new ChannelGate(settings.quality()))
            .limit(montage.conditionedCount())
            .toList();
    montage
        .groups()
        .forEach(
            (wanted, channels) -> {
              List<Metric> readers =
                  metrics.stream().filter(metric -> metric.channels().equals(wanted)).toList();
              groups.put(wanted, new ChannelGroup(channels, readers, STATUS_SAMPLES, position));
            });
  }

  /**
   * Takes the next step of the carried channels.
   *
   * @param sourceHz the rate at which they were sampled
   * @param blanks for a carried channel, why it has blanks
   */
  void accept(double[][] carried, double sourceHz, IntFunction<Condition> blanks) {
    int length = carried[0].length;
    double[][] raw = new double[filters.size()][];
    double[][] filtered = new double[filters.size()][length];
    for (int c = 0; c < raw.length; c++) {
      raw[c] = montage.referenced(c, carried);
      ChannelFilter filter = filters.get(c);
      for (int i = 0; i < length; i++) {
        filtered[c][i] = filter.next(raw[c][i]);
      }
    }
    groups.values().forEach(group -> group.append(filtered));
    for (int c = 0; c < raw.length; c++) {
      int channel = c;
      int site = montage.iscPositions().indexOf(c);
      if (site >= 0) {
        phases.append(site, raw[c], filtered[c]);
      }
      gates
          .get(c)
          .judge(
              raw[c],
              filtered[c],
              blanks.apply(montage.carriedIndex(c)),
              (from, to) -> {
                groups
                    .values()
                    .forEach(group -> group.exclude(channel, from - length, to - length));
                if (site >= 0) {
                  phases.exclude(site, from, to);
                }
              });
    }
    phases.endStep(sourceHz);
  }

  MemberPhases phases() {
    return phases;
  }

  /** {@code channels} are as {@link Metric#channels()} gives them. Empty if it chose none. */
  Optional<MemberWindow> window(List<String> channels, int length) {
    return Optional.ofNullable(groups.get(channels)).map(group -> group.window(length));
  }

  double usableFraction(long position) {
    return requireNonNull(groups.get(List.<String>of()))
        .usableFraction((int) Math.min(position, STATUS_SAMPLES));
  }

  /** The analysis channels. */
  List<ChannelStatus> channels() {
    return IntStream.range(0, analysisLabels.size())
        .mapToObj(c -> gates.get(c).status(analysisLabels.get(c)))
        .toList();
  }
}

package org.crewsync.core.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.filter.AnalyticFilter;
import org.crewsync.core.metric.AnalyticSignal;
import org.crewsync.core.metric.Band;
import org.crewsync.core.metric.MemberWindow;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.signal.Grid;

/** The history of some of a member's channels, which is usable where all of them are. */
final class ChannelGroup {

  private record BandHistory(List<AnalyticFilter> filters, SignalHistory history) {}

  private final List<Integer> channels;
  private final SignalHistory history;
  private final Map<Band, BandHistory> bands = new HashMap<>();
  private final Map<Integer, MemberWindow> latest = new HashMap<>();

  /** By length. Each window overwrites the one before, which nobody reads again. */
  private final Map<Integer, double[][]> samples = new HashMap<>();

  /**
   * Keeps what the readers need.
   *
   * @param channels positions among the member's conditioned channels
   * @param least how many samples to keep even if no reader needs them
   */
  ChannelGroup(List<Integer> channels, List<Metric> readers, int least, long position) {
    this.channels = channels;
    int longest =
        readers.stream()
            .mapToInt(metric -> (int) Grid.samples(metric.info().window()))
            .reduce(least, Math::max);
    history = new SignalHistory(channels.size(), longest, position);
    for (Metric metric : readers) {
      metric
          .analyticBand()
          .ifPresent(
              band ->
                  bands.computeIfAbsent(
                      band,
                      unused ->
                          new BandHistory(
                              channels.stream()
                                  .map(channel -> new AnalyticFilter(band.lowHz(), band.highHz()))
                                  .toList(),
                              new SignalHistory(
                                  channels.size() * AnalyticSignal.ROWS,
                                  metric.reach(),
                                  position))));
    }
  }

  /** Takes the next step of all the member's conditioned channels. */
  void append(double[][] filtered) {
    double[][] own = channels.stream().map(channel -> filtered[channel]).toArray(double[][]::new);
    history.append(own);
    for (BandHistory band : bands.values()) {
      List<double[]> rows = new ArrayList<>();
      for (int c = 0; c < own.length; c++) {
        double[] re = new double[own[c].length];
        double[] im = new double[own[c].length];
        band.filters().get(c).next(own[c], re, im);
        rows.addAll(AnalyticSignal.rowsOf(re, im));
      }
      band.history().append(rows.toArray(double[][]::new));
    }
  }

  /** See {@link SignalHistory#exclude}. */
  void exclude(int channel, int from, int to) {
    if (channels.contains(channel)) {
      history.exclude(from, to);
      bands.values().forEach(band -> band.history().exclude(from, to));
    }
  }

  double usableFraction(int length) {
    return history.usableFraction(length);
  }

  /** The latest samples. All metrics of one length get the same window, and share its features. */
  MemberWindow window(int length) {
    MemberWindow previous = latest.get(length);
    long start = history.end() - length;
    if (previous != null && previous.start() == start) {
      return previous;
    }
    Map<Band, AnalyticSignal> analytic = new HashMap<>();
    bands.forEach((band, kept) -> analytic.put(band, kept.history().asAnalytic()));
    double[][] rows =
        samples.computeIfAbsent(length, unused -> new double[channels.size()][length]);
    history.copyInto(rows);
    MemberWindow window = new MemberWindow(start, rows, history.usable(length), analytic, previous);
    latest.put(length, window);
    return window;
  }
}

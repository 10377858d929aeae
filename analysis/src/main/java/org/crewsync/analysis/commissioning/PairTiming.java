package org.crewsync.analysis.commissioning;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.crewsync.core.signal.Grid;

/** How much later one device shows the sine than another, in the windows where both show it. */
final class PairTiming {
  /** Milliseconds, by each window's middle in seconds. */
  private final NavigableMap<Double, Double> lags = new TreeMap<>();

  private final SimpleRegression trend = new SimpleRegression();
  private final SimpleRegression samples = new SimpleRegression();

  /** One device's clean windows, by their first sample. */
  record Device(String id, Channel channel, NavigableMap<Integer, SineFit> sines) {}

  PairTiming(Device first, Device second, double hz) {
    double periodMs = 1000 / hz;
    double lag = 0;
    for (Map.Entry<Integer, SineFit> window : first.sines().entrySet()) {
      int start = window.getKey();
      SineFit other = second.sines().get(start);
      if (other == null) {
        continue;
      }
      double seen = (other.phase() - window.getValue().phase()) / (2 * Math.PI) * periodMs;
      // Each lag is the one nearest the last, so drift is followed beyond half a period.
      lag += Math.IEEEremainder(seen - lag, periodMs);
      double seconds = Grid.seconds(start + ChannelSpectrum.WINDOW / 2);
      lags.put(seconds, lag);
      trend.addData(seconds, lag);
      double[] a = first.channel().detrended(start, start + ChannelSpectrum.WINDOW);
      double[] b = second.channel().detrended(start, start + ChannelSpectrum.WINDOW);
      for (int i = 0; i < a.length; i++) {
        samples.addData(a[i], b[i]);
      }
    }
  }

  boolean isKnown() {
    return lags.size() >= ChannelSpectrum.FEWEST_WINDOWS;
  }

  NavigableMap<Double, Double> lagsMs() {
    return lags;
  }

  double correlation() {
    return samples.getR();
  }

  double meanLagMs() {
    return lags.values().stream().mapToDouble(lag -> lag).average().orElseThrow();
  }

  double worstLagMs() {
    return lags.values().stream().mapToDouble(Math::abs).max().orElseThrow();
  }

  double driftPpm() {
    return trend.getSlope() * 1000;
  }

  /** Half the 95% interval, if the windows' errors are independent. */
  double driftDoubtPpm() {
    return trend.getSlopeConfidenceInterval() * 1000;
  }
}

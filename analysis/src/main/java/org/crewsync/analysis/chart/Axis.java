package org.crewsync.analysis.chart;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
import org.crewsync.analysis.statistics.Numbers;

/**
 * Maps numbers onto a stretch of a drawing.
 *
 * @param compressed whether it is linear only near zero, and logarithmic further out
 */
public record Axis(double low, double high, double from, double to, boolean compressed) {
  private static final double KNEE = 4;

  public Axis(double low, double high, double from, double to) {
    this(low, high, from, to, false);
  }

  /** A scale with a little room around the values, and some height even if they are all alike. */
  public static Axis around(DoubleSummaryStatistics values, double from, double to) {
    if (values.getCount() == 0) {
      return new Axis(0, 1, from, to);
    }
    double range = values.getMax() - values.getMin();
    double room = Math.max(range * 0.07, Math.max(Math.abs(values.getMax()) * 1e-4, 1e-7));
    return new Axis(values.getMin() - room, values.getMax() + room, from, to);
  }

  public double at(double value) {
    return from + (to - from) * (bend(value) - bend(low)) / (bend(high) - bend(low));
  }

  /** Round values on the scale, about {@code wanted} of them at most, with their labels. */
  public Map<Double, String> ticks(int wanted) {
    if (compressed) {
      return compressedTicks(Math.abs(to - from) / wanted);
    }
    double rough = (high - low) / wanted;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * DoubleStream.of(1, 2, 5).filter(m -> m * power >= rough).findFirst().orElse(10);
    Map<Double, String> ticks = new LinkedHashMap<>();
    for (long i = (long) Math.ceil(low / step); i * step <= high; i++) {
      ticks.put(i * step, Numbers.fixed(i * step, Numbers.decimals(step * 1.001, 1)));
    }
    return ticks;
  }

  private Map<Double, String> compressedTicks(double room) {
    Map<Double, String> ticks = new LinkedHashMap<>(Map.of(0.0, "0"));
    double last = 0;
    for (double power = 10; power <= high; power *= 10) {
      for (double value : new double[] {power, 3 * power}) {
        if (value <= high && Math.abs(at(value) - at(last)) >= room) {
          ticks.put(value, Numbers.fixed(value, 0));
          last = value;
        }
      }
    }
    return ticks;
  }

  private double bend(double value) {
    return compressed ? FastMath.asinh(value / KNEE) : value;
  }
}

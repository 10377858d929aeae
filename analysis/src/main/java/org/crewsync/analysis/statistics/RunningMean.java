package org.crewsync.analysis.statistics;

import java.util.OptionalDouble;

/** The count, mean and sample standard deviation of a stream of numbers (Welford's method). */
public final class RunningMean {
  private long count;
  private double mean;
  private double squares;

  public void add(double value) {
    count++;
    double step = value - mean;
    mean += step / count;
    squares += step * (value - mean);
  }

  public long count() {
    return count;
  }

  public OptionalDouble mean() {
    return count > 0 ? OptionalDouble.of(mean) : OptionalDouble.empty();
  }

  public OptionalDouble sd() {
    return count > 1 ? OptionalDouble.of(Math.sqrt(squares / (count - 1))) : OptionalDouble.empty();
  }
}

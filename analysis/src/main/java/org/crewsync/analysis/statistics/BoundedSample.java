package org.crewsync.analysis.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * A stream of numbers in bounded memory. Past {@link #CAPACITY} it keeps every second one, then
 * every fourth, and so on; the moments and the extremes still cover them all.
 */
public final class BoundedSample {
  /** More than the windows of an eight-hour shift at the usual hop. */
  public static final int CAPACITY = 8_192;

  /** The five numbers of a box plot. Quartiles interpolate linearly, as NumPy's and R's do. */
  public record Box(double min, double lower, double median, double upper, double max) {}

  private final RunningMean moments = new RunningMean();
  private final DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
  private double[] kept = new double[16];
  private int size;
  private long stride = 1;

  public void add(double value) {
    if (moments.count() % stride == 0) {
      if (size == CAPACITY) {
        size /= 2;
        for (int i = 0; i < size; i++) {
          kept[i] = kept[2 * i];
        }
        stride *= 2;
      } else if (size == kept.length) {
        kept = Arrays.copyOf(kept, 2 * size);
      }
      kept[size++] = value;
    }
    moments.add(value);
    extremes.accept(value);
  }

  public RunningMean moments() {
    return moments;
  }

  /** Those that were kept, in order of arrival. */
  public double[] values() {
    return Arrays.copyOf(kept, size);
  }

  public boolean isThinned() {
    return stride > 1;
  }

  public Optional<Box> box() {
    if (size == 0) {
      return Optional.empty();
    }
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values());
    return Optional.of(
        new Box(
            extremes.getMin(),
            percentile.evaluate(25),
            percentile.evaluate(50),
            percentile.evaluate(75),
            extremes.getMax()));
  }
}

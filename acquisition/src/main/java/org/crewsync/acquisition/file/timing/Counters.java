package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Medians;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** Finds how a device's packet counter runs, which no file states. */
public final class Counters {
  private static final double LEAST_REGULAR = 0.9;

  private Counters() {}

  /** Null unless the values rise evenly and wrap: a mere row number knows nothing of losses. */
  public static StreamInfo.@Nullable Counter infer(double[] counts) {
    if (!Arrays.stream(counts).allMatch(n -> n >= 0 && n <= 1 << 16 && n == Math.rint(n))) {
      return null;
    }
    int[] changes =
        IntStream.range(1, counts.length).filter(i -> counts[i] != counts[i - 1]).toArray();
    if (changes.length < 16) {
      return null;
    }
    double[] rises = Arrays.stream(changes).mapToDouble(i -> counts[i] - counts[i - 1]).toArray();
    double[] lengths = new double[changes.length - 1];
    Arrays.setAll(lengths, i -> changes[i + 1] - changes[i]);
    int step = (int) Medians.of(rises);
    int perPacket = (int) Medians.of(lengths);
    DoubleSummaryStatistics range = Arrays.stream(counts).summaryStatistics();
    boolean wraps = Arrays.stream(rises).anyMatch(rise -> rise < 0);
    // A count of packets too slow to wrap in the samples seen is a Muse's, of 16 bits.
    long modulus = wraps ? (long) (range.getMax() - range.getMin()) + step : 1 << 16;
    boolean regular =
        step > 0
            && share(rises, step) >= LEAST_REGULAR
            && share(lengths, perPacket) >= LEAST_REGULAR
            && (wraps
                ? range.getMin() < step && share(rises, (double) step - modulus) > 0
                : perPacket > 1);
    return regular ? new StreamInfo.Counter(modulus, step, perPacket) : null;
  }

  private static double share(double[] values, double wanted) {
    return (double) Arrays.stream(values).filter(value -> value == wanted).count() / values.length;
  }
}

package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Medians;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** Follows a device's packet counter, whose way of counting no file states. */
public final class Counters {
  private static final double LEAST_REGULAR = 0.9;

  /** A count stored as a scaled signal is not exactly whole. */
  private static final double WHOLE = 0.3;

  /** A count that falls by no more than this is a packet that came twice or late. */
  private static final int MOST_OVERTAKEN = 8;

  private final StreamInfo.Counter counter;
  private double last = Double.NaN;
  private double beforeLast = Double.NaN;
  private long lastAdvance = 1;

  Counters(StreamInfo.Counter counter) {
    this.counter = counter;
  }

  /**
   * How the values count, or null if they do not. The modulus is 0 for what may be a mere row
   * number, whose rising evenly proves nothing.
   */
  public static StreamInfo.@Nullable Counter infer(double[] values) {
    if (!Arrays.stream(values).allMatch(n -> n >= -WHOLE && Math.abs(n - Math.rint(n)) <= WHOLE)) {
      return null;
    }
    double[] counts = Arrays.stream(values).map(n -> (double) Math.round(n)).toArray();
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
    // Whole seconds and the numbers of trials also rise in steps, but no packet is as long.
    if (step <= 0 || perPacket > 64 || share(lengths, perPacket) < LEAST_REGULAR) {
      return null;
    }
    double fall =
        Medians.of(Arrays.stream(rises).filter(rise -> rise < -MOST_OVERTAKEN * step).toArray());
    if (Double.isNaN(fall)) {
      boolean small = Arrays.stream(counts).allMatch(n -> n < 1 << 16);
      // A count of packets too slow to wrap in the samples seen is a Muse's, of 16 bits.
      return share(rises, step) < LEAST_REGULAR || (step > 2 && perPacket != step)
          ? null
          : new StreamInfo.Counter(perPacket > 1 && small ? 1 << 16 : 0, step, perPacket);
    }
    // The usual fall, or the longest where a loss took the only wrap that was seen.
    double lowest = Arrays.stream(counts).min().orElseThrow();
    long modulus = (long) (Arrays.stream(counts).max().orElseThrow() - lowest) + step;
    if (share(rises, fall) * rises.length >= 3) {
      modulus = (long) (step - fall);
    } else if (modulus > 1 << 15 && modulus <= 1 << 16) {
      modulus = 1 << 16;
    }
    boolean regular = share(rises, step) + share(rises, (double) step - modulus) >= LEAST_REGULAR;
    return regular
        ? new StreamInfo.Counter(
            lowest <= step || modulus == 1 << 16 ? modulus : 0, step, perPacket)
        : null;
  }

  /** Each sample's place in the stream, from 0. */
  static double[] places(double[] counts, StreamInfo.Counter counter) {
    Counters counters = new Counters(counter);
    double[] places = new double[counts.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = (i == 0 ? -1 : places[i - 1]) + counters.advance(counts[i]);
    }
    return places;
  }

  /** By how many samples the next one lies after the last: 1 unless some were lost or repeated. */
  long advance(double value) {
    double count = Math.rint(value);
    if (!Double.isFinite(count) || Double.isNaN(last)) {
      last = Double.isFinite(count) ? count : Double.NaN;
      return 1;
    }
    if (count == last) {
      return counter.samplesPerPacket() == 1 ? 0 : 1;
    }
    long advance = 1 + (packets(last, count) - 1) * counter.samplesPerPacket();
    // One count that is out of line with both its neighbours was corrupt.
    if (lastAdvance != 1 && packets(beforeLast, count) == 2) {
      advance = 2 - lastAdvance;
    }
    beforeLast = last;
    last = count;
    lastAdvance = advance;
    return advance;
  }

  private long packets(double from, double to) {
    long rise = (long) (to - from) / counter.step();
    long cycle = counter.modulus() / counter.step();
    if (cycle == 0) {
      return rise < -MOST_OVERTAKEN || rise > 1 << 24 ? 1 : rise;
    }
    long ahead = Math.floorMod(rise, cycle);
    return cycle - ahead <= Math.min(MOST_OVERTAKEN, cycle / 8) ? ahead - cycle : ahead;
  }

  private static double share(double[] values, double wanted) {
    return (double) Arrays.stream(values).filter(value -> value == wanted).count() / values.length;
  }
}

package org.crewsync.core.signal;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples of one stream, in order of arrival. Nobody changes the arrays once the block is made.
 *
 * @param stamps each sample's time in seconds as the source gave it: it may jitter, repeat or step
 * @param microvolts by channel, then sample; NaN where a channel has no value
 * @param counters each sample's packet count, if the stream has a counter
 * @param triggers each sample's trigger code (0 for none) or photodiode level, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Flat arrays keep the sample path free of boxing.
public record SampleBlock(
    double[] stamps,
    double[][] microvolts,
    long @Nullable [] counters,
    double @Nullable [] triggers) {

  public SampleBlock(double[] stamps, double[][] microvolts) {
    this(stamps, microvolts, null, null);
  }

  /** False for NaN, and for what no device measures and the filters would never recover from. */
  public static boolean isSample(double microvolts) {
    return Math.abs(microvolts) <= 1e12;
  }

  public int size() {
    return stamps.length;
  }

  /** The same samples with {@code seconds} added to each stamp. */
  public SampleBlock shifted(double seconds) {
    double[] moved = new double[stamps.length];
    Arrays.setAll(moved, i -> stamps[i] + seconds);
    return new SampleBlock(moved, microvolts, counters, triggers);
  }

  /** The samples from {@code from} up to {@code to}. */
  public SampleBlock slice(int from, int to) {
    return new SampleBlock(
        Arrays.copyOfRange(stamps, from, to),
        Arrays.stream(microvolts)
            .map(c -> Arrays.copyOfRange(c, from, to))
            .toArray(double[][]::new),
        counters == null ? null : Arrays.copyOfRange(counters, from, to),
        triggers == null ? null : Arrays.copyOfRange(triggers, from, to));
  }

  /** These samples and then the next ones, which are of the same stream. */
  public SampleBlock followedBy(SampleBlock next) {
    double[][] channels = new double[microvolts.length][];
    Arrays.setAll(channels, c -> joined(microvolts[c], next.microvolts[c]));
    return new SampleBlock(
        joined(stamps, next.stamps),
        channels,
        counters == null || next.counters == null
            ? null
            : LongStream.concat(Arrays.stream(counters), Arrays.stream(next.counters)).toArray(),
        triggers == null || next.triggers == null ? null : joined(triggers, next.triggers));
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  public SampleBlock withMicrovolts(double[][] channels) {
    return new SampleBlock(stamps, channels, counters, triggers);
  }
}

package org.crewsync.core.signal;

import java.util.Arrays;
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

  public SampleBlock withMicrovolts(double[][] channels) {
    return new SampleBlock(stamps, channels, counters, triggers);
  }
}

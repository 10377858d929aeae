package org.crewsync.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.crewsync.core.signal.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * Interpolates a channel across one lost packet, as the aligner does where all channels lack it.
 * Senders write such a packet as zeros or as NaN. Samples are held back while a dropout may be
 * under way, so the result does not depend on how the stream is cut into blocks.
 */
public final class DropoutFiller {
  private static final double LONGEST_SECONDS = 0.05;

  /** True zeros can adjoin a dropout. */
  private static final double SLACK_SECONDS = 0.012;

  /** Blanks after this many equal values are the rest of a stuck stretch, as recordings hold it. */
  private static final int STUCK = 3;

  private final int longest;
  private final int longestWithSlack;
  private final int leastZeros;
  private final boolean zeros;

  /** By channel, the last samples that were passed on. */
  private final double[][] before;

  private final BitSet filled = new BitSet();
  private @Nullable SampleBlock held;
  private int filledSamples;

  /** With {@code zeros}, a run of exact zeros is a dropout too. */
  public DropoutFiller(double rateHz, int channels, boolean zeros) {
    this.zeros = zeros;
    longest = (int) (LONGEST_SECONDS * rateHz + 1e-9);
    longestWithSlack = longest + (int) (SLACK_SECONDS * rateHz);
    leastZeros = StuckValueScreen.zerosRun(rateHz);
    before = new double[channels][STUCK];
    Arrays.stream(before).forEach(channel -> Arrays.fill(channel, Double.NaN));
  }

  /** The samples that can be passed on now. The argument is not changed. */
  public SampleBlock apply(SampleBlock next) {
    SampleBlock block = held == null ? next : held.followedBy(next);
    double[][] channels = block.microvolts().clone();
    int ready = block.size();
    for (int c = 0; c < channels.length; c++) {
      ready = Math.min(ready, fill(channels, c));
    }
    for (int c = 0; c < channels.length; c++) {
      for (int i = 0; i < STUCK; i++) {
        before[c][i] = valueAt(channels[c], c, ready - STUCK + i);
      }
    }
    filledSamples = filled.get(0, ready).cardinality();
    BitSet rest = filled.get(ready, block.size());
    filled.clear();
    filled.or(rest);
    SampleBlock whole = block.withMicrovolts(channels);
    held = ready == whole.size() ? null : whole.slice(ready, whole.size());
    return held == null ? whole : whole.slice(0, ready);
  }

  /** How many of the samples last passed on have a channel filled in. */
  public int filledSamples() {
    return filledSamples;
  }

  /** At the stream's end: what is held back. */
  public Optional<SampleBlock> rest() {
    filledSamples = filled.cardinality();
    return Optional.ofNullable(held);
  }

  /** Returns where a run of blanks begins whose end is awaited, or else the length. */
  private int fill(double[][] channels, int c) {
    double[] given = channels[c];
    for (int from = 0; from < given.length; from++) {
      if (!isBlank(given[from])) {
        continue;
      }
      int to = from;
      int missing = 0;
      for (; to < given.length && isBlank(given[to]); to++) {
        missing += given[to] == 0 ? 0 : 1;
      }
      double start = valueAt(given, c, from - 1);
      boolean isShort = !isBlank(start) && missing <= longest && to - from <= longestWithSlack;
      if (isShort && to == given.length) {
        return from;
      }
      boolean stuck =
          start == valueAt(given, c, from - 2) && start == valueAt(given, c, from - STUCK);
      if (isShort && (missing == 0 ? to - from >= leastZeros : !stuck)) {
        channels[c] = filledAcross(channels[c], given, from, to, start);
        filled.set(from, to);
      }
      from = to;
    }
    return given.length;
  }

  @SuppressWarnings("ReferenceEquality") // The source's array is copied before its first change.
  private static double[] filledAcross(
      double[] channel, double[] given, int from, int to, double start) {
    double[] own = channel == given ? given.clone() : channel;
    for (int i = from; i < to; i++) {
      own[i] = start + (given[to] - start) * (i - from + 1) / (to - from + 1);
    }
    return own;
  }

  private double valueAt(double[] channel, int c, int position) {
    return position >= 0 ? channel[position] : before[c][STUCK + position];
  }

  private boolean isBlank(double value) {
    return !SampleBlock.isSample(value) || (zeros && value == 0);
  }
}

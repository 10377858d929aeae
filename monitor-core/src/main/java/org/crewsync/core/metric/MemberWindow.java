package org.crewsync.core.metric;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The latest stretch of one member's filtered analysis channels. */
public final class MemberWindow {

  /** Something derived from a member's window, computed once however many pairs need it. */
  @FunctionalInterface
  interface Feature<T> {
    /** {@code previous} is the result for an earlier window, which is not read again afterwards. */
    T compute(MemberWindow window, @Nullable T previous);
  }

  /** Shared by the windows of one unbroken history, which agree wherever they overlap. */
  private final Object signal;

  private final long start;
  private final double[][] channels;
  private final BitSet usable;
  private final Map<Band, AnalyticSignal> analytic;
  private final Map<Feature<?>, Object> earlier;
  private final Map<Feature<?>, Object> features = new HashMap<>();

  /**
   * Takes over the arrays.
   *
   * @param start the grid position of the first sample
   * @param channels by channel, then sample; any value where it is not usable
   * @param previous the same member's last window of this length, for reuse of the overlap
   */
  public MemberWindow(
      long start,
      double[][] channels,
      BitSet usable,
      Map<Band, AnalyticSignal> analytic,
      @Nullable MemberWindow previous) {
    this.analytic = analytic;
    this.start = start;
    this.channels = channels;
    this.usable = usable;
    this.earlier = previous == null ? Map.of() : previous.features;
    this.signal = previous == null ? new Object() : previous.signal;
  }

  public long start() {
    return start;
  }

  public double usableFraction() {
    return (double) usable.cardinality() / length();
  }

  AnalyticSignal analytic(Band band) {
    return requireNonNull(analytic.get(band));
  }

  int length() {
    return channels[0].length;
  }

  int channelCount() {
    return channels.length;
  }

  double[] channel(int position) {
    return channels[position];
  }

  /** Not to be changed. */
  public double[] primary() {
    return channels[channels.length - 1];
  }

  /** Not to be changed. */
  public BitSet usable() {
    return usable;
  }

  public boolean isUsable(int from, int length) {
    return usable.nextClearBit(from) >= from + length;
  }

  @SuppressWarnings("unchecked") // A feature is only ever stored with its own result.
  synchronized <T> T get(Feature<T> feature) {
    T result = (T) features.get(feature);
    if (result == null) {
      result = feature.compute(this, (T) earlier.get(feature));
      features.put(feature, result);
    }
    return result;
  }

  boolean continues(MemberWindow previous) {
    return signal.equals(previous.signal);
  }
}

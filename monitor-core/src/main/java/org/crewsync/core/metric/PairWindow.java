package org.crewsync.core.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Two members' windows over the same time, and the stretches in which both are usable. */
public final class PairWindow {
  private final MemberWindow first;
  private final MemberWindow second;
  private final List<Stretch> stretches;
  private final @Nullable PairWindow forward;
  private final Map<Function<PairWindow, ?>, Object> shared = new HashMap<>();
  private final Map<Object, Object> carried;
  private @Nullable List<PairWindow> halves;

  public PairWindow(MemberWindow first, MemberWindow second) {
    this(first, second, null);
  }

  /** Reuses the sums of {@code previous}, the pair's last window, which is not to be used again. */
  public PairWindow(MemberWindow first, MemberWindow second, @Nullable PairWindow previous) {
    this(
        first,
        second,
        usableInBoth(first, second),
        null,
        previous != null && first.continues(previous.first) && second.continues(previous.second)
            ? previous.carried
            : new HashMap<>());
  }

  private PairWindow(
      MemberWindow first,
      MemberWindow second,
      List<Stretch> stretches,
      @Nullable PairWindow forward,
      Map<Object, Object> carried) {
    this.first = first;
    this.second = second;
    this.stretches = stretches;
    this.forward = forward;
    this.carried = carried;
  }

  /** The same pair the other way round, which shares what has been computed for this one. */
  public PairWindow reversed() {
    return forward != null ? forward : new PairWindow(second, first, stretches, this, carried);
  }

  public double usableFraction() {
    return (double) usableSamples() / first.length();
  }

  MemberWindow first() {
    return first;
  }

  MemberWindow second() {
    return second;
  }

  List<Stretch> stretches() {
    return stretches;
  }

  boolean isReversed() {
    return forward != null;
  }

  /** The first member's channels, then the second's. */
  double[][] channels() {
    int split = first.channelCount();
    double[][] all = new double[split + second.channelCount()][];
    Arrays.setAll(all, c -> c < split ? first.channel(c) : second.channel(c - split));
    return all;
  }

  /** Computes something once for both directions, always from the pair in its original order. */
  @SuppressWarnings("unchecked") // A function is only ever stored with its own result.
  <T> T shared(Function<PairWindow, T> feature) {
    if (forward != null) {
      return forward.shared(feature);
    }
    // Not computeIfAbsent: one feature may ask for another.
    T result = (T) shared.get(feature);
    if (result == null) {
      result = feature.apply(this);
      shared.put(feature, result);
    }
    return result;
  }

  /** Working state that the pair's windows hand on, one to the next. It only saves time. */
  @SuppressWarnings("unchecked") // A key is only ever stored with its own state.
  <T> T carried(Object key, Supplier<T> initial) {
    return (T) carried.computeIfAbsent(key, unused -> initial.get());
  }

  /** Frees state that the next window is unlikely to need. */
  void drop(Object key) {
    carried.remove(key);
  }

  /** The earlier and the later half of the usable samples. */
  List<PairWindow> halves() {
    if (forward != null) {
      return forward.halves().stream().map(PairWindow::reversed).toList();
    }
    if (halves == null) {
      List<Stretch> early = new ArrayList<>();
      List<Stretch> late = new ArrayList<>();
      int wanted = usableSamples() / 2;
      for (Stretch stretch : stretches) {
        int cut = stretch.from() + Math.min(wanted, stretch.length());
        early.add(new Stretch(stretch.from(), cut));
        late.add(new Stretch(cut, stretch.to()));
        wanted -= cut - stretch.from();
      }
      halves =
          List.of(
              new PairWindow(first, second, early, null, carried),
              new PairWindow(first, second, late, null, carried));
    }
    return halves;
  }

  private int usableSamples() {
    return stretches.stream().mapToInt(Stretch::length).sum();
  }

  private static List<Stretch> usableInBoth(MemberWindow first, MemberWindow second) {
    BitSet both = (BitSet) first.usable().clone();
    both.and(second.usable());
    return Stretch.of(both);
  }
}

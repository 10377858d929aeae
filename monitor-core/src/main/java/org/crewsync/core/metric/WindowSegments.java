package org.crewsync.core.metric;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is computed from each segment of a member's window. Overlap with the last one is reused. */
final class WindowSegments<T> {

  /** Computes one segment; null if there is nothing in it to measure. */
  @FunctionalInterface
  interface Measure<T> {
    @Nullable T of(MemberWindow window, int from);
  }

  private final long start;
  private final int stride;
  private final List<@Nullable T> results = new ArrayList<>();

  private WindowSegments(long start, int stride) {
    this.start = start;
    this.stride = stride;
  }

  static <T> MemberWindow.Feature<WindowSegments<T>> feature(
      int length, int stride, Measure<T> measure) {
    return (window, previous) -> {
      WindowSegments<T> segments = new WindowSegments<>(window.start(), stride);
      for (int from = 0; from + length <= window.length(); from += stride) {
        T result = null;
        if (window.isUsable(from, length)) {
          result = previous == null ? null : previous.at(window.start() + from);
          result = result != null ? result : measure.of(window, from);
        }
        segments.results.add(result);
      }
      return segments;
    };
  }

  int count() {
    return results.size();
  }

  /** Null if the segment is not wholly usable. */
  @Nullable T get(int index) {
    return results.get(index);
  }

  /** How far this window is ahead of another. */
  long segmentsAfter(WindowSegments<T> other) {
    return (start - other.start) / stride;
  }

  private @Nullable T at(long position) {
    long offset = position - start;
    boolean known = offset >= 0 && offset % stride == 0 && offset / stride < count();
    return known ? get((int) (offset / stride)) : null;
  }
}

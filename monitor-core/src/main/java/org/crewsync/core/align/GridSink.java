package org.crewsync.core.align;

/** Receives aligned samples. */
@FunctionalInterface
public interface GridSink {
  /**
   * Takes {@code length} of a member's samples from grid position {@code first} on. For each
   * member, positions only rise and are never negative; those skipped are missing.
   *
   * @param microvolts by channel, then sample; NaN where a channel has no value. The arrays may be
   *     longer, and are used again after the call.
   */
  void accept(int member, long first, double[][] microvolts, int length);
}

package org.crewsync.core.pipeline;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.crewsync.core.signal.Grid;

/** A member's aligned samples, in whole steps, waiting for the rest of the crew to catch up. */
final class GridQueue {
  /** Samples further ahead than this come from a wrong clock, and would pile up. */
  private static final long MOST_AHEAD = 120L * Grid.RATE;

  private static final class Step {
    final long first;
    final double[][] channels;
    long filledUpTo;

    Step(long first, int channelCount) {
      this.first = first;
      channels = new double[channelCount][Pipeline.STEP];
      for (double[] channel : channels) {
        Arrays.fill(channel, Double.NaN);
      }
    }
  }

  private final Deque<Step> steps = new ArrayDeque<>();
  private long position;
  private long delivered;
  private long takenUpTo;

  /** Drops the samples whose step has been taken. */
  void add(long first, double[][] channels, int length) {
    if (first >= position + MOST_AHEAD) {
      return;
    }
    delivered = first + length;
    for (long at = Math.max(first, position); at < delivered; at = steps.getLast().filledUpTo) {
      int offset = (int) (at % Pipeline.STEP);
      if (steps.isEmpty() || steps.getLast().first != at - offset) {
        steps.addLast(new Step(at - offset, channels.length));
      }
      Step step = steps.getLast();
      int count = (int) Math.min(Pipeline.STEP - offset, delivered - at);
      for (int c = 0; c < channels.length; c++) {
        System.arraycopy(channels[c], (int) (at - first), step.channels[c], offset, count);
      }
      step.filledUpTo = at + count;
    }
  }

  void clear() {
    steps.clear();
  }

  /** Whether nothing more can come before {@code end}. */
  boolean reaches(long end) {
    return delivered >= end;
  }

  /** How many samples have been missing at the end of what was taken. */
  long silence() {
    return position - takenUpTo;
  }

  /** The next step, with NaN for the samples that have not come. */
  double[][] take(int channelCount) {
    boolean hasCome = !steps.isEmpty() && steps.getFirst().first == position;
    Step step = hasCome ? steps.removeFirst() : new Step(position, channelCount);
    takenUpTo = Math.max(takenUpTo, step.filledUpTo);
    position += Pipeline.STEP;
    return step.channels;
  }
}

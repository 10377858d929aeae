package org.crewsync.core.align;

import java.util.ArrayList;
import java.util.List;

/** Samples that wait because their stamps do not yet say where they belong. */
final class HeldSamples {
  static final int UNSTEADY = -1;

  private static final double LONGEST_SECONDS = 300;
  private static final int LARGEST_BYTES = 32 << 20;
  private static final double LOOK_SECONDS = 0.125;
  private static final int WIDEST_LOOK_SECONDS = 8;

  /** One gap, however long, says nothing about a stream's rate. */
  private static final double LONGEST_COUNTED_STEP_SECONDS = 0.5;

  private final double rate;
  private final int capacity;
  private final List<StampedSample> samples = new ArrayList<>();
  private double newest;
  private double waited;
  private double lookedAt;
  private int unseen;

  HeldSamples(double rate, int channels) {
    this.rate = rate;
    double affordable = Math.min(LONGEST_SECONDS * rate, LARGEST_BYTES / (8.0 * channels + 64));
    capacity = (int) Math.max(affordable, 2 * rate);
  }

  /** Returns whether enough has come since the last time to be worth another look. */
  boolean add(StampedSample sample) {
    if (samples.isEmpty()) {
      newest = sample.stamp();
      waited = 0;
      lookedAt = 0;
      unseen = 0;
    } else if (samples.size() == capacity) {
      samples.subList(0, capacity / 4).clear();
    }
    samples.add(sample);
    waited += Math.max(0, Math.min(sample.stamp() - newest, LONGEST_COUNTED_STEP_SECONDS));
    newest = Math.max(newest, sample.stamp());
    if (++unseen < (int) (LOOK_SECONDS * rate) && waited - lookedAt < 1) {
      return false;
    }
    unseen = 0;
    lookedAt = waited;
    return true;
  }

  List<StampedSample> samples() {
    return samples;
  }

  StampedSample last() {
    return samples.get(samples.size() - 1);
  }

  /** Empties it. */
  List<StampedSample> take() {
    List<StampedSample> taken = List.copyOf(samples);
    samples.clear();
    return taken;
  }

  /** How much signal it holds. */
  double seconds() {
    return samples.size() / rate;
  }

  /** For how long samples have been coming, by their stamps. */
  double waited() {
    return waited;
  }

  /** Where the latest {@code seconds} of signal begin; negative if it holds less. */
  int latest(double seconds) {
    return samples.size() - (int) (seconds * rate);
  }

  /**
   * Finds the shortest final stretch over which stamps keep pace with samples. Longer ones are
   * tried because a stream that comes in long bursts keeps pace only over several of them.
   *
   * @param slack how far the pace may be off, as a fraction
   * @return where it begins, or {@link #UNSTEADY}
   */
  int steadyFrom(int shortestSeconds, double period, double slack, double noise) {
    for (int seconds = shortestSeconds; seconds <= WIDEST_LOOK_SECONDS; seconds *= 2) {
      int from = latest(0.9 * seconds);
      if (from >= 0 && isSteady(from, period, slack, noise)) {
        return from;
      }
    }
    return UNSTEADY;
  }

  boolean isSteady(int from, double period, double slack, double noise) {
    return Math.abs(trend(from, period)) <= noise + slack * (samples.size() - from) / 2 * period;
  }

  /** How much later the promptest sample of the second half is than that of the first. */
  double trend(int from, double period) {
    int middle = (from + samples.size()) / 2;
    return middle == from ? 0 : least(middle, samples.size(), period) - least(from, middle, period);
  }

  private double least(int from, int to, double period) {
    StampedSample origin = last();
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      least = Math.min(least, samples.get(i).lateness(origin, period));
    }
    return least;
  }
}

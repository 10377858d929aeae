package org.crewsync.core.align;

import org.jspecify.annotations.Nullable;

/**
 * Picks the promptest sample of each quarter second. Delivery can only delay a stamp, so these lie
 * closest to the device's clock, whatever bursts and stalls do to the others.
 */
final class Envelope {
  private static final double STRETCH_SECONDS = 0.25;

  /** Stamps rounded to milliseconds err to both sides: their middle is true, not their least. */
  private static final double HALF_ROUNDING_SECONDS = 0.5e-3;

  /**
   * One stretch's promptest sample.
   *
   * @param spread how much later than it the tardiest delivery of the stretch was
   */
  record Point(long index, double time, double spread) {}

  private @Nullable StampedSample first;
  private @Nullable StampedSample previous;
  private long promptest;
  private double least;
  private double most;

  /** Returns a point if this sample begins a new stretch. */
  @Nullable Point add(StampedSample sample, double period) {
    Point finished = null;
    // Samples stamped at once were delivered at once, and only the last of them is on time.
    if (first != null && previous != null && sample.stamp() - previous.stamp() > 0.7 * period) {
      most = Math.max(most, previous.lateness(first, period));
      if ((sample.index() - first.index()) * period >= STRETCH_SECONDS - period / 2) {
        finished = finish(period);
      }
    }
    if (first == null) {
      first = sample;
      least = Double.POSITIVE_INFINITY;
      most = Double.NEGATIVE_INFINITY;
    }
    double lateness = sample.lateness(first, period);
    if (lateness < least) {
      least = lateness;
      promptest = sample.index();
    }
    previous = sample;
    return finished;
  }

  /** Ends the stretch, and returns its point unless it is empty. */
  @Nullable Point finish(double period) {
    if (first == null) {
      return null;
    }
    double spread = Math.max(0, most - least);
    double stamp = first.stamp() + (promptest - first.index()) * period + least;
    first = null;
    return new Point(promptest, stamp + Math.min(spread / 2, HALF_ROUNDING_SECONDS), spread);
  }
}

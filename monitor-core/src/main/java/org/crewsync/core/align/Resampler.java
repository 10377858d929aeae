package org.crewsync.core.align;

import org.crewsync.core.signal.Grid;

/**
 * Turns a run of evenly taken samples, each with its time on the crew's clock, into grid samples. A
 * grid position is written once the run reaches far enough on both sides of it, so nothing is made
 * up at a run's ends. A sample at the grid's rate that lies on a position is copied.
 */
final class Resampler {
  /** In grid periods: about a microsecond, which is what a double keeps of a Unix time. */
  private static final double ON_GRID = 3e-4;

  private final SincKernel kernel;
  private final GridWriter writer;
  private final boolean gridRate;
  private final double[] weights;

  private final double[] positions;
  private final double[][] history;
  private int size;

  /** The last sample at or before the next position to write. */
  private int centre;

  private long position;

  Resampler(double rate, int channels, GridWriter writer) {
    this.kernel = new SincKernel(rate);
    this.writer = writer;
    gridRate = Math.abs(rate / Grid.RATE - 1) < 1e-3;
    weights = new double[kernel.taps()];

    positions = new double[4 * kernel.taps()];
    history = new double[channels][positions.length];
  }

  /** Takes the run's next sample. Times must rise. */
  void add(double seconds, StampedSample sample) {
    for (int channel = 0; channel < history.length; channel++) {
      history[channel][size] = sample.microvolts(channel);
    }
    added(seconds);
  }

  /** Takes the point {@code part / parts} of the way between two samples, for one that was lost. */
  void add(double seconds, StampedSample before, StampedSample after, int part, long parts) {
    for (int channel = 0; channel < history.length; channel++) {
      double from = before.microvolts(channel);
      history[channel][size] = from + (after.microvolts(channel) - from) * part / parts;
    }
    added(seconds);
  }

  private void added(double seconds) {
    positions[size] = seconds * Grid.RATE;
    if (size++ == 0) {
      position = Math.max(writer.next(), (long) Math.ceil(positions[0] - ON_GRID));
    }
    drain(false);
    if (size == positions.length) {
      forget(centre - kernel.reach());
    }
  }

  /** Ends the run: what comes next is not continuous with it. */
  void end() {
    drain(true);
    size = 0;
    centre = 0;
  }

  private void drain(boolean ending) {
    for (; size > 0; position++) {
      while (centre + 1 < size && positions[centre + 1] <= position + ON_GRID) {
        centre++;
      }
      if (gridRate && Math.abs(positions[centre] - position) <= ON_GRID) {
        writer.moveTo(position, history.length);
        for (int channel = 0; channel < history.length; channel++) {
          writer.write(channel, history[channel][centre]);
        }
      } else if (centre + kernel.reach() < size) {
        interpolate();
      } else if (!ending || centre + 1 == size) {
        return;
      }
    }
  }

  private void interpolate() {
    int first = centre - kernel.reach() + 1;
    if (first < 0) {
      return;
    }
    double fraction = (position - positions[centre]) / (positions[centre + 1] - positions[centre]);
    kernel.weights(Math.max(0, fraction), weights);
    writer.moveTo(position, history.length);
    for (int channel = 0; channel < history.length; channel++) {
      // Summing differences keeps a flat or railed stretch exactly flat, whatever its offset.
      double[] samples = history[channel];
      double level = samples[centre];
      double sum = 0;
      for (int tap = 0; tap < weights.length; tap++) {
        sum += weights[tap] * (samples[first + tap] - level);
      }
      writer.write(channel, level + sum);
    }
  }

  private void forget(int samples) {
    size -= samples;
    centre -= samples;
    System.arraycopy(positions, samples, positions, 0, size);
    for (double[] channel : history) {
      System.arraycopy(channel, samples, channel, 0, size);
    }
  }
}

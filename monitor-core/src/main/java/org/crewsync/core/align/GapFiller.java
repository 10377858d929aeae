package org.crewsync.core.align;

import java.util.Locale;
import org.crewsync.core.signal.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Feeds the resampler with unbroken runs. It fills short losses, eases towards a corrected time so
 * that the signal has no seam, and ends the run at anything larger.
 */
final class GapFiller {
  private static final double LONGEST_FILL_SECONDS = 0.05;
  private static final double LARGEST_EASED_SECONDS = 0.04;
  private static final double EASING_SECONDS = 0.25;
  private static final double FASTEST_EASING = 0.02;
  private static final double NEGLIGIBLE_SECONDS = 1e-6;
  private static final double OVERLAP_SECONDS = 2;

  private final GridWriter writer;
  private final Resampler resampler;
  private final RepairCounts repairs;
  private final long longestFill;

  private @Nullable StampedSample last;
  private double time;

  GapFiller(double rate, int channels, GridWriter writer, RepairCounts repairs) {
    this.writer = writer;
    this.repairs = repairs;
    resampler = new Resampler(rate, channels, writer);
    longestFill = (long) (LONGEST_FILL_SECONDS * rate + 1e-9);
  }

  void place(StampedSample sample, double target, double period) {
    long missing = last == null ? -1 : sample.index() - last.index() - 1;
    if (last == null
        || missing < 0
        || missing > longestFill
        || Math.abs(target - time - (missing + 1) * period) > LARGEST_EASED_SECONDS) {
      resampler.end();
      time = target;
    } else {
      for (int k = 1; k <= missing; k++) {

        advance(target - (missing + 1 - k) * period, period);
        resampler.add(time, last, sample, k, missing + 1);
      }
      repairs.interpolated += missing;
      advance(target, period);
    }
    resampler.add(time, sample);
    last = sample;
  }

  void close() {
    resampler.end();
  }

  String problem() {
    double behind = Grid.seconds(writer.next()) - time;
    return last != null && writer.next() > 0 && behind > OVERLAP_SECONDS
        ? String.format(Locale.ROOT, "its timestamps are %.0f s behind its earlier ones", behind)
        : "";
  }

  private void advance(double target, double period) {
    double error = target - time - period;
    double easing = Math.max(-FASTEST_EASING, Math.min(FASTEST_EASING, error / EASING_SECONDS));
    time = Math.abs(error) < NEGLIGIBLE_SECONDS ? target : time + period * (1 + easing);
  }
}

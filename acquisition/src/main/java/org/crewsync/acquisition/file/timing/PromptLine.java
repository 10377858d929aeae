package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Medians;

/**
 * The line through a stream's promptest stamps. Delivery can only make a stamp late, so bursts and
 * stalls do not move it. It works in any unit of time.
 *
 * @param period from sample to sample, or NaN if the stamps do not rise
 * @param scatter of the step from one prompt stamp to the next
 */
record PromptLine(double period, double scatter) {
  private static final int SHORTEST_SPAN = 48;
  private static final int LONGEST_BURST = 2048;
  private static final int SHORTEST_BLOCK = 128;

  /** The share of a block by which prompt stamps may always differ without a loss between them. */
  private static final double SLACK = 0.015;

  /** Fits stamps whose places in the stream a counter, or else their order, gives. */
  static PromptLine fit(double[] stamps, double[] places) {
    int span =
        Math.max(
            1, Math.min(Math.max(SHORTEST_SPAN, 3 * burstLength(stamps, 1)), stamps.length / 3));
    double[] slopes = slopes(stamps, places, span);
    // Once a span holds several bursts, most spans agree.
    while (2 * span <= stamps.length / 3
        && !(slopes[slopes.length * 3 / 4] < 1.4 * slopes[slopes.length / 4])) {
      span *= 2;
      slopes = slopes(stamps, places, span);
    }
    double rough = Medians.of(slopes);
    int last = stamps.length - 1;
    PromptLine line =
        new PromptLine(
            rough > 0 ? rough : (stamps[last] - stamps[0]) / (places[last] - places[0]), 0);
    for (int pass = 0; pass < 3 && line.period > 0; pass++) {
      line = line.refit(stamps, places, Math.max(SHORTEST_BLOCK, span));
    }
    return line.period > 0 ? line : new PromptLine(Double.NaN, 0);
  }

  /**
   * The samples from pause to pause, if pauses come regularly; else 0.
   *
   * @param weight how many times longer than a burst its pause must be
   */
  static int burstLength(double[] stamps, double weight) {
    double[] steps = new double[stamps.length - 1];
    Arrays.setAll(steps, i -> stamps[i + 1] - stamps[i]);
    double usual = Medians.of(Arrays.stream(steps).filter(step -> step > 0).toArray());
    int[] longer = IntStream.range(0, steps.length).filter(i -> steps[i] > 10 * usual).toArray();
    // Where a burst has one stamp, every rise is a pause.
    int[] pauses =
        (longer.length < 3 && Medians.of(steps) == 0)
                || Arrays.stream(steps).filter(step -> step > 0).count() < steps.length / 64
            ? IntStream.range(0, steps.length).filter(i -> steps[i] > 0).toArray()
            : longer;
    int[] lengths =
        IntStream.range(1, pauses.length).map(k -> pauses[k] - pauses[k - 1]).sorted().toArray();
    if (lengths.length < 2) {
      return 0;
    }
    int length = lengths[lengths.length / 2];
    double pause = Medians.of(Arrays.stream(pauses).mapToDouble(i -> steps[i]).toArray());
    boolean regular =
        length <= LONGEST_BURST && (double) length * (pauses.length + 1) > steps.length / 2.0;
    return regular && pause > weight * length * Medians.of(steps) ? length : 0;
  }

  private PromptLine refit(double[] stamps, double[] places, int block) {
    int[] prompt = promptest(stamps, places, block);
    if (prompt.length < 2) {
      return this;
    }
    double[] times = new double[prompt.length - 1];
    double[] counts = new double[times.length];
    Arrays.setAll(times, k -> stamps[prompt[k + 1]] - stamps[prompt[k]]);
    Arrays.setAll(counts, k -> places[prompt[k + 1]] - places[prompt[k]]);
    // The lower median, since losses only ever make a slope steeper.
    double[] slopes =
        IntStream.range(0, times.length).mapToDouble(k -> times[k] / counts[k]).sorted().toArray();
    double typical = slopes[(slopes.length - 1) / 2];
    double[] misfits =
        IntStream.range(0, times.length).mapToDouble(k -> times[k] - counts[k] * typical).toArray();
    double deviation = Medians.deviation(misfits.length > 2 ? misfits : new double[1]);
    double time = 0;
    double count = 0;
    double squares = 0;
    int kept = 0;
    for (int k = 0; k < times.length; k++) {
      if (Math.abs(misfits[k]) <= Math.max(3 * deviation, SLACK * block * typical)) {
        time += times[k];
        count += counts[k];
        squares += misfits[k] * misfits[k];
        kept++;
      }
    }
    return kept == 0 ? this : new PromptLine(time / count, Math.sqrt(squares / kept));
  }

  /** In each block, the promptest of the samples that end a burst. */
  private int[] promptest(double[] stamps, double[] places, int block) {
    IntStream.Builder found = IntStream.builder();
    for (int from = 0; from < stamps.length - 1; from += block) {
      int best = -1;
      for (int i = from; i < Math.min(from + block, stamps.length - 1); i++) {
        if (stamps[i + 1] - stamps[i] >= 0.9 * period
            && (best < 0 || stamps[i] - stamps[best] < (places[i] - places[best]) * period)) {
          best = i;
        }
      }
      if (best >= 0) {
        found.add(best);
      }
    }
    return found.build().toArray();
  }

  private static double[] slopes(double[] stamps, double[] places, int span) {
    return IntStream.range(span, stamps.length)
        .mapToDouble(i -> (stamps[i] - stamps[i - span]) / (places[i] - places[i - span]))
        .sorted()
        .toArray();
  }
}

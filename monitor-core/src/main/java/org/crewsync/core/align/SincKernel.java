package org.crewsync.core.align;

import org.crewsync.core.signal.Grid;

/**
 * A Kaiser-windowed sinc that cuts off at half the lower of a stream's rate and the grid's,
 * tabulated for fractions of an input sample.
 *
 * <p>From 256 Hz up it reaches 31 ms and is flat to 50 Hz within 0.03%, and what would alias into
 * that band is 80 dB down. From 160 to 256 Hz it reaches 8 samples, with the same flatness. Below
 * that it reaches 10 samples and is flat within 0.2%: to 50 Hz from 125 Hz up, and to 40 Hz at 100
 * Hz.
 */
final class SincKernel {
  /** Below this rate 50 Hz is close to the cut-off, and needs a steeper edge. */
  private static final double SLOW_HZ = 160;

  private static final int PHASES_PER_LOBE = 256;

  private final int reach;
  private final int phases;
  private final double[] table;

  SincKernel(double rate) {
    double samplesPerLobe = Math.max(1, rate / Grid.RATE);
    double halfWidth = (rate < SLOW_HZ ? 10 : 8) * samplesPerLobe;
    double beta = rate < SLOW_HZ ? 6.2 : 8;
    reach = (int) Math.ceil(halfWidth);
    phases = (int) Math.ceil(PHASES_PER_LOBE / samplesPerLobe);
    table = new double[(phases + 1) * taps()];
    for (int phase = 0; phase <= phases; phase++) {
      int row = phase * taps();
      double sum = 0;
      for (int tap = 0; tap < taps(); tap++) {
        double distance = tap - (reach - 1) - (double) phase / phases;
        table[row + tap] = sinc(distance / samplesPerLobe) * kaiser(distance / halfWidth, beta);
        sum += table[row + tap];
      }
      for (int tap = 0; tap < taps(); tap++) {
        table[row + tap] /= sum;
      }
    }
  }

  /** How many input samples are needed on each side of an output. */
  int reach() {
    return reach;
  }

  int taps() {
    return 2 * reach;
  }

  /** The weights for an output that lies {@code fraction} of a period after tap reach − 1. */
  void weights(double fraction, double[] into) {
    int phase = Math.min(phases - 1, (int) (fraction * phases));
    double part = fraction * phases - phase;
    int taps = taps();
    int row = phase * taps;
    for (int tap = 0; tap < taps; tap++) {
      into[tap] = table[row + tap] + part * (table[row + taps + tap] - table[row + tap]);
    }
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }

  private static double kaiser(double x, double beta) {
    if (Math.abs(x) >= 1) {
      return 0;
    }
    double quarterSquare = beta * beta * (1 - x * x) / 4;
    double bessel = 1;
    double term = 1;
    for (int k = 1; term > 1e-14; k++) {
      term *= quarterSquare / (k * k);
      bessel += term;
    }
    return bessel;
  }
}

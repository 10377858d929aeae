package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Medians;

/** Estimates a sampling rate from time stamps that jitter, repeat, step back and have gaps. */
public final class Rates {
  public static final double LOWEST_HZ = 99;
  public static final double HIGHEST_HZ = 16_400;

  private static final double[] USUAL = {
    100, 120, 125, 128, 160, 200, 220, 240, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 1200,
    2000, 2048, 2400, 2500, 4000, 4096, 4800, 5000, 8000, 8192, 10_000, 16_000, 16_384
  };

  /** Half the distance between 250 and 256 Hz. */
  private static final double CLOSE = 0.012;

  private static final double CONTRADICTION = 0.1;
  static final double ROUNDING_SECONDS = 0.0011;

  /** Even stamps with pauses this many times as long as they are a loop that reads a buffer. */
  private static final double SURE_BURST = 10;

  private static final double FASTEST_TRIALS_HZ = 2100;

  private Rates() {}

  /** The real rate in Hz, or NaN if the stamps do not rise. */
  public static double measure(double[] stamps) {
    return measure(stamps, inOrder(stamps.length), false);
  }

  /**
   * The same for a device that never pauses, so that all regular pauses are those between bursts.
   */
  public static double measureUnbroken(double[] stamps) {
    return measure(stamps, inOrder(stamps.length), true);
  }

  /** The places of samples of which none is known to be lost. */
  static double[] inOrder(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  /** The same, given each sample's place in the stream. */
  static double measure(double[] stamps, double[] places, boolean unbroken) {
    if (stamps.length < 2) {
      return Double.NaN;
    }
    double[] steps = spans(stamps, 1);
    double typical = Medians.of(spans(stamps, Math.max(1, Math.min(48, stamps.length / 4))));
    double limit = Math.max(1.5 * typical, typical + ROUNDING_SECONDS);
    double[] even = Arrays.stream(steps).filter(step -> step >= 0 && step <= limit).toArray();
    double period = Arrays.stream(even).average().orElse(0);
    // Short steps make up for long ones, which then are late packets and not losses.
    long hurried =
        Arrays.stream(steps)
            .filter(step -> step < typical - Math.min(0.9 * typical, ROUNDING_SECONDS))
            .count();
    if (hurried > 0.002 * steps.length
        || even.length < 0.9 * steps.length
        || !(Math.abs(period / typical - 1) < 0.03)
        || PromptLine.burstLength(
                stamps, unbroken || period < 1 / FASTEST_TRIALS_HZ ? 1 : SURE_BURST)
            > 0) {
      period = PromptLine.fit(stamps, places).period();
    }
    return period > 0 ? 1 / period : Double.NaN;
  }

  /** The usual rate that is close, or else the measured one to six digits. */
  public static double nominal(double measured) {
    double nearest = USUAL[0];
    for (double usual : USUAL) {
      nearest = Math.abs(usual - measured) < Math.abs(nearest - measured) ? usual : nearest;
    }
    return Math.abs(measured / nearest - 1) <= CLOSE
        ? nearest
        : Double.parseDouble(String.format(Locale.ROOT, "%.6g", measured));
  }

  public static boolean contradicts(double measured, double stated) {
    return !(Math.abs(measured / stated - 1) <= CONTRADICTION);
  }

  public static String contradiction(double stated, double measured) {
    return "declares "
        + Input.number(stated)
        + " Hz, but its samples arrive at "
        + Math.round(measured)
        + " Hz; if the time stamps are wrong, give the true rate with --rate";
  }

  private static double[] spans(double[] stamps, int samples) {
    double[] spans = new double[stamps.length - samples];
    Arrays.setAll(spans, i -> (stamps[i + samples] - stamps[i]) / samples);
    return spans;
  }
}

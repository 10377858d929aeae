package org.crewsync.acquisition.file.timing;

import java.util.Arrays;
import java.util.Locale;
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
  private static final double ROUNDING_SECONDS = 0.0011;

  private Rates() {}

  /** The real rate in Hz, or NaN if the stamps do not rise. */
  public static double measure(double[] stamps) {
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
        || !(Math.abs(period / typical - 1) < 0.03)) {
      period = burstyPeriod(steps);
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

  /** The slope of a line through each stretch between gaps, which whole bursts do not bias. */
  private static double burstyPeriod(double[] steps) {
    double[] rising = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
    if (rising.length == 0) {
      return 0;
    }
    double gap = Math.max(0.6, 3 * rising[(int) (0.9 * (rising.length - 1))]);
    double covariance = 0;
    double variance = 0;
    for (int from = 0, to; from < steps.length; from = to + 1) {
      to = from;
      while (to < steps.length && Math.abs(steps[to]) <= gap) {
        to++;
      }
      double middle = (to - from) / 2.0;
      double time = 0;
      variance += middle * middle;
      for (int i = 1; i <= to - from; i++) {
        time += steps[from + i - 1];
        covariance += (i - middle) * time;
        variance += (i - middle) * (i - middle);
      }
    }
    return covariance / variance;
  }

  private static double[] spans(double[] stamps, int samples) {
    double[] spans = new double[stamps.length - samples];
    Arrays.setAll(spans, i -> (stamps[i + samples] - stamps[i]) / samples);
    return spans;
  }
}

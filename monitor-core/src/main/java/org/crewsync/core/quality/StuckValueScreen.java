package org.crewsync.core.quality;

import org.crewsync.core.series.ChannelStatus.Condition;
import org.crewsync.core.signal.SampleBlock;

/**
 * Blanks runs of one repeated value in a channel as it comes from the device, since resampling
 * would hide them. A run's first few samples pass; {@link ChannelGate}'s margin removes those.
 */
public final class StuckValueScreen {
  /** Quantised EEG repeats a value now and then, and the more often the faster it is sampled. */
  private static final double FLAT_SECONDS = 0.1;

  private static final double ZEROS_SECONDS = 0.03;
  private static final double RAIL_SECONDS = 0.015;

  /** A repeated extreme is a rail only once the channel has swung this far. */
  private static final double RAIL_SPAN_MICROVOLTS = 200;

  private final int flatRun;
  private final int zerosRun;
  private final int railRun;
  private double previous = Double.NaN;
  private int run;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private Condition lastFault = Condition.MISSING;

  public StuckValueScreen(double rateHz) {
    flatRun = Math.max(12, (int) Math.ceil(FLAT_SECONDS * rateHz));
    zerosRun = zerosRun(rateHz);
    railRun = Math.max(4, (int) Math.ceil(RAIL_SECONDS * rateHz));
  }

  /** The fewest exact zeros in a row that are no signal. */
  static int zerosRun(double rateHz) {
    return Math.max(6, (int) Math.ceil(ZEROS_SECONDS * rateHz));
  }

  /**
   * The next samples, with NaN for those that are stuck. The argument is not changed, and is copied
   * only if one is.
   */
  public double[] apply(double[] microvolts) {
    double[] screened = microvolts;
    for (int i = 0; i < screened.length; i++) {
      Condition condition = classify(screened[i]);
      if (condition != Condition.USABLE) {
        lastFault = condition;
        screened = screened == microvolts ? microvolts.clone() : screened;
        screened[i] = Double.NaN;
      }
    }
    return screened;
  }

  /** Why the latest blank is blank. */
  public Condition lastFault() {
    return lastFault;
  }

  private Condition classify(double value) {
    if (!SampleBlock.isSample(value)) {
      return Condition.MISSING;
    }
    run = value == previous ? Math.min(run + 1, flatRun) : 1;
    previous = value;
    if (value < lowest) {
      lowest = value;
    }
    if (value > highest) {
      highest = value;
    }
    if (run < railRun) {
      return Condition.USABLE;
    }
    if (value == 0 && run >= zerosRun) {
      return Condition.ZEROS;
    }
    if ((value == lowest || value == highest) && highest - lowest > RAIL_SPAN_MICROVOLTS) {
      return Condition.RAILED;
    }
    return run >= flatRun ? Condition.FLAT : Condition.USABLE;
  }
}

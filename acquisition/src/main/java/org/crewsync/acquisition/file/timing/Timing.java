package org.crewsync.acquisition.file.timing;

import java.util.Objects;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Probe;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/**
 * A stream's rate and the time of each sample, from all the evidence: what its file declares, its
 * counter, its stamps and the user.
 */
public final class Timing {
  /** Fewer stamps than this cannot contradict anything. */
  private static final int FEWEST_STAMPS = 200;

  private static final double NOTABLE_DEVIATION = 0.02;

  private final Signals signals;
  private final @Nullable Column column;
  private final StreamInfo.@Nullable Counter counter;
  private double rate;
  private @Nullable String objection;

  /** Whether the stamps are wrong, so that samples are counted instead. */
  private boolean counted;

  /** Whether the stamps may have been computed from the number of samples. */
  private boolean even = true;

  private @Nullable Delivery delivery;
  private double rounding;
  private double roundingError;

  private Timing(Signals signals, Probe probe, @Nullable Column column) {
    this.signals = signals;
    this.column = column;
    counter = column == null ? null : Counters.infer(probe.values(column));
    rate = signals.clock().rate();
  }

  /**
   * Learns from the first samples.
   *
   * @param column the counter, if there is one
   */
  public static Timing of(Signals signals, Probe probe, @Nullable Column column) {
    Timing timing = new Timing(signals, probe, column);
    if (signals.clock().times() != Signals.Times.COMPUTED) {
      double[] stamps = probe.stamps();
      timing.learn(
          stamps,
          column == null || timing.counter == null
              ? Rates.inOrder(stamps.length)
              : Counters.places(probe.values(column), timing.counter));
    }
    return timing;
  }

  /** Nominal, in Hz. */
  public double rate() {
    return rate;
  }

  /** When the first sample was taken, which may be before it was stamped. */
  public Origin origin() {
    return signals.clock().origin().plus(delivery == null ? 0 : delivery.first());
  }

  /** How far mended times may be off, in seconds. They are too even to show that themselves. */
  public double stampError() {
    if (delivery != null && delivery.bursts()) {
      // Scatter alone understates it, as even the promptest stamps are late.
      return delivery.resolution() + 2 * delivery.scatter();
    }
    return roundingError;
  }

  /** Why the times cannot be used, if they cannot. */
  public @Nullable String objection() {
    return objection;
  }

  /** How the counter runs, if its counting on proves that nothing was lost. */
  public StreamInfo.@Nullable Counter counting() {
    return counter != null && counter.modulus() > 0 ? counter : null;
  }

  /** The cursor with right times, in seconds from the {@link #origin}. */
  public RowCursor apply(RowCursor source) {
    RowCursor cursor = counted ? Restamped.counted(source, rate) : source;
    if (rounding > 0) {
      cursor = EvenTimes.apply(cursor, rate, rounding);
    }
    if (even && column != null && counter != null) {
      cursor = new CountedLosses(cursor, signals, column, counter, rate);
    }
    return delivery == null ? cursor : new LateStamps(cursor, signals, delivery, column, counter);
  }

  private void learn(double[] stamps, double[] places) {
    // Even runs between regular pauses are bursts, not trials, if a counter or the rate says so.
    double measured = Rates.measure(stamps, places, true);
    double stated = Objects.requireNonNullElse(signals.input().options().rate(), rate);
    if (stated > 0 ? Rates.contradicts(measured, stated) : counting() == null) {
      measured = Rates.measure(stamps, places, false);
    }
    settleRate(stamps, measured);
    if (counted || objection != null || Rates.contradicts(measured, rate)) {
      even = counted;
      return;
    }
    even = areEven(stamps, 1 / measured);
    // Even stamps that ignore a loss would make all samples before it look late.
    delivery =
        Delivery.of(
            stamps,
            even ? Rates.inOrder(stamps.length) : places,
            1 / measured,
            signals.clock().origin().seconds());
    if (delivery.resolution() >= Delivery.TOLERATED_SECONDS) {
      String step = Input.number(delivery.resolution()) + " s";
      warn(
          "has times only to "
              + step
              + ", so its samples are spaced evenly, and its clock may be off by up to "
              + step
              + "; --align start or trigger does not depend on it");
    }
    if (signals.clock().times() == Signals.Times.WRITTEN && !delivery.bursts()) {
      rounding =
          EvenTimes.tolerance(
              stamps, rate, signals.columns().stream().anyMatch(each -> each.owner() != null));
      roundingError = rounding > 0 ? EvenTimes.error(stamps, rate) : 0;
    }
  }

  private void settleRate(double[] stamps, double measured) {
    Double given = signals.input().options().rate();
    rate = given != null ? given : rate;
    if (rate == 0) {
      if (!Double.isFinite(measured)) {
        throw signals
            .input()
            .error(
                signals.subject()
                    + "has no rising times to tell its sampling rate; give it with --rate");
      }
      rate = Rates.nominal(measured);
    } else if (!Rates.contradicts(measured, rate)) {
      if (Math.abs(measured / rate - 1) > NOTABLE_DEVIATION && stamps.length >= FEWEST_STAMPS) {
        warn(Rates.contradiction(rate, measured));
      }
    } else if (given != null) {
      counted = true;
      warn(
          "has time stamps for "
              + Input.number(measured)
              + " Hz; they are ignored for the given "
              + Input.number(given)
              + " Hz, so gaps cannot be seen");
    } else if (stamps.length >= FEWEST_STAMPS) {
      objection = signals.subject() + Rates.contradiction(rate, overall(stamps, measured));
    }
  }

  private void warn(String problem) {
    signals.input().warn(signals.subject() + problem);
  }

  /** Whether the stamps are a period apart but for rounding and gaps. */
  private static boolean areEven(double[] stamps, double period) {
    double tolerance = Math.min(Rates.ROUNDING_SECONDS, 0.3 * period);
    int longer = 0;
    for (int i = 1; i < stamps.length; i++) {
      double excess = stamps[i] - stamps[i - 1] - period;
      if (excess < -tolerance) {
        return false;
      }
      longer += excess > tolerance ? 1 : 0;
    }
    return longer <= stamps.length / 20;
  }

  /** Samples over time, which users can check, unless gaps make that misleading. */
  private static double overall(double[] stamps, double measured) {
    double plain = (stamps.length - 1) / (stamps[stamps.length - 1] - stamps[0]);
    return Rates.contradicts(plain, measured) ? measured : plain;
  }
}

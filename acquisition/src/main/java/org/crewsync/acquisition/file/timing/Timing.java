package org.crewsync.acquisition.file.timing;

import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.RowCursor;
import org.jspecify.annotations.Nullable;

/**
 * A stream's nominal rate, settled between what its file declares, its stamps and the user.
 *
 * @param counted whether the stamps are wrong or absent, so that samples are counted instead
 */
public record Timing(double rate, boolean counted, @Nullable String objection) {
  /** Fewer stamps than this cannot contradict anything. */
  private static final int FEWEST_STAMPS = 200;

  /**
   * Settles the rate.
   *
   * @param subject names the stream in messages, if the file has several
   * @param stamps the first ones, in seconds; none if the file has no times
   * @param declared in Hz, or 0
   */
  public static Timing of(Input input, String subject, double[] stamps, double declared) {
    Double given = input.options().rate();
    double measured = Rates.measure(stamps);
    double stated = given != null ? given : declared;
    if (stated == 0) {
      if (!Double.isFinite(measured)) {
        throw input.error(
            subject + "has no rising times to tell its sampling rate; give it with --rate");
      }
      return new Timing(Rates.nominal(measured), false, null);
    }
    if (stamps.length == 0) {
      return new Timing(stated, true, null);
    }
    if (!Rates.contradicts(measured, stated) || (given == null && stamps.length < FEWEST_STAMPS)) {
      return new Timing(stated, false, null);
    }
    if (given == null) {
      return new Timing(
          stated, false, subject + Rates.contradiction(stated, overall(stamps, measured)));
    }
    input.warn(
        subject
            + "has time stamps for "
            + Input.number(measured)
            + " Hz; they are ignored for the given "
            + Input.number(given)
            + " Hz, so gaps cannot be seen");
    return new Timing(given, true, null);
  }

  public RowCursor apply(RowCursor cursor) {
    return counted ? Restamped.counted(cursor, rate) : cursor;
  }

  /** Samples over time, which users can check, unless gaps make that misleading. */
  private static double overall(double[] stamps, double measured) {
    double plain = (stamps.length - 1) / (stamps[stamps.length - 1] - stamps[0]);
    return Rates.contradicts(plain, measured) ? measured : plain;
  }
}

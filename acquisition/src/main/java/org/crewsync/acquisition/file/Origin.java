package org.crewsync.acquisition.file;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.crewsync.acquisition.recording.RunTag;
import org.jspecify.annotations.Nullable;

/**
 * When a stream's first sample was taken.
 *
 * @param seconds on the file's own clock
 * @param unixSeconds the same moment by the calendar, or NaN if the file does not tell
 * @param run the run of ours that recorded the stream, if one did
 */
public record Origin(double seconds, double unixSeconds, @Nullable RunTag run) {
  /** 1980: no computer has been running for so long. */
  private static final double EARLIEST_UNIX = 315_532_800;

  private static final double LATEST_UNIX = 1e10;

  /** On a clock that counts Unix time if its size says so. */
  public static Origin of(double seconds) {
    return new Origin(seconds, isUnix(seconds) ? seconds : Double.NaN, null);
  }

  public static boolean isUnix(double seconds) {
    return seconds >= EARLIEST_UNIX && seconds < LATEST_UNIX;
  }

  /** The origin of a stream that begins this much later. */
  public Origin plus(double later) {
    return new Origin(seconds + later, unixSeconds + later, run);
  }

  /** Whether the file's own clock is the calendar. */
  public boolean absolute() {
    return seconds == unixSeconds;
  }

  /** The calendar time {@code later} seconds on, to the microsecond. */
  public Optional<Instant> instant(double later) {
    return Double.isNaN(unixSeconds)
        ? Optional.empty()
        : Optional.of(
            Instant.EPOCH.plus(Math.round((unixSeconds + later) * 1e6), ChronoUnit.MICROS));
  }

  public String describe(double later) {
    return absolute()
        ? instant(later).orElseThrow().truncatedTo(ChronoUnit.MILLIS).toString()
        : Input.number(seconds + later) + " s";
  }
}

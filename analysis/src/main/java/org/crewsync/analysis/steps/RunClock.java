package org.crewsync.analysis.steps;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;

/**
 * What a log's times are set against.
 *
 * @param start the moment from which elapsed times count
 * @param dated false for a recording that does not know when it was made
 * @param length how long the run lasted, if that is known before it is played
 * @param zone of the log's times that carry none
 */
public record RunClock(Instant start, boolean dated, Optional<Duration> length, ZoneId zone) {
  /** A recording with no clock counts from 1970. */
  public static RunClock ofRecording(Optional<Instant> start, ZoneId zone) {
    return new RunClock(start.orElse(Instant.EPOCH), start.isPresent(), Optional.empty(), zone);
  }
}

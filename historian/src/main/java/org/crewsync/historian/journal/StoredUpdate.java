package org.crewsync.historian.journal;

import java.util.Optional;
import org.crewsync.core.series.Update;
import org.crewsync.historian.CrewStatus;
import org.crewsync.historian.TimedStatus;

/** A row of the table {@code frame}: an update, with its place in the journal. */
public record StoredUpdate(long seq, Update update, Optional<CrewStatus> status) {
  /** How many points it is in InfluxDB. */
  public static int points(Update update, Optional<CrewStatus> status) {
    return update.readings().size() + update.members().size() + (status.isPresent() ? 1 : 0);
  }

  public long millis() {
    return update.time().toEpochMilli();
  }

  TimedStatus withoutReadings() {
    return new TimedStatus(
        update.time(), update.elapsed(), update.phase(), status, update.members());
  }
}

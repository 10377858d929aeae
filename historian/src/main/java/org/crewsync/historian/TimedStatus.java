package org.crewsync.historian;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.crewsync.core.series.MemberStatus;

/**
 * A stored update without its readings.
 *
 * @param elapsed since the start of its run
 * @param crew empty in rows of journal version 1, and where the crew's state was never shown
 * @param members empty for a crew-only crew
 */
public record TimedStatus(
    Instant time,
    Duration elapsed,
    String phase,
    Optional<CrewStatus> crew,
    List<MemberStatus> members) {}

package org.crewsync.historian;

import org.crewsync.core.series.CrewEvent;

/**
 * A stored event. Its crew, time and ordinal identify it.
 *
 * @param ordinal its place among its crew's events of the same millisecond
 */
public record NumberedEvent(CrewEvent event, long ordinal) {}

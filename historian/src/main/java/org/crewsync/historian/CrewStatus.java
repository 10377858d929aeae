package org.crewsync.historian;

/**
 * How a crew as a whole stood after an update.
 *
 * @param state its name in outputs, such as {@code coupled}
 * @param watching whether a loss of teamwork would have raised the alarm
 */
public record CrewStatus(String state, boolean watching) {}

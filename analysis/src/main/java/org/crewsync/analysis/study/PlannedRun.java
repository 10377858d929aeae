package org.crewsync.analysis.study;

import java.util.Map;

/**
 * One row of a study's table.
 *
 * @param files the cell as it was typed; empty for a stored shift
 * @param ratings by their columns' heads; without those that the row leaves blank
 */
record PlannedRun(
    String name,
    String crew,
    String condition,
    String files,
    String shift,
    String protocol,
    String events,
    String eventsOffset,
    Map<String, Double> ratings) {}

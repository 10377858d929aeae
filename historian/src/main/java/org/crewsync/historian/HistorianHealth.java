package org.crewsync.historian;

/**
 * How storing and forwarding are doing. A problem is a line of plain words, or empty. A point is a
 * reading, a seat's or a crew's status, or an event.
 *
 * @param storageProblem the cause for {@code StorageFailure}
 * @param backlogProblem the cause for {@code HistorianBacklog}: a point has waited too long
 * @param forwardingProblem why the last request to InfluxDB failed, however short the backlog is
 * @param pointsWaiting in the journal and not yet in InfluxDB; an upper bound
 * @param pointsSetAside in the journal and refused for good by InfluxDB
 * @param pointsLost since the start, because the journal was unusable for longer than memory lasted
 */
public record HistorianHealth(
    String storageProblem,
    String backlogProblem,
    String forwardingProblem,
    long pointsWaiting,
    long pointsSetAside,
    long pointsLost,
    long journalBytes) {}

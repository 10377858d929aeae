package org.crewsync.supervision;

import java.time.Instant;
import java.util.function.Function;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.historian.RunInfo;

/**
 * A crew that is ready to be run.
 *
 * @param recorder makes the raw signal's recorder, given the run's start
 * @param record makes what the journal keeps of the run's settings and sources, given its start
 */
public record CrewRun(
    CrewSetup setup,
    CrewInput input,
    Function<Instant, CrewListener> recorder,
    Function<Instant, RunInfo> record) {}

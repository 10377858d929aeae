package org.crewsync.analysis.study;

import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;

/** A run that could be played, with its event log. */
record MeasuredRun(PlannedRun planned, PlayedRun played, EventLog log) {
  RunSeries series() {
    return played.series();
  }

  String crew() {
    return planned.crew();
  }

  /** The mean while at work; NaN if there is none. */
  double mean(Measure measure) {
    return RunSeries.mean(measure, series().atWork(measure));
  }
}

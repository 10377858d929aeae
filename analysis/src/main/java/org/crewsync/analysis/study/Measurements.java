package org.crewsync.analysis.study;

import java.util.List;
import java.util.Map;
import org.crewsync.analysis.steps.RunSeries;

/**
 * What playing a study gave, in the order of its table.
 *
 * @param problems why each of the other runs could not be used
 * @param reused how many runs were not played again
 */
record Measurements(
    List<MeasuredRun> runs,
    Map<PlannedRun, String> problems,
    List<Control> controls,
    int reused,
    List<String> warnings) {
  /** A run, and the pairs that its people make with those of {@code lender}. */
  record Control(MeasuredRun host, MeasuredRun lender, RunSeries pseudoPairs) {}
}

package org.crewsync.daemon.report;

import java.util.List;
import org.crewsync.analysis.compare.Condition;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;

/** The phase of each side of a comparison, and whose number is compared. */
public record Sides(String firstPhase, String secondPhase, Scope scope, Field field) {
  public boolean shareAPhase() {
    return firstPhase.equals(secondPhase);
  }

  Condition first(String source, List<MetricInfo> metrics) {
    return condition(firstPhase, source, metrics);
  }

  Condition second(String source, List<MetricInfo> metrics) {
    return condition(secondPhase, source, metrics);
  }

  private Condition condition(String phase, String source, List<MetricInfo> metrics) {
    return new Condition(
        phase + " in " + source, phase, new Condition.Measure(metrics, scope, field));
  }
}

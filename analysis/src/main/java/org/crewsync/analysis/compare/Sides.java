package org.crewsync.analysis.compare;

import java.util.List;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;

/** The phase of each side of a comparison, and whose number is compared. */
public record Sides(String firstPhase, String secondPhase, Scope scope, Field field) {
  public boolean shareAPhase() {
    return firstPhase.equals(secondPhase);
  }

  public ComparedWindows first(String source, List<MetricInfo> metrics) {
    return condition(firstPhase, source, metrics);
  }

  public ComparedWindows second(String source, List<MetricInfo> metrics) {
    return condition(secondPhase, source, metrics);
  }

  private ComparedWindows condition(String phase, String source, List<MetricInfo> metrics) {
    return new ComparedWindows(
        phase + " in " + source, phase, new ComparedWindows.Selection(metrics, scope, field));
  }
}

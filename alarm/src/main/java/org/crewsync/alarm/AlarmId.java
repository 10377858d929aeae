package org.crewsync.alarm;

import org.crewsync.core.series.Scope;

/** One alarm of a crew: a rule's name, and whom it watches. */
public record AlarmId(Scope scope, String name) {
  public static final AlarmId TEAMWORK_DEGRADED = new AlarmId(Scope.CREW, "TeamworkDegraded");

  public static final AlarmId SHARED_INTERFERENCE = new AlarmId(Scope.CREW, "SharedInterference");

  /** Beneath the crew: {@code alarms/TeamworkDegraded} or {@code ro/alarms/SignalLost}. */
  public String path() {
    return (scope.equals(Scope.CREW) ? "" : scope + "/") + "alarms/" + name;
  }
}

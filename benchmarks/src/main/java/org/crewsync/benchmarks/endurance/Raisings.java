package org.crewsync.benchmarks.endurance;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.alarm.Transition;
import org.crewsync.benchmarks.endurance.ShiftScript.Fault;
import org.crewsync.core.series.CrewEvent;

/**
 * The alarms that were raised, set against the planted faults.
 *
 * @param missed the faults that did not raise their alarm exactly once
 * @param others the raisings that no fault accounts for
 */
record Raisings(List<Fault> missed, List<CrewEvent> others) {
  static Raisings of(List<Fault> faults, List<CrewEvent> events) {
    List<CrewEvent> others = new ArrayList<>(events.stream().filter(Raisings::isRaising).toList());
    List<Fault> missed = new ArrayList<>();
    for (Fault fault : faults) {
      int before = others.size();
      others.removeIf(raising -> tellsOf(raising, fault));
      if (before - others.size() != 1) {
        missed.add(fault);
      }
    }
    return new Raisings(missed, others);
  }

  private static boolean isRaising(CrewEvent event) {
    return event.kind() == CrewEvent.Kind.ALARM
        && event.state().equals(Transition.RAISED.toString());
  }

  private static boolean tellsOf(CrewEvent raising, Fault fault) {
    return raising.name().equals(fault.alarm().name())
        && raising.scope().equals(fault.alarm().scope().toString())
        && raising.time().isAfter(fault.from())
        && !raising.time().isAfter(fault.to());
  }
}

package org.crewsync.benchmarks.endurance;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.series.Scope;

/**
 * What truly happens in every shift. The room is empty for a minute, and the new people rest while
 * they are fitted and give a baseline. Then they work, with a loss of teamwork and an electrode off
 * in each hour. No fault falls in a baseline, so each must raise its alarm.
 */
record ShiftScript(int hours) {
  static final Duration ARRIVAL = Duration.ofSeconds(60);
  static final Duration FITTED = Duration.ofSeconds(80);
  static final String PROTOCOL = "baseline=90,task";

  private static final int REST_SECONDS = 180;
  private static final int LOSS_FROM = 1500;
  private static final int LOSS_SECONDS = 120;
  private static final int OFF_FROM = 2520;
  private static final int OFF_SECONDS = 60;
  private static final AlarmId SIGNAL_LOST = new AlarmId(new Scope.Member("to"), "SignalLost");

  /** A planted fault, and the alarm that must be raised while it lasts. */
  record Fault(AlarmId alarm, Instant from, Instant to) {}

  Duration length() {
    return Duration.ofHours(hours);
  }

  /** For the simulator. */
  String scenario() {
    StringBuilder steps = new StringBuilder("repeat,rest=" + REST_SECONDS);
    for (int hour = 0; hour < hours; hour++) {
      steps
          .append(",coupled=" + (LOSS_FROM - (hour == 0 ? REST_SECONDS : 0)))
          .append(",uncoupled=" + LOSS_SECONDS)
          .append(",coupled=" + (OFF_FROM - LOSS_FROM - LOSS_SECONDS))
          .append(",coupled+off:to=" + OFF_SECONDS)
          .append(",coupled=" + (3600 - OFF_FROM - OFF_SECONDS));
    }
    return steps.toString();
  }

  List<Fault> faults(Instant shiftBegins) {
    List<Fault> faults = new ArrayList<>();
    for (int hour = 0; hour < hours; hour++) {
      Instant loss = shiftBegins.plus(Duration.ofHours(hour)).plusSeconds(LOSS_FROM);
      Instant off = shiftBegins.plus(Duration.ofHours(hour)).plusSeconds(OFF_FROM);
      faults.add(new Fault(AlarmId.TEAMWORK_DEGRADED, loss, loss.plusSeconds(LOSS_SECONDS)));
      faults.add(new Fault(SIGNAL_LOST, off, off.plusSeconds(OFF_SECONDS)));
    }
    return faults;
  }
}

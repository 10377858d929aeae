package org.crewsync.supervision;

import java.time.Instant;
import java.util.Optional;
import org.crewsync.alarm.AlarmBoard;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.supervision.ShiftState.Stage;

/**
 * Sees to it that nobody is judged by what was measured of the people before. For the crew's
 * thread.
 */
final class ShiftControl {
  private final CrewPlan plan;
  private final Instant start;
  private final Pipeline pipeline;
  private final AlarmBoard alarms;
  private final Object alarmLock;
  private final CrewListener listener;
  private final SeatAbsences absences;
  private ShiftState state = ShiftState.NONE;

  ShiftControl(
      CrewPlan plan,
      Instant start,
      Pipeline pipeline,
      AlarmBoard alarms,
      Object alarmLock,
      CrewListener listener) {
    this.plan = plan;
    this.start = start;
    this.pipeline = pipeline;
    this.alarms = alarms;
    this.alarmLock = alarmLock;
    this.listener = listener;
    absences = new SeatAbsences(plan.members(), plan.settings().analysis().hop());
  }

  ShiftState state() {
    return state;
  }

  SeatAbsences absences() {
    return absences;
  }

  void restore(ShiftState stored) {
    moveTo(stored.notAfter(start));
    if (state.stage() == Stage.ENDED) {
      plan.members().forEach(seat -> pipeline.setPaused(seat, true));
    }
  }

  void startShift(String user, String note, Instant now) {
    announce(ShiftChange.STARTED, Scope.CREW, user, note, now);
    changeEveryone(ShiftState.of(Stage.FITTING, now), "a new shift has started", user, now);
  }

  void endShift(String user, String note, Instant now) {
    requireShift();
    changeEveryone(ShiftState.of(Stage.ENDED, now), "the shift has ended", user, now);
    announce(ShiftChange.ENDED, Scope.CREW, user, note, now);
  }

  void changeSeat(String seat, String user, String note, Instant now) {
    setPaused(seat, false);
    announce(ShiftChange.SEAT_CHANGED, new Scope.Member(seat), user, note, now);
    String why = "the seat " + Text.quote(seat) + " has a new person";
    pipeline.discardBaseline(seat, why);
    if (pipeline.phase().name().equals(Phases.BASELINE)) {
      pipeline.follow(pipeline.phase().protocol(), user);
    }
    forget(seat, why, now);
    moveTo(state.withSeatChanged(now));
  }

  void setPaused(String seat, boolean paused) {
    if (!paused) {
      requireShift();
    }
    pipeline.setPaused(seat, paused);
  }

  /** The first phase that is not idle ends the fitting. */
  void follow(Protocol protocol, String user) {
    boolean staysIdle = protocol.equals(Protocol.of(Phases.IDLE));
    if (!staysIdle) {
      requireShift();
    }
    pipeline.follow(ProtocolChecks.requireLongBaselines(plan, protocol), user);
    if (state.stage() == Stage.FITTING && !staysIdle) {
      moveTo(state.running());
    }
  }

  /** Before the alarms judge the update. The baseline stays, as it is likely the same person. */
  void onUpdate(Update update) {
    for (String seat : absences.returned(update)) {
      String why = "it was without signal for over a minute, so the teamwork alarms must arm again";
      pipeline.coupling().ifPresent(crew -> crew.startTestsOver(seat));
      boolean wasArmed;
      synchronized (alarmLock) {
        wasArmed = alarms.disarm(seat, why, update.time());
      }
      if (wasArmed) {
        announce(ShiftChange.SEAT_RETURNED, new Scope.Member(seat), "", why, update.time());
      }
    }
  }

  private void changeEveryone(ShiftState next, String why, String user, Instant now) {
    pipeline.discardBaseline();
    pipeline.follow(Protocol.of(Phases.IDLE), user);
    for (String seat : plan.members()) {
      pipeline.setPaused(seat, next.stage() == Stage.ENDED);
      forget(seat, why, now);
    }
    moveTo(next);
  }

  private void forget(String seat, String why, Instant now) {
    pipeline.forget(seat);
    absences.heard(seat, now);
    synchronized (alarmLock) {
      alarms.standDown(seat, why, now);
    }
  }

  private void moveTo(ShiftState next) {
    state = next;
    String why =
        next.stage() == Stage.ENDED ? "the shift has ended" : "the headsets are being fitted";
    synchronized (alarmLock) {
      alarms.suppressHeadsetAlarms(Optional.of(why).filter(unused -> next.awaitsPeople()));
    }
  }

  private void requireShift() {
    if (state.stage() == Stage.ENDED) {
      throw new InputException("the shift has ended: start the next one first");
    }
  }

  private void announce(ShiftChange change, Scope scope, String user, String note, Instant now) {
    listener.onEvent(change.toEvent(plan.id(), start, now, scope, user, note));
  }
}

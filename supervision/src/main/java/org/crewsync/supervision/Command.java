package org.crewsync.supervision;

import java.time.Duration;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.Text;
import org.crewsync.core.series.Scope;

/** What a supervisor can ask of a crew. */
public sealed interface Command {

  /** Its name in the audit trail. */
  default String operation() {
    return Text.hyphenated(getClass().getSimpleName());
  }

  /** Its particulars, for the audit trail. */
  String detail();

  /** Whom it concerns. */
  default Scope scope() {
    return Scope.CREW;
  }

  /** Ends any protocol, and stays in this phase. */
  record SetPhase(String phase) implements Command {
    @Override
    public String detail() {
      return phase;
    }
  }

  /** Follows a protocol such as {@code baseline=90,task} from now. */
  record StartProtocol(String protocol) implements Command {
    @Override
    public String detail() {
      return protocol;
    }
  }

  /** Takes a baseline, then goes on with what was left of the protocol. */
  record RetakeBaseline(Duration length) implements Command {
    @Override
    public String detail() {
      return length.toSeconds() + " s";
    }
  }

  /** Adds a marker. */
  record Mark(String detail) implements Command {}

  /** Discards a member's signal, or stops doing so. */
  record Pause(String member, boolean paused, String detail) implements Command {
    @Override
    public String operation() {
      return paused ? "pause" : "resume";
    }

    @Override
    public Scope scope() {
      return new Scope.Member(member);
    }
  }

  /** New people take over. The crew is idle, for fitting, until its next phase is set. */
  record StartShift(String detail) implements Command {}

  /** The people leave. Every seat's signal is discarded until the next shift starts. */
  record EndShift(String detail) implements Command {}

  /** Someone else has taken a seat. */
  record ChangeSeat(String member, String detail) implements Command {
    @Override
    public Scope scope() {
      return new Scope.Member(member);
    }
  }

  /** Acts on an alarm. */
  record OnAlarm(AlarmId alarm, AlarmAction action, String comment) implements Command {
    @Override
    public String operation() {
      return Text.hyphenated(action.plain().getClass().getSimpleName());
    }

    @Override
    public String detail() {
      return comment.isEmpty() ? alarm.name() : alarm.name() + ": " + comment;
    }

    @Override
    public Scope scope() {
      return alarm.scope();
    }
  }
}

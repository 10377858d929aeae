package org.crewsync.benchmarks.endurance;

import java.nio.file.Path;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.UUID;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.alarm.Transition;
import org.crewsync.supervision.Command;
import org.crewsync.supervision.Notice;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;

/** A logged-in user who gives one crew's commands, and acknowledges each of its alarms. */
final class Supervisor {
  private static final String NAME = "supervisor";

  private final Supervision supervision;
  private final String crew;
  private final Actor actor;

  Supervisor(Supervision supervision, Path dataDir, String crew) {
    this.supervision = supervision;
    this.crew = crew;
    String password = UUID.randomUUID().toString();
    new UserStore(dataDir).add(NAME, Role.SUPERVISOR, password);
    actor = supervision.access().logIn(NAME, password, "the run", "here");
    supervision.subscribe(NAME, this::acknowledge);
  }

  /** Returns the crew's time. */
  Instant perform(Command command) {
    return supervision.perform(actor, crew, command).time();
  }

  private void acknowledge(Notice notice) {
    for (AlarmChange change : notice.alarmChanges()) {
      if (change.transition() == Transition.RAISED) {
        AlarmAction action = new AlarmAction.Acknowledge(OptionalLong.empty());
        perform(new Command.OnAlarm(change.alarm().id(), action, "seen"));
      }
    }
  }
}

package org.crewsync.opcua.event;

import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Priority;
import org.crewsync.alarm.Transition;
import org.crewsync.opcua.node.NodeBuilder;

/** An alarm in the terms of Part 9, alike for live events and stored ones. */
public final class AlarmTerms {
  public static final String TYPE = NodeBuilder.TYPES + "CrewAlarmType";

  private AlarmTerms() {}

  /** A shelved alarm is retained, so that a client that joins late can list the shelf. */
  public static boolean isRetained(AlarmStatus status) {
    return !status.is(AlarmStatus.Flag.OUT_OF_SERVICE)
        && (status.isActive() || !status.isAcknowledged() || status.shelf().isPresent());
  }

  /** A person's action is always answered, even on an alarm that no list shows. */
  public static boolean isAnnounced(boolean wasRetained, AlarmStatus status, String user) {
    return wasRetained || isRetained(status) || !user.isEmpty();
  }

  public static int severity(Priority priority) {
    return switch (priority) {
      case LOW -> 200;
      case MEDIUM -> 500;
      case HIGH -> 800;
    };
  }

  /** What happened and who did it, and then which alarm it is. */
  public static String message(
      Transition transition, String user, String ruleMessage, String cause) {
    String happened =
        switch (transition) {
          case RAISED, ARMED, DISARMED -> "";
          case ACKNOWLEDGED -> "Acknowledged";
          case CLEARED -> "Cleared";
          case SHELVED -> "Shelved";
          case UNSHELVED -> "Unshelved";
          case SUPPRESSED -> "Suppressed";
          case UNSUPPRESSED -> "No longer suppressed";
          case OUT_OF_SERVICE -> "Removed from service";
          case IN_SERVICE -> "Returned to service";
          case COMMENTED -> "Commented on";
        };
    if (happened.isEmpty()) {
      return cause.isEmpty() ? ruleMessage : ruleMessage + ": " + cause;
    }
    return happened + (user.isEmpty() ? "" : " by " + user) + ": " + ruleMessage;
  }
}

package org.crewsync.opcua.model;

import java.util.Optional;
import org.crewsync.alarm.AlarmStatus;

/**
 * A condition's Comment and ClientUserId. An action without a comment leaves both (Part 9, 5.7.3).
 */
final class ConditionComment {
  private volatile long resetAtRevision = -1;
  private Optional<AlarmStatus.Action> latest = Optional.empty();
  private String text = "";
  private String user = "";

  /** A command is on its way. An empty text with a locale asks for the comment to be erased. */
  void expect(AlarmStatus present, boolean reset) {
    resetAtRevision = reset ? present.revision() + 1 : -1;
  }

  void follow(AlarmStatus status) {
    if (status.lastAction().equals(latest)) {
      return;
    }
    latest = status.lastAction();
    String given = latest.map(AlarmStatus.Action::comment).orElse("");
    if (latest.isEmpty()
        || !given.isEmpty()
        || text.isEmpty()
        || status.revision() == resetAtRevision) {
      text = given;
      user = latest.map(AlarmStatus.Action::user).orElse("");
    }
  }

  String text() {
    return text;
  }

  String user() {
    return user;
  }
}

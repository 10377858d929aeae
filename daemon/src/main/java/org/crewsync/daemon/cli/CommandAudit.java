package org.crewsync.daemon.cli;

import java.time.Instant;
import org.crewsync.core.InputException;
import org.crewsync.daemon.Failure;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.writing.AuditEvents;

/** Adds what a command has changed to the audit trail, whether or not a daemon is running. */
final class CommandAudit {
  private CommandAudit() {}

  /** Call it after the change, so that a full disk cannot keep a user from being removed. */
  static void record(Configuration configuration, String operation, String detail) {
    try {
      AuditEvents.append(configuration.dataDir(), Instant.now(), operation, user(), detail);
    } catch (InputException e) {
      throw new Failure(operation + " is done, but is not in the audit trail: " + e.getMessage());
    }
  }

  /** The account that runs the command, after the one that called sudo. */
  static String user() {
    String account = System.getProperty("user.name");
    String caller = System.getenv("SUDO_USER");
    return caller == null || caller.isEmpty() || caller.equals(account)
        ? account
        : caller + " as " + account;
  }
}

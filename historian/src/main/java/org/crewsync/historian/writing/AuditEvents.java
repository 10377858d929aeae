package org.crewsync.historian.writing;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.crewsync.core.InputException;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.historian.journal.DataDirectory;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.JournalSchema;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.journal.StoredEvent;

/** Audit events of commands, which run in a process of their own, with or without a daemon. */
public final class AuditEvents {
  private AuditEvents() {}

  /**
   * Stores one, in a new journal if there is none.
   *
   * @throws InputException if the journal cannot be written
   */
  public static void append(
      Path dataDir, Instant time, String operation, String user, String detail) {
    Path file = DataDirectory.journal(dataDir);
    try (Sql connection = new Sql(DataDirectory.createJournal(dataDir), false)) {
      JournalSchema.prepare(connection, file);
      connection.writing(
          sql -> {
            new JournalAppender(sql, time)
                .event(JournalAppender.audit("", time, operation, user, detail));
            return 1;
          });
    } catch (SQLException e) {
      throw new InputException(file + " cannot be written: " + Sql.explain(e), e);
    }
  }

  /** Those of some operations, the oldest first. None if the journal cannot be read. */
  public static List<CrewEvent> read(Path dataDir, Set<String> operations) {
    try {
      return JournalHistory.ofExisting(dataDir)
          .read(
              sql ->
                  StoredEvent.where(
                      sql,
                      "kind = 'audit' AND state = 'done' AND instr(?, ',' || name || ',') ORDER BY time, seq",
                      "," + String.join(",", operations) + ","))
          .stream()
          .map(StoredEvent::event)
          .toList();
    } catch (InputException unreadable) {
      return List.of();
    }
  }
}

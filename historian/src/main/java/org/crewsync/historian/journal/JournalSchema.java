package org.crewsync.historian.journal;

import java.nio.file.Path;
import java.sql.SQLException;
import org.crewsync.core.InputException;

/** The journal's tables, and the check that a file is a journal which this program understands. */
public final class JournalSchema {
  static final int VERSION = 2;
  private static final int APPLICATION_ID = 0x43525359; // "CRSY"

  // Frames and events share one sequence, which advances by a row's number of points. It is the
  // order of forwarding and of retention. Times are milliseconds since 1970.
  private static final String TABLES =
      """
      CREATE TABLE progress (
        next_seq INTEGER NOT NULL, unsent_seq INTEGER NOT NULL, target TEXT NOT NULL,
        set_aside INTEGER NOT NULL);
      INSERT INTO progress VALUES (1, 1, '', 0);
      CREATE TABLE layout (id INTEGER PRIMARY KEY AUTOINCREMENT, series BLOB NOT NULL);
      CREATE TABLE frame (
        seq INTEGER PRIMARY KEY, stored INTEGER NOT NULL, time INTEGER NOT NULL,
        crew TEXT NOT NULL, elapsed INTEGER NOT NULL, phase TEXT NOT NULL,
        layout INTEGER NOT NULL, readings BLOB NOT NULL, members BLOB NOT NULL);
      CREATE UNIQUE INDEX frame_time ON frame (time, crew);
      CREATE TABLE event (
        seq INTEGER PRIMARY KEY, stored INTEGER NOT NULL, time INTEGER NOT NULL,
        crew TEXT NOT NULL, elapsed INTEGER NOT NULL, kind TEXT NOT NULL, name TEXT NOT NULL,
        scope TEXT NOT NULL, state TEXT NOT NULL, user TEXT NOT NULL, comment TEXT NOT NULL,
        ordinal INTEGER NOT NULL, repeat INTEGER NOT NULL);
      CREATE UNIQUE INDEX event_time ON event (time, crew, ordinal);
      CREATE TABLE run (
        id INTEGER PRIMARY KEY, crew TEXT NOT NULL, start INTEGER NOT NULL,
        last INTEGER NOT NULL, first_seq INTEGER NOT NULL, info BLOB NOT NULL);
      CREATE INDEX run_crew ON run (crew, first_seq);
      CREATE TABLE state (key TEXT PRIMARY KEY, text TEXT NOT NULL);
      CREATE TABLE erasure (
        id INTEGER PRIMARY KEY AUTOINCREMENT, measurement TEXT NOT NULL, tags TEXT NOT NULL,
        first INTEGER NOT NULL, last INTEGER NOT NULL, refusal TEXT NOT NULL DEFAULT '');
      CREATE TABLE set_aside (
        seq INTEGER PRIMARY KEY, time INTEGER NOT NULL, crew TEXT NOT NULL,
        points INTEGER NOT NULL, reason TEXT NOT NULL);
      CREATE TRIGGER set_aside_added AFTER INSERT ON set_aside
        BEGIN UPDATE progress SET set_aside = set_aside + new.points; END;
      CREATE TRIGGER set_aside_removed AFTER DELETE ON set_aside
        BEGIN UPDATE progress SET set_aside = set_aside - old.points; END;
      """;

  private JournalSchema() {}

  /** Readies a connection for writing, and creates the tables in an empty file. */
  public static void prepare(Sql sql, Path file) throws SQLException {
    boolean empty = !check(sql, file);
    if (empty) {
      // Frames are a few kilobytes, so small pages would be left half empty.
      sql.script("PRAGMA page_size = 16384; PRAGMA auto_vacuum = INCREMENTAL");
    }
    sql.script(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON;"
            + " PRAGMA wal_autocheckpoint = 256; PRAGMA journal_size_limit = 8388608");
    if (empty) {
      sql.writing(
          tables -> {
            tables.script(
                TABLES
                    + "PRAGMA application_id = "
                    + APPLICATION_ID
                    + "; PRAGMA user_version = "
                    + VERSION);
            return VERSION;
          });
    }
  }

  /**
   * Version 2 adds the crew's status to a frame, and kinds of event that a reader of version 1
   * takes for damage. Every row of version 1 is one of version 2, so only the number changes.
   */
  static void upgrade(Sql sql) throws SQLException {
    if (sql.number("PRAGMA user_version") < VERSION) {
      sql.script("PRAGMA user_version = " + VERSION);
    }
  }

  /** Whether the file has its tables yet. Refuses a newer journal and any other database. */
  public static boolean check(Sql sql, Path file) throws SQLException {
    long version = sql.number("PRAGMA user_version");
    if (version > VERSION) {
      throw new InputException(
          file
              + " was written by a newer crewsync (schema version "
              + version
              + "; this one reads "
              + VERSION
              + "): upgrade, or use another data-dir");
    }
    if (version == 0 && sql.number("SELECT count(*) FROM sqlite_schema") == 0) {
      return false;
    }
    if (sql.number("PRAGMA application_id") != APPLICATION_ID) {
      throw new InputException(
          file + " is not a crewsync journal: move it, or use another data-dir");
    }
    return true;
  }
}

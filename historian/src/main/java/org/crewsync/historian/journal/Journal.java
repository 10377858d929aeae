package org.crewsync.historian.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.crewsync.core.InputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/**
 * The daemon's one connection for writing, shared by its threads. It reconnects after any failure,
 * and sets a damaged file aside to begin a new one.
 */
public final class Journal implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

  /** The loss of a journal file: when, and in plain words what became of it. */
  public record Damage(Instant time, String words) {}

  /** The state of the journal after its latest transaction. */
  public record Progress(
      long nextSeq,
      long oldestUnsentSeq,
      long oldestUnsentStoredMillis,
      long deletions,
      long setAside,
      long bytes) {
    public static Progress read(Sql sql) throws SQLException {
      long next = sql.number("SELECT next_seq FROM progress");
      long unsent = sql.number("SELECT unsent_seq FROM progress");
      long[] oldest =
          sql.first(
                  row -> new long[] {row.getLong(1), row.getLong(2)},
                  "SELECT seq, stored FROM frame WHERE seq >= ?1 UNION ALL SELECT seq, stored FROM event WHERE seq >= ?1 ORDER BY seq LIMIT 1",
                  unsent)
              .orElse(new long[] {next, 0});
      return new Progress(
          next,
          oldest[0],
          oldest[1],
          sql.number("SELECT count(*) FROM erasure WHERE refusal = ''"),
          sql.number("SELECT set_aside FROM progress"),
          (sql.number("PRAGMA page_count") - sql.number("PRAGMA freelist_count"))
              * sql.number("PRAGMA page_size"));
    }

    public long waiting() {
      return nextSeq - oldestUnsentSeq;
    }
  }

  private final Path dataDir;
  private final Path file;
  private final Clock clock;
  private final String target;
  private @Nullable Sql connection;
  private boolean opened;
  private boolean closed;
  private volatile @Nullable Damage damage;
  private volatile @Nullable Damage unreadable;
  private volatile Progress progress = new Progress(0, 0, 0, 0, 0, 0);

  /** The target names where rows are forwarded to, or is empty. A new one is sent everything. */
  public Journal(Path dataDir, Clock clock, String target) {
    this.dataDir = dataDir;
    this.file = DataDirectory.journal(dataDir);
    this.clock = clock;
    this.target = target;
  }

  public Path file() {
    return file;
  }

  public @Nullable Damage damage() {
    return damage;
  }

  public Progress progress() {
    return progress;
  }

  /** Runs the work as one transaction. */
  public synchronized <T> T write(Sql.Work<T> work) throws SQLException {
    if (closed) {
      throw new SQLException("it is closed");
    }
    try {
      Sql sql = connect();
      T result = sql.writing(work);
      refresh(sql);
      return result;
    } catch (SQLException e) {
      recover(e);
      throw e;
    }
  }

  /** Makes the next transaction read the file. Pages kept in memory would hide damage to it. */
  public synchronized void forgetPages() throws SQLException {
    if (connection != null) {
      connection.script("PRAGMA shrink_memory");
    }
  }

  /** A reader has met damage. Writing goes on in this file for as long as it can. */
  public void onUnreadable() {
    unreadable =
        new Damage(clock.instant(), "a part of " + file + " is damaged, and cannot be read");
  }

  /** The loss of a file, or damage within the present one, whichever was met last. */
  public @Nullable Damage latestHarm() {
    Damage within = unreadable;
    return within != null ? within : damage;
  }

  @Override
  public synchronized void close() {
    closed = true;
    disconnect();
  }

  // The work is committed by now, so a failure here must not make its caller repeat it.
  private void refresh(Sql sql) {
    try {
      progress = sql.reading(Progress::read);
    } catch (SQLException e) {
      recover(e);
    }
  }

  private void recover(SQLException failure) {
    if (Sql.isDamage(failure)) {
      setAside();
    } else if (!Sql.is(failure, SQLiteErrorCode.SQLITE_BUSY)) {
      disconnect();
    }
  }

  private Sql connect() throws SQLException {
    if (opened && Files.notExists(file)) {
      disconnect();
      opened = false;
      report(file + " was removed while in use, and a new journal was begun");
    }
    if (connection != null) {
      return connection;
    }
    DataDirectory.createJournal(dataDir);
    Sql sql = new Sql(file, false);
    try {
      JournalSchema.prepare(sql, file);
      JournalSchema.upgrade(sql);
      if (!target.isEmpty()) {
        sql.writing(unused -> retarget(sql, target));
      }
    } catch (SQLException | InputException e) {
      sql.close();
      throw e;
    }
    opened = true;
    connection = sql;
    return sql;
  }

  /** Starts forwarding from the beginning if the target is new. */
  public static boolean retarget(Sql sql, String target) throws SQLException {
    boolean changed =
        sql.change("UPDATE progress SET target = ?1, unsent_seq = 1 WHERE target <> ?1", target)
            > 0;
    if (changed) {
      sql.script("DELETE FROM set_aside; DELETE FROM erasure WHERE refusal <> ''");
    }
    return changed;
  }

  private void setAside() {
    disconnect();
    try {
      Path folder = DataDirectory.newFolder(dataDir, DataDirectory.Aside.DAMAGED, clock.instant());
      for (String suffix : List.of("-wal", "-shm", "")) {
        Path part = file.resolveSibling(file.getFileName() + suffix);
        if (Files.exists(part)) {
          Files.move(part, folder.resolve(part.getFileName()));
        }
      }
      opened = false;
      report("the journal was damaged: it is kept in " + folder + ", and a new one was begun");
    } catch (IOException e) {
      LOG.debug("Cannot set the damaged journal aside yet", e);
    }
  }

  private void report(String words) {
    damage = new Damage(clock.instant(), words);
    unreadable = null;
    LOG.error("Storage: {}", words);
  }

  private void disconnect() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      LOG.debug("Cannot close {}", file, e);
    }
    connection = null;
  }
}

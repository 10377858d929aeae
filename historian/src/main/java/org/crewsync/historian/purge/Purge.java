package org.crewsync.historian.purge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.InfluxSettings;
import org.crewsync.historian.forwarding.InfluxSender;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.journal.DataDirectory;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.JournalSchema;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.writing.JournalAppender;
import org.jspecify.annotations.Nullable;

/**
 * Erases a selection from the journal and from InfluxDB, whether or not a daemon is running. Only
 * the holder of the data directory talks to InfluxDB, so that no point on its way there outlives
 * the deletion: that is the daemon if there is one, and else this class.
 */
public final class Purge {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int CHECKPOINT_TRIES = 6;

  /** How many of the journal's updates and events a selection touches. */
  public record Count(long updates, long events) {}

  /**
   * What a purge did.
   *
   * @param unfinished a line for each place where the data may live on; empty if there is none
   */
  public record Outcome(Count erased, boolean daemonRunning, List<String> unfinished) {}

  private final Path dataDir;
  private final Path file;
  private final HistorianSettings settings;
  private final Clock clock;
  private final Function<String, @Nullable String> environment;

  /** The arguments are those of {@link Historian#open}. */
  public Purge(
      Path dataDir,
      HistorianSettings settings,
      Clock clock,
      Function<String, @Nullable String> environment) {
    this.dataDir = dataDir;
    this.file = DataDirectory.existingJournal(dataDir);
    this.settings = settings;
    this.clock = clock;
    this.environment = environment;
  }

  /** What {@link #erase} would take from the journal. */
  public Count count(PurgeSelection selection) {
    return JournalHistory.ofExisting(dataDir)
        .read(sql -> sql.reading(unused -> new JournalEraser(sql, selection).count()));
  }

  /** Erases, and stores an audit event that names the user and the selection. */
  public Outcome erase(PurgeSelection selection, String user) {
    InfluxSettings influx = settings.influxdb();
    try (InfluxClient client = influx == null ? null : new InfluxClient(influx, environment);
        DataDirectory held = DataDirectory.claim(dataDir).orElse(null)) {
      try {
        return erase(selection, user, client, held == null);
      } catch (SQLException e) {
        String failure = file + " cannot be purged: " + Sql.explain(e);
        if (client == null) {
          throw new InputException(failure, e);
        }
        List<String> unfinished =
            new ArrayList<>(
                List.of(
                    failure
                        + ". Purge again once it can be used, since points in it may yet go to InfluxDB.",
                    eraseDirectly(client, selection)));
        unfinished.addAll(damagedCopies());
        return new Outcome(new Count(0, 0), held == null, unfinished);
      }
    }
  }

  /** With no journal to queue the deletions in, they are tried once. Returns what came of it. */
  private static String eraseDirectly(InfluxClient client, PurgeSelection selection) {
    try {
      for (InfluxDeletion deletion : JournalEraser.inInfluxDb(selection)) {
        client.query(deletion.statement());
      }
    } catch (InfluxFailure e) {
      if (e.kind() != InfluxFailure.Kind.NO_DATABASE) {
        return client.describe(e) + ". The deletion there is not done, and not queued.";
      }
    }
    return "InfluxDB has deleted the selection, but no audit event records that.";
  }

  private Outcome erase(
      PurgeSelection selection, String user, @Nullable InfluxClient client, boolean daemonRunning)
      throws SQLException {
    try (Sql sql = new Sql(file, false)) {
      JournalSchema.prepare(sql, file);
      long earlierDeletions = sql.number("SELECT max(id) FROM erasure");
      Count count = sql.writing(unused -> eraseRows(sql, selection, user, daemonRunning));
      List<String> unfinished = new ArrayList<>();
      if (client != null) {
        (daemonRunning ? awaitDaemon(sql, client.settings().timeout()) : forward(client))
            .ifPresent(unfinished::add);
      } else if (InfluxDeletion.next(sql).isPresent()) {
        unfinished.add(
            "This journal was once forwarded to InfluxDB, which these settings do not name. The deletion there waits until a daemon forwards again.");
      }
      unfinished.addAll(
          sql.list(
              row ->
                  "InfluxDB refused ("
                      + row.getString("refusal")
                      + "). An administrator must run: "
                      + InfluxDeletion.read(row).statement(),
              "SELECT * FROM erasure WHERE refusal <> '' AND id > ?",
              earlierDeletions));
      scrub(sql).ifPresent(unfinished::add);
      unfinished.addAll(damagedCopies());
      return new Outcome(count, daemonRunning, unfinished);
    }
  }

  private Count eraseRows(Sql sql, PurgeSelection selection, String user, boolean daemonRunning)
      throws SQLException {
    InfluxSettings influx = settings.influxdb();
    if (influx != null && Journal.retarget(sql, influx.target()) && daemonRunning) {
      throw new InputException(
          "the running daemon does not forward to the InfluxDB in these settings: stop it, or purge with its settings");
    }
    JournalEraser eraser = new JournalEraser(sql, selection);
    Count count = eraser.count();
    eraser.erase(daemonRunning);
    Instant now = clock.instant();
    new JournalAppender(sql, now)
        .event(
            JournalAppender.audit(
                selection.crew().orElse(""),
                now,
                JournalEraser.AUDIT_NAME,
                user,
                selection.describe()));
    return count;
  }

  private Optional<String> forward(InfluxClient client) throws SQLException {
    try (Journal journal = new Journal(dataDir, clock, client.settings().target())) {
      InfluxSender sender = new InfluxSender(journal, client);
      try {
        do {
          sender.deliverNext();
        } while (journal.progress().deletions() > 0);
        // This takes the audit event along, unless a long backlog is ahead of it.
        sender.deliverNext();
      } catch (InfluxFailure e) {
        if (journal.progress().deletions() > 0) {
          return Optional.of(
              client.describe(e)
                  + ". The deletion there is queued: the next run or purge does it first.");
        }
      }
      return Optional.empty();
    }
  }

  private static Optional<String> awaitDaemon(Sql sql, Duration limit) throws SQLException {
    // The daemon may be pausing after a failure, or in the middle of a slow request.
    long deadline = System.nanoTime() + limit.plusSeconds(6).toNanos();
    try {
      while (InfluxDeletion.next(sql).isPresent() && System.nanoTime() - deadline < 0) {
        Thread.sleep(POLL.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return InfluxDeletion.next(sql)
        .map(
            owed ->
                "The running daemon has not got through to InfluxDB yet. The deletion there is queued, and is done first when it does.");
  }

  /** Deleted rows are zeroed, but moving rows between pages leaves copies; so all is rewritten. */
  private Optional<String> scrub(Sql sql) {
    String reason = "another program is reading it";
    try {
      sql.script("VACUUM");
      for (int tries = 0; tries < CHECKPOINT_TRIES; tries++) {
        if (sql.number("PRAGMA wal_checkpoint(TRUNCATE)") == 0) {
          return Optional.empty();
        }
      }
    } catch (SQLException e) {
      reason = Sql.explain(e);
    }
    return Optional.of(
        "Traces may be left in "
            + file
            + ", which could not be rewritten: "
            + reason
            + ". Purge again.");
  }

  private List<String> damagedCopies() {
    try (Stream<Path> entries = Files.list(dataDir)) {
      return entries
          .filter(entry -> entry.getFileName().toString().startsWith(Journal.DAMAGED_PREFIX))
          .sorted()
          .map(
              folder ->
                  folder
                      + " holds a damaged journal, which cannot be purged: delete it if it may hold this data.")
          .toList();
    } catch (IOException e) {
      throw InputException.of(dataDir, e);
    }
  }
}

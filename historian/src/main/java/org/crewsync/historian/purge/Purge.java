package org.crewsync.historian.purge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.InfluxSettings;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxDeletion;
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
  public static final String AUDIT_NAME = "purge";
  private static final int CHECKPOINT_TRIES = 6;

  /** How many of the journal's updates and events a selection touches. */
  public record Count(long updates, long events) {
    @Override
    public String toString() {
      return updates + " updates and " + events + " events";
    }
  }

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
  private Map<String, List<String>> configured = Map.of();

  /** The arguments are those of {@link Historian#open}. */
  public Purge(
      Path dataDir,
      HistorianSettings settings,
      Clock clock,
      Function<String, @Nullable String> environment) {
    this.dataDir = dataDir;
    this.file = DataDirectory.journal(dataDir);
    this.settings = settings;
    this.clock = clock;
    this.environment = environment;
  }

  /** The members by crew. With its journal lost, nothing else tells who was in a crew-only crew. */
  public Purge withConfigured(Map<String, List<String>> members) {
    configured = members;
    return this;
  }

  /**
   * Refuses a selection that names a crew or member of which nothing is stored.
   *
   * @param elsewhere adds the ids in raw recordings, and is called only if need be
   */
  public void requireStored(PurgeSelection selection, Consumer<StoredIds> elsewhere) {
    try (InfluxClient client = client(new ArrayList<>())) {
      new StoredIds(selection)
          .require(
              dataDir, elsewhere, client == null ? null : new InfluxContents(client, configured));
    }
  }

  /**
   * What {@link #erase} would take from the journal.
   *
   * @throws InputException if it is missing or cannot be read
   */
  public Count count(PurgeSelection selection) {
    return JournalHistory.ofExisting(dataDir)
        .read(
            sql ->
                sql.reading(
                    unused ->
                        new JournalEraser(sql, selection, CrewOfTwo.inJournal(sql, selection))
                            .count()));
  }

  /**
   * Erases, and stores an audit event that names the user and the selection. A store that cannot be
   * used does not keep the data in the other.
   */
  public Outcome erase(PurgeSelection selection, String user) {
    List<String> unfinished = new ArrayList<>();
    Count erased = new Count(0, 0);
    boolean daemonRunning = false;
    try (InfluxClient client = client(unfinished)) {
      try (DataDirectory held = DataDirectory.claim(dataDir).orElse(null)) {
        daemonRunning = held == null;
        erased = erase(selection, user, client, daemonRunning, unfinished);
      } catch (OtherTarget mismatch) {
        throw mismatch;
      } catch (SQLException | InputException e) {
        unfinished.add(
            (e instanceof SQLException failure
                    ? file + " cannot be purged: " + Sql.explain(failure)
                    : e.getMessage())
                + ". Purge again once it can be used"
                + (client == null ? "." : ", since points in it may yet go to InfluxDB."));
        if (client != null) {
          unfinished.addAll(new InfluxEraser(client, configured).eraseDirectly(selection));
        }
      }
    }
    unfinished.addAll(setAsideIn(dataDir));
    return new Outcome(erased, daemonRunning, unfinished.stream().distinct().toList());
  }

  /** Nothing is erased then, since the daemon would do the deletion in the wrong database. */
  private static final class OtherTarget extends InputException {
    private static final long serialVersionUID = 1;

    OtherTarget() {
      super(
          "the running daemon does not forward to the InfluxDB in these settings: stop it, or purge with its settings");
    }
  }

  private @Nullable InfluxClient client(List<String> unfinished) {
    InfluxSettings influx = settings.influxdb();
    try {
      return influx == null ? null : new InfluxClient(influx, environment);
    } catch (InputException noSecret) {
      unfinished.add(
          noSecret.getMessage()
              + ". The deletion in InfluxDB is left to the daemon, and is not checked here.");
      return null;
    }
  }

  private Count erase(
      PurgeSelection selection,
      String user,
      @Nullable InfluxClient client,
      boolean daemonRunning,
      List<String> unfinished)
      throws SQLException {
    try (Sql sql = new Sql(DataDirectory.createJournal(dataDir), false)) {
      JournalSchema.prepare(sql, file);
      long earlierDeletions = sql.number("SELECT max(id) FROM erasure");
      Set<String> withRuns = Set.copyOf(sql.list(row -> row.getString(1), "SELECT crew FROM run"));
      InfluxEraser influx = client == null ? null : new InfluxEraser(client, configured);
      List<CrewOfTwo> pairs =
          influx == null ? List.of() : influx.pairsWithoutRuns(selection, withRuns);
      Count count = sql.writing(unused -> eraseRows(sql, selection, pairs, user, daemonRunning));
      if (influx != null) {
        (daemonRunning ? influx.awaitDaemon(sql) : influx.eraseQueued(dataDir, clock))
            .ifPresent(unfinished::add);
      } else if (settings.influxdb() == null && InfluxDeletion.next(sql).isPresent()) {
        unfinished.add(
            "This journal was once forwarded to InfluxDB, which these settings do not name. The deletion there waits until a daemon forwards again.");
      }
      unfinished.addAll(
          sql.list(
              row -> InfluxDeletion.read(row).explain(row.getString("refusal")),
              "SELECT * FROM erasure WHERE refusal <> '' AND id > ?",
              earlierDeletions));
      scrub(sql).ifPresent(unfinished::add);
      return count;
    }
  }

  private Count eraseRows(
      Sql sql,
      PurgeSelection selection,
      List<CrewOfTwo> morePairs,
      String user,
      boolean daemonRunning)
      throws SQLException {
    InfluxSettings influx = settings.influxdb();
    if (influx != null && Journal.retarget(sql, influx.target()) && daemonRunning) {
      throw new OtherTarget();
    }
    List<CrewOfTwo> pairs = new ArrayList<>(morePairs);
    pairs.addAll(CrewOfTwo.inJournal(sql, selection));
    JournalEraser eraser = new JournalEraser(sql, selection, pairs);
    Count count = eraser.count();
    eraser.erase(daemonRunning);
    Instant now = clock.instant();
    new JournalAppender(sql, now)
        .event(
            JournalAppender.audit(
                selection.crew().orElse(""), now, AUDIT_NAME, user, selection.describe()));
    return count;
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

  /**
   * A line for each damaged journal in a folder, and for what each restore has moved aside there.
   */
  public static List<String> setAsideIn(Path parent) {
    try (Stream<Path> entries = Files.isDirectory(parent) ? Files.list(parent) : Stream.empty()) {
      return entries
          .filter(DataDirectory::isSetAside)
          .sorted()
          .map(
              folder ->
                  folder
                      + " holds data that was set aside, which cannot be purged: delete it if it may hold this data.")
          .toList();
    } catch (IOException e) {
      return List.of(String.valueOf(InputException.of(parent, e).getMessage()));
    }
  }
}

package org.crewsync.historian.writing;

import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.Sql;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/** The thread that moves the queue into the journal, keeps trying when that fails, and prunes. */
public final class JournalWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JournalWriter.class);
  private static final Duration TICK = Duration.ofMillis(500);
  // A purge holds the write lock while it rewrites the file, and that is no failure.
  private static final Duration LONGEST_LOCK = Duration.ofMinutes(2);
  // A new journal works at once, but people must get to see that the old one was lost.
  private static final Duration DAMAGE_SHOWN = Duration.ofMinutes(10);

  /**
   * What the journal holds after a transaction: the latest damage that it tells of, and its keys.
   */
  private record Stored(Journal.@Nullable Damage damage, Set<String> stateKeys) {}

  private final Journal journal;
  private final WriteQueue queue;
  private final Retention retention;
  private final Clock clock;
  private final Duration longestTurn;
  private final Runnable onStored;
  private final Thread thread = new Thread(this::run, "historian-journal");
  private final Map<String, RunInfo> runs = new HashMap<>();
  private Journal.@Nullable Damage damageReported;
  private Set<String> stateKeys = Set.of();
  private long lostReported;
  private long prunedNanos = System.nanoTime();
  private Instant lastSuccess;
  private volatile String failure = "";
  private volatile boolean overSize;
  private volatile long turnBeganNanos = System.nanoTime();

  public JournalWriter(
      Journal journal,
      WriteQueue queue,
      Retention retention,
      Clock clock,
      Duration longestTurn,
      Runnable onStored) {
    this.longestTurn = longestTurn;
    this.journal = journal;
    this.queue = queue;
    this.retention = retention;
    this.clock = clock;
    this.onStored = onStored;
    lastSuccess = clock.instant();
  }

  /** Opens the journal. A disk that is full or a file that is damaged does not stop the start. */
  public void start() {
    try {
      stateKeys = journal.write(JournalWriter::stateKeys);
    } catch (SQLException e) {
      if (!Sql.isDamage(e) || !store(List.of())) {
        failed(e);
      }
    }
    turnBeganNanos = System.nanoTime();
    thread.setDaemon(true);
    thread.start();
  }

  public boolean isFailing() {
    return !failure.isEmpty();
  }

  public String problem() {
    Journal.Damage damage = journal.latestHarm();
    String failing = failure;
    if (!failing.isEmpty()) {
      return failing;
    }
    if (System.nanoTime() - turnBeganNanos > longestTurn.toNanos()) {
      return journal.file() + " cannot be written: the disk does not answer";
    }
    if (queue.isFull()) {
      return journal.file() + " cannot keep up, and values are being lost";
    }
    if (damage != null && clock.instant().isBefore(damage.time().plus(DAMAGE_SHOWN))) {
      return damage.words();
    }
    return overSize
        ? "the journal is larger than max-size-mb, since it keeps all that InfluxDB has yet to get"
        : "";
  }

  /** Stores what is queued, if it can. */
  @Override
  public void close() {
    queue.close();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (true) {
        turnBeganNanos = System.nanoTime();
        boolean closing = queue.awaitClosed(Duration.ZERO);
        List<PendingWrite> batches = queue.peek(TICK);
        if (closing && batches.isEmpty()) {
          return;
        }
        if (store(batches)) {
          prune();
        } else {
          queue.all().forEach(batch -> batch.settled().complete(null));
          if (closing) {
            LOG.error(
                "Storage: {} points were not stored",
                queue.all().stream().mapToLong(PendingWrite::points).sum());
            return;
          }
          queue.awaitClosed(TICK);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean store(List<PendingWrite> batches) {
    long lost = queue.lostPoints();
    try {
      Stored stored = journal.write(sql -> append(sql, batches, lost));
      damageReported = stored.damage();
      stateKeys = stored.stateKeys();
    } catch (SQLException | InputException e) {
      failed(e);
      return false;
    } catch (RuntimeException e) {
      return storeAround(batches, e);
    }
    lostReported = lost;
    lastSuccess = clock.instant();
    if (isFailing()) {
      failure = "";
      LOG.info("Storage: the journal works again");
    }
    queue.remove(batches.size());
    for (PendingWrite batch : batches) {
      batch.runs().forEach(run -> runs.put(run.crew(), run));
      batch.settled().complete(null);
    }
    onStored.run();
    return true;
  }

  /** A batch that can never be stored, such as one with an absurd time, must not block the rest. */
  private boolean storeAround(List<PendingWrite> batches, RuntimeException fault) {
    if (batches.isEmpty()) {
      failed(fault);
      return false;
    }
    if (batches.size() > 1) {
      return batches.stream().allMatch(batch -> store(List.of(batch)));
    }
    LOG.error("Storage: {} points cannot be stored", batches.get(0).points(), fault);
    queue.discardOldest();
    batches.get(0).settled().complete(null);
    return true;
  }

  private Stored append(Sql sql, List<PendingWrite> batches, long lost) throws SQLException {
    JournalAppender out = new JournalAppender(sql, clock.instant());
    Set<String> keys = stateKeys(sql);
    Journal.Damage damage = journal.damage();
    if (damage != null && !damage.equals(damageReported)) {
      out.event(JournalAppender.audit("", damage.time(), "journal-replaced", "", damage.words()));
      for (RunInfo run : runs.values()) {
        out.run(run);
      }
      appendState(out, queue.latestState(), keys);
    } else {
      // Nothing but a purge, which may run in another process, deletes state.
      stateKeys.stream().filter(key -> !keys.contains(key)).forEach(queue::onPurged);
    }
    if (lost > lostReported) {
      out.event(
          JournalAppender.audit(
              "",
              clock.instant(),
              "points-lost",
              "",
              (lost - lostReported) + " points could not be stored"));
    }
    for (PendingWrite batch : batches) {
      for (RunInfo run : batch.runs()) {
        out.run(run);
      }
      // Events first, so that those of a replay are known before its update clears out the rest.
      for (CrewEvent event : batch.events()) {
        out.event(event);
      }
      for (int place = 0; place < batch.updates().size(); place++) {
        out.update(batch.updates().get(place), batch.statusAfter(place));
      }
      appendState(out, batch.state(), keys);
    }
    return new Stored(damage, keys);
  }

  private static Set<String> stateKeys(Sql sql) throws SQLException {
    return new HashSet<>(sql.list(row -> row.getString(1), "SELECT key FROM state"));
  }

  private static void appendState(JournalAppender out, Map<String, String> state, Set<String> keys)
      throws SQLException {
    for (Map.Entry<String, String> entry : state.entrySet()) {
      out.state(entry.getKey(), entry.getValue());
      keys.add(entry.getKey());
    }
  }

  private void prune() {
    if (System.nanoTime() - prunedNanos < TICK.toNanos()) {
      return;
    }
    long start = System.nanoTime();
    try {
      journal.forgetPages();
      boolean more = true;
      while (more && System.nanoTime() - start < TICK.toNanos() / 5) {
        more = journal.write(sql -> retention.step(sql, clock.instant()));
      }
      overSize = !more && retention.isTooLarge(journal.progress());
    } catch (SQLException | RuntimeException e) {
      LOG.debug("Cannot prune the journal now", e);
    }
    prunedNanos = System.nanoTime();
  }

  private void failed(Exception cause) {
    String reason =
        Text.oneLine(
            cause instanceof InputException
                ? String.valueOf(cause.getMessage())
                : cause.toString());
    if (cause instanceof SQLException refusal) {
      if (Sql.is(refusal, SQLiteErrorCode.SQLITE_BUSY)
          && clock.instant().isBefore(lastSuccess.plus(LONGEST_LOCK))) {
        return;
      }
      reason = Sql.explain(refusal);
    }
    String words = journal.file() + " cannot be written: " + reason;
    if (!words.equals(failure)) {
      LOG.error("Storage: {}", words);
    }
    failure = words;
  }
}

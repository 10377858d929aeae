package org.crewsync.historian;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.crewsync.core.InputException;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.forwarding.Forwarder;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.journal.DataDirectory;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.writing.JournalWriter;
import org.crewsync.historian.writing.PendingWrite;
import org.crewsync.historian.writing.Retention;
import org.crewsync.historian.writing.WriteQueue;
import org.jspecify.annotations.Nullable;

/**
 * Stores what crews publish in the journal, and forwards it to InfluxDB if there is one. Safe for
 * any number of threads. Once it is open, no failure of the disk or of the server reaches the
 * caller other than through {@link #health}.
 */
public final class Historian implements AutoCloseable {
  private static final long QUEUE_BYTES = 32_000_000;
  private static final Duration LONGEST_WRITE = Duration.ofMinutes(1);

  private final DataDirectory directory;
  private final HistorianSettings settings;
  private final Clock clock;
  private final Journal journal;
  private final JournalHistory history;
  private final WriteQueue queue;
  private final JournalWriter writer;
  private final Optional<Forwarder> forwarder;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Historian(
      DataDirectory directory,
      Path dataDir,
      HistorianSettings settings,
      Clock clock,
      @Nullable InfluxClient client) {
    this.directory = directory;
    this.settings = settings;
    this.clock = clock;
    journal = new Journal(dataDir, clock, client == null ? "" : client.settings().target());
    history = new JournalHistory(dataDir, journal::onUnreadable);
    queue = new WriteQueue(QUEUE_BYTES);
    forwarder = Optional.ofNullable(client).map(influx -> new Forwarder(journal, influx));
    writer =
        new JournalWriter(
            journal,
            queue,
            new Retention(settings),
            clock,
            LONGEST_WRITE,
            () -> forwarder.ifPresent(Forwarder::wake));
  }

  /**
   * Opens or creates the journal. InfluxDB need not be up.
   *
   * @param clock by which rows age
   * @param environment gives environment variables, for passwords
   * @throws InputException if another daemon has the directory, the journal is of a newer version,
   *     or a password or certificate cannot be read
   */
  public static Historian open(
      Path dataDir,
      HistorianSettings settings,
      Clock clock,
      Function<String, @Nullable String> environment) {
    InfluxSettings influx = settings.influxdb();
    InfluxClient client = influx == null ? null : new InfluxClient(influx, environment);
    DataDirectory directory =
        DataDirectory.claim(dataDir)
            .orElseThrow(
                () ->
                    new InputException(
                        dataDir
                            + " is in use by another crewsync: stop that one, or set another data-dir"));
    try {
      Historian historian = new Historian(directory, dataDir, settings, clock, client);
      historian.writer.start();
      historian.forwarder.ifPresent(Forwarder::start);
      return historian;
    } catch (RuntimeException e) {
      directory.close();
      throw e;
    }
  }

  /**
   * Stores all of this in one transaction. Never blocks or throws. What cannot be stored yet waits
   * in a bounded queue.
   *
   * @param state text by key, each replacing the key's earlier text
   * @return completes, always normally, once this is on disk or the first attempt has failed
   */
  public CompletableFuture<Void> record(
      List<Update> updates, List<CrewEvent> events, Map<String, String> state) {
    return record(updates, Optional.empty(), events, state);
  }

  /** The same, with how the crew stood after the last of the updates. */
  public CompletableFuture<Void> record(
      List<Update> updates,
      Optional<CrewStatus> status,
      List<CrewEvent> events,
      Map<String, String> state) {
    return submit(
        new PendingWrite(
            List.of(),
            List.copyOf(updates),
            status,
            List.copyOf(events),
            Map.copyOf(state),
            new CompletableFuture<>()));
  }

  /** Call this before recording anything of the run, so that a second replay is not doubled. */
  public void beginRun(RunInfo run) {
    queue.add(
        new PendingWrite(
            List.of(run),
            List.of(),
            Optional.empty(),
            List.of(),
            Map.of(),
            new CompletableFuture<>()));
  }

  /** The latest text recorded for a key, such as {@code unit1/baseline}, unless it was purged. */
  public Optional<String> state(String key) {
    try {
      return queue
          .waitingState(key)
          .or(
              () ->
                  history.read(
                      sql ->
                          sql.first(
                              row -> row.getString(1),
                              "SELECT text FROM state WHERE key = ?",
                              key)));
    } catch (InputException unreadable) {
      return Optional.ofNullable(queue.latestState().get(key));
    }
  }

  /**
   * The crew's keys that a purge has erased since the last call. From the purge until this call,
   * texts for them are not stored.
   */
  public Set<String> takePurgedState(String crew) {
    return queue.takePurged(crew + "/");
  }

  /** Cheap, and never waits for the disk or the network. */
  public HistorianHealth health() {
    Journal.Progress progress = journal.progress();
    long waiting = forwarder.isPresent() ? progress.waiting() : 0;
    String failure = forwarder.map(Forwarder::problem).orElse("");
    Instant since = Instant.ofEpochMilli(progress.oldestUnsentStoredMillis());
    String backlog =
        waiting > 0 && clock.instant().isAfter(since.plus(settings.maxBacklog()))
            ? "points have waited for InfluxDB since "
                + since.truncatedTo(ChronoUnit.SECONDS)
                + (failure.isEmpty() ? "" : ". " + failure)
            : "";
    return new HistorianHealth(
        writer.problem(),
        backlog,
        failure,
        waiting,
        progress.setAside(),
        queue.lostPoints(),
        progress.bytes());
  }

  /**
   * Whether all that was recorded so far got into the journal, and into InfluxDB, in time. Points
   * that InfluxDB refused for good are not waited for; {@link #health} counts them.
   */
  public boolean awaitForwarded(Duration limit) {
    try {
      long start = System.nanoTime();
      return queue.awaitStored(limit)
          && (forwarder.isEmpty()
              || forwarder.get().awaitCaughtUp(limit.minusNanos(System.nanoTime() - start)))
          && queue.lostPoints() == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  public History history() {
    return history;
  }

  /** Stores what is queued. What InfluxDB does not take within moments waits for the next start. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    writer.close();
    forwarder.ifPresent(Forwarder::close);
    journal.close();
    directory.close();
  }

  private CompletableFuture<Void> submit(PendingWrite batch) {
    if (!queue.add(batch) || writer.isFailing()) {
      batch.settled().complete(null);
    }
    return batch.settled();
  }
}

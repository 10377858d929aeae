package org.crewsync.historian.purge;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.crewsync.historian.forwarding.InfluxSender;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.Sql;

/** A purge's dealings with InfluxDB. What is left undone comes back as lines for the user. */
final class InfluxEraser {
  private static final Duration POLL = Duration.ofMillis(100);

  private final InfluxClient client;
  private final InfluxContents contents;

  InfluxEraser(InfluxClient client, Map<String, List<String>> configured) {
    this.client = client;
    contents = new InfluxContents(client, configured);
  }

  /** With no journal to queue the deletions in, they are tried once. Returns what came of it. */
  List<String> eraseDirectly(PurgeSelection selection) {
    List<String> refusals = new ArrayList<>();
    try {
      for (InfluxDeletion deletion : selection.deletions(pairsWithoutRuns(selection, Set.of()))) {
        deletion.carryOut(client).map(deletion::explain).ifPresent(refusals::add);
      }
    } catch (InfluxFailure e) {
      refusals.add(client.describe(e) + ". The deletion there is not done, and not queued.");
    }
    return refusals.isEmpty()
        ? List.of("InfluxDB has deleted the selection, but no audit event records that.")
        : refusals;
  }

  /** The crews of two among those of which the journal has no run. */
  List<CrewOfTwo> pairsWithoutRuns(PurgeSelection selection, Set<String> withRuns) {
    if (selection.member().isEmpty()) {
      return List.of();
    }
    try {
      return contents.crewsOfTwo(selection, withRuns);
    } catch (InfluxFailure unreachable) {
      return List.of(); // The deletions will fail too, and say so.
    }
  }

  /** Does the deletions that the journal holds, in place of a daemon. */
  Optional<String> eraseQueued(Path dataDir, Clock clock) throws SQLException {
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

  Optional<String> awaitDaemon(Sql sql) throws SQLException {
    // The daemon may be pausing after a failure, or in the middle of a slow request.
    long deadline = System.nanoTime() + client.settings().timeout().plusSeconds(6).toNanos();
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
}

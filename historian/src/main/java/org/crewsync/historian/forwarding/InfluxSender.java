package org.crewsync.historian.forwarding;

import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import org.crewsync.core.Text;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.Sql;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the next thing that InfluxDB is owed from the journal to the server. */
public final class InfluxSender {
  private static final Logger LOG = LoggerFactory.getLogger(InfluxSender.class);
  private static final int MOST_POINTS = 5_000;
  private static final int FEWEST_POINTS = 50;

  private final Journal journal;
  private final InfluxClient client;
  private int points = MOST_POINTS;

  public InfluxSender(Journal journal, InfluxClient client) {
    this.journal = journal;
    this.client = client;
  }

  /** One deletion if any is owed, else one batch of points. */
  public void deliverNext() throws SQLException, InfluxFailure {
    Journal.Damage before = journal.damage();
    // One transaction chooses and reads, so no point overtakes a deletion that came before it.
    Delivery next =
        journal.write(
            sql -> {
              Optional<InfluxDeletion> deletion = InfluxDeletion.next(sql);
              if (deletion.isPresent()) {
                return () -> erase(deletion.get());
              }
              PointBatch batch = new PointBatch(sql, points);
              return () -> send(batch);
            });
    Sql.Work<Integer> receipt = next.deliver();
    // If the file was replaced in the meantime, the receipt is not about the new one.
    journal.write(sql -> Objects.equals(before, journal.damage()) ? receipt.run(sql) : 0);
  }

  /** Talks to the server, with the journal free, and returns how to note the outcome. */
  private interface Delivery {
    Sql.Work<Integer> deliver() throws InfluxFailure;
  }

  private Sql.Work<Integer> send(PointBatch batch) throws InfluxFailure {
    try {
      batch.send(client);
    } catch (InfluxFailure e) {
      // A slow link may never finish a large request in time. A limit on rate needs few requests.
      if (e.retryAfter().isZero()) {
        points = Math.max(FEWEST_POINTS, points / 2);
      }
      throw e;
    }
    points = Math.min(MOST_POINTS, points + points / 2);
    return batch::markSent;
  }

  private Sql.Work<Integer> erase(InfluxDeletion deletion) throws InfluxFailure {
    Optional<String> refusal = deletion.carryOut(client);
    if (refusal.isEmpty()) {
      return deletion::done;
    }
    LOG.warn("A deletion is not done. {}", Text.oneLine(deletion.explain(refusal.get())));
    return sql -> deletion.refused(sql, refusal.get());
  }
}

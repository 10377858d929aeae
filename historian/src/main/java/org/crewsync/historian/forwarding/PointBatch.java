package org.crewsync.historian.forwarding;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.journal.StoredEvent;
import org.crewsync.historian.journal.StoredUpdate;
import org.crewsync.historian.journal.StoredUpdates;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The next stretch of the journal's sequence, on its way to InfluxDB. Sending it twice does no
 * harm, since a point overwrites itself.
 */
final class PointBatch {
  private static final Logger LOG = LoggerFactory.getLogger(PointBatch.class);

  /** A point, and the place in the sequence of the row that it comes from. */
  private record Line(long seq, String text) {}

  private final List<StoredUpdate> frames;
  private final List<StoredEvent> events;
  private final long endSeq;
  private final Map<Long, List<String>> refusals = new TreeMap<>();

  /** Reads whole rows, with about this many points. */
  PointBatch(Sql sql, int points) throws SQLException {
    Journal.Progress progress = Journal.Progress.read(sql);
    long start = progress.oldestUnsentSeq();
    endSeq = Math.min(start + points, progress.nextSeq());
    frames = new StoredUpdates(sql, series -> true).where("seq >= ? AND seq < ?", start, endSeq);
    events = StoredEvent.where(sql, "seq >= ? AND seq < ?", start, endSeq);
  }

  /** Returns once the server has taken each point or refused it for good. */
  void send(InfluxClient client) throws InfluxFailure {
    List<Line> lines = new ArrayList<>();
    for (StoredUpdate frame : frames) {
      InfluxSchema.lines(frame).forEach(text -> lines.add(new Line(frame.seq(), text)));
    }
    events.forEach(event -> lines.add(new Line(event.seq(), InfluxSchema.line(event))));
    send(client, lines);
    refusals.values().stream()
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(reason -> reason, Collectors.counting()))
        .forEach(
            (reason, count) ->
                LOG.warn(
                    "InfluxDB refused {} points ({}). They stay in the journal; see export --set-aside",
                    count,
                    reason));
  }

  /** Moves the cursor past this batch, and notes what was refused. */
  int markSent(Sql sql) throws SQLException {
    for (Map.Entry<Long, List<String>> row : refusals.entrySet()) {
      sql.change(
          "INSERT OR IGNORE INTO set_aside SELECT seq, time, crew, ?2, ?3 FROM frame WHERE seq = ?1"
              + " UNION ALL SELECT seq, time, crew, ?2, ?3 FROM event WHERE seq = ?1",
          row.getKey(),
          row.getValue().size(),
          String.join("; ", new TreeSet<>(row.getValue())));
    }
    return sql.change("UPDATE progress SET unsent_seq = ?", endSeq);
  }

  /** InfluxDB 3 names a line that it refused. The others do not, so halving finds theirs. */
  private void send(InfluxClient client, List<Line> lines) throws InfluxFailure {
    List<Line> rest = lines;
    while (!rest.isEmpty()) {
      try {
        client.write(rest.stream().map(Line::text).toList());
        return;
      } catch (InfluxFailure e) {
        if (e.kind() != InfluxFailure.Kind.BAD_POINTS && e.kind() != InfluxFailure.Kind.TOO_LARGE) {
          throw e;
        }
        int sent = rest.size();
        rest = withoutRefused(rest, e);
        if (rest.size() == sent) {
          send(client, rest.subList(0, sent / 2));
          rest = rest.subList(sent / 2, sent);
        }
      }
    }
  }

  /** Notes the lines that are known to be refused, and returns the others. */
  private List<Line> withoutRefused(List<Line> lines, InfluxFailure failure) {
    boolean all = lines.size() == 1 || failure.dropped() == lines.size();
    List<Line> others = new ArrayList<>();
    for (int place = 0; place < lines.size(); place++) {
      Line line = lines.get(place);
      if (all || failure.refusedLine() == place + 1) {
        refusals.computeIfAbsent(line.seq(), seq -> new ArrayList<>()).add(failure.words());
      } else {
        others.add(line);
      }
    }
    return others;
  }
}

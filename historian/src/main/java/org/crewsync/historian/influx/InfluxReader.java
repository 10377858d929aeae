package org.crewsync.historian.influx;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crewsync.historian.InfluxSettings;
import org.influxdb.dto.QueryResult;

/**
 * Reads points in order of time. InfluxDB 3 Core refuses a query whose period holds too many files,
 * whatever its LIMIT, so the period of a request shrinks until the server takes it.
 */
public final class InfluxReader {
  private static final int PAGE_ROWS = 20_000;
  private static final int WAITS_OF_A_REQUEST = 3;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  private final InfluxClient client;
  private long spanMillis = Long.MAX_VALUE / 4;

  public InfluxReader(InfluxClient client) {
    this.client = client;
  }

  /** A point that meets the condition on tags, if there is any. */
  public Optional<InfluxRow> first(
      String measurements, String tags, long firstMillis, long lastMillis) throws InfluxFailure {
    try {
      return page(measurements, tags, firstMillis, lastMillis, 1, client::query).stream()
          .findFirst();
    } catch (InfluxFailure e) {
      if (e.kind() == InfluxFailure.Kind.NO_DATABASE
          || e.words().startsWith("retention policy not found")) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** Hands over all the points of one millisecond at a time. */
  void each(
      String measurement,
      String tags,
      long firstMillis,
      long lastMillis,
      Consumer<List<InfluxRow>> sink)
      throws InfluxFailure {
    long next = firstMillis;
    while (true) {
      List<InfluxRow> rows = page(measurement, tags, next, lastMillis, PAGE_ROWS, this::patiently);
      if (rows.isEmpty()) {
        return;
      }
      // Our limit or the server's may have cut the last millisecond short, so it is read again.
      TreeMap<Long, List<InfluxRow>> moments =
          rows.stream()
              .collect(Collectors.groupingBy(InfluxRow::millis, TreeMap::new, Collectors.toList()));
      next = moments.lastKey();
      moments.headMap(next).values().forEach(sink);
      if (moments.size() == 1) {
        String moment = "time >= " + next + "ms AND time < " + (next + 1) + "ms";
        sink.accept(rows(patiently(select(measurement, tags, moment))));
        next++;
      }
    }
  }

  private interface Request {
    List<QueryResult.Series> send(String statement) throws InfluxFailure;
  }

  /** The first points of the period, up to the limit. Empty only if it has none. */
  private List<InfluxRow> page(
      String measurements,
      String tags,
      long firstMillis,
      long lastMillis,
      int limit,
      Request request)
      throws InfluxFailure {
    long last = InfluxText.countable(lastMillis);
    for (long next = InfluxText.countable(firstMillis); next <= last; ) {
      long end = Math.min(last, next + spanMillis);
      try {
        List<InfluxRow> rows =
            rows(
                request.send(
                    select(measurements, tags, InfluxText.period(next, end)) + " LIMIT " + limit));
        if (!rows.isEmpty()) {
          return rows;
        }
        spanMillis = Math.max(spanMillis, 2 * (end - next) + 1);
        next = end + 1;
      } catch (InfluxFailure e) {
        if (e.kind() != InfluxFailure.Kind.TOO_MANY_FILES || end == next) {
          throw e;
        }
        spanMillis = (end - next) / 2;
      }
    }
    return List.of();
  }

  /** InfluxDB 3 ignores a retention policy that comes without its database. */
  private String select(String measurements, String tags, String period) {
    InfluxSettings settings = client.settings();
    String policy = settings.retentionPolicy();
    String prefix =
        policy == null
            ? ""
            : InfluxText.identifier(settings.database())
                + "."
                + InfluxText.identifier(policy)
                + ".";
    return "SELECT * FROM "
        + prefix
        + measurements.replace(", ", ", " + prefix)
        + " WHERE "
        + InfluxText.all(tags, period);
  }

  /** An export is many requests, and a server that limits their rate must not end it half way. */
  private List<QueryResult.Series> patiently(String statement) throws InfluxFailure {
    for (int waits = 0; ; waits++) {
      try {
        return client.query(statement);
      } catch (InfluxFailure e) {
        if (e.retryAfter().isZero()
            || e.retryAfter().compareTo(LONGEST_WAIT) > 0
            || waits == WAITS_OF_A_REQUEST) {
          throw e;
        }
        try {
          Thread.sleep(e.retryAfter().toMillis());
        } catch (InterruptedException interrupted) {
          Thread.currentThread().interrupt();
          throw e;
        }
      }
    }
  }

  private static List<InfluxRow> rows(List<QueryResult.Series> answer) {
    List<InfluxRow> rows = new ArrayList<>();
    for (QueryResult.Series series : answer) {
      Map<String, Integer> columns = new HashMap<>();
      series.getColumns().forEach(name -> columns.put(name, series.getColumns().indexOf(name)));
      Objects.requireNonNullElse(series.getValues(), List.<List<Object>>of())
          .forEach(cells -> rows.add(new InfluxRow(columns, cells)));
    }
    return rows;
  }
}

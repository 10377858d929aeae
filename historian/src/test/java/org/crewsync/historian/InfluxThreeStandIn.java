package org.crewsync.historian;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.crewsync.historian.ScriptedServer.Answer;
import org.crewsync.historian.ScriptedServer.Request;
import org.crewsync.testkit.Influxd;

/**
 * InfluxDB 3.9.2 Core, after influxdb3_server/src/http.rs, influxdb3_write/src/write_buffer,
 * influxdb3_catalog/src/error.rs and core/iox_v1_query_api/src/handler.rs.
 */
final class InfluxThreeStandIn extends InfluxStandIn {
  private static final int FILE_LIMIT = 432;
  private static final long FILE_MILLIS = 600_000;
  private static final Pattern PERIOD =
      Pattern.compile("time >= (-?\\d+)ms AND time <=? (-?\\d+)ms");

  /** Each table's files, by the ten minutes that they hold. */
  private final Map<List<String>, NavigableSet<Long>> tables = new ConcurrentHashMap<>();

  volatile int tableLimit = 2_000;

  /** Whether someone else has given {@code z} another type. */
  volatile boolean zIsText;

  InfluxThreeStandIn(Influxd engine) throws IOException {
    super(engine);
  }

  /** As {@code influxdb3 delete database} does. */
  void deleteDatabase(String database) {
    tables.keySet().removeIf(table -> table.get(0).equals(database));
    engine.query("", "DROP DATABASE \"" + inEngine(database) + "\"");
  }

  @Override
  Answer write(Request request) {
    String database = name(request.parameter("db"), request.parameter("rp"));
    Map<List<String>, NavigableSet<Long>> grown = new HashMap<>(tables);
    for (int place = 0; place < request.lines().size(); place++) {
      String line = request.lines().get(place);
      List<String> table = List.of(database, line.substring(0, line.indexOf(',')));
      if (!grown.containsKey(table) && grown.size() >= tableLimit) {
        return refuse(
            line,
            place,
            "Update to schema would exceed number of tables limit: attempted to create table but already have %d table(s) (limit: %d)"
                .formatted(grown.size(), tableLimit));
      }
      if (zIsText && line.contains(",z=")) {
        return refuse(
            line,
            place,
            "invalid column type for column 'z', expected iox::column_type::field::string, got iox::column_type::field::float");
      }
      long millis = Long.parseLong(line.substring(line.lastIndexOf(' ') + 1));
      grown.computeIfAbsent(table, key -> new ConcurrentSkipListSet<>()).add(millis / FILE_MILLIS);
    }
    tables.putAll(grown);
    engine.query("", "CREATE DATABASE \"" + inEngine(database) + "\"");
    return store(database, request.lines());
  }

  /** The v1 route takes no partial write: it names the first bad line, and stores nothing. */
  private static Answer refuse(String line, int place, String error) {
    return new Answer(
        400,
        "{\"error\":\"parsing failed for write_lp endpoint\",\"data\":{\"error_message\":\"%s\",\"line_number\":%d,\"original_line\":\"%s\"}}"
            .formatted(error, place + 1, line.substring(0, 20)));
  }

  @Override
  Answer query(Request request) {
    String statement = request.parameter("q");
    // resolve_dbrp drops a retention policy that comes without its database.
    String database =
        named(statement, 1).isEmpty()
            ? request.parameter("db")
            : name(named(statement, 1), named(statement, 2));
    if (tables.keySet().stream().noneMatch(table -> table.get(0).equals(database))) {
      return failed("Database " + database + " not found");
    }
    if (statement.startsWith("DELETE")) {
      return failed("datafusion error: This feature is not implemented: DELETE");
    }
    MatchResult period = PERIOD.matcher(statement).results().findFirst().orElseThrow();
    for (Map.Entry<List<String>, NavigableSet<Long>> table : tables.entrySet()) {
      int files =
          table
              .getValue()
              .subSet(
                  Long.parseLong(period.group(1)) / FILE_MILLIS,
                  true,
                  Long.parseLong(period.group(2)) / FILE_MILLIS,
                  true)
              .size();
      if (table.getKey().get(0).equals(database)
          && statement.contains(table.getKey().get(1))
          && files > FILE_LIMIT) {
        return failed(
            "datafusion error: External error: Query would scan "
                + FILE_LIMIT
                + " Parquet files, exceeding the file limit. InfluxDB 3 Core caps file access to prevent performance degradation and memory issues.");
      }
    }
    return evaluate(database, statement);
  }

  private static String name(String database, String policy) {
    return Set.of("", "autogen", "default").contains(policy) ? database : database + "/" + policy;
  }
}

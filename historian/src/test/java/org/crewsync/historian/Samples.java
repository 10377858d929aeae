package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.historian.influx.InfluxStore;
import org.crewsync.historian.journal.Sql;
import org.crewsync.testkit.Influxd;

/** Updates and events to store, and the ways in which tests read them back. */
final class Samples {
  static final Instant START = Instant.parse("2019-03-01T06:00:00Z");
  static final Duration PATIENCE = Duration.ofSeconds(60);
  static final List<String> MEMBERS = List.of("ro", "to", "ss", "ro-2");
  static final Series CREW_BICOHERENCE = new Series("bicoherence", Scope.CREW);

  /** In one {@link #update}: its readings, and each member's status. */
  static final int POINTS = 78 + 4;

  private Samples() {}

  static Instant at(int hop) {
    return START.plusSeconds(4L * hop);
  }

  /** The 78 series that the default metrics give for a crew of four. */
  static List<Series> series() {
    List<Series> all = new ArrayList<>();
    for (String metric : List.of("bicoherence", "bispectrum", "mi", "te", "te_mib", "pdc")) {
      all.add(new Series(metric, Scope.CREW));
      for (String a : MEMBERS) {
        all.add(new Series(metric, new Scope.Member(a)));
        for (String b : MEMBERS.subList(MEMBERS.indexOf(a) + 1, MEMBERS.size())) {
          boolean directed = metric.equals("te") || metric.equals("pdc");
          Stream.of(
                  directed
                      ? new Scope[] {new Scope.Direction(a, b), new Scope.Direction(b, a)}
                      : new Scope[] {new Scope.Pair(a, b)})
              .forEach(scope -> all.add(new Series(metric, scope)));
        }
      }
    }
    return all;
  }

  static Update update(String crew, int hop, String phase, long seed) {
    Random random = new Random(seed * 1_000_003 + hop);
    List<Reading> readings =
        series().stream()
            .map(
                series ->
                    random.nextInt(20) == 0
                        ? Reading.bad(series, true)
                        : new Reading(
                            series,
                            OptionalDouble.of(
                                random.nextGaussian() * Math.pow(10, random.nextInt(12) - 8)),
                            OptionalDouble.of(random.nextDouble()),
                            series.metric().equals("bicoherence")
                                ? OptionalDouble.of(random.nextGaussian())
                                : OptionalDouble.empty(),
                            random.nextBoolean() ? Quality.GOOD : Quality.UNCERTAIN,
                            random.nextBoolean()))
            .toList();
    return new Update(
        crew,
        at(hop),
        Duration.ofSeconds(4L * hop),
        phase,
        readings,
        MEMBERS.stream().map(id -> status(id, random)).toList());
  }

  static List<Update> updates(String crew, int firstHop, int endHop) {
    return IntStream.range(firstHop, endHop)
        .mapToObj(hop -> update(crew, hop, "task", crew.hashCode()))
        .toList();
  }

  static MemberStatus status(String id, Random random) {
    Supplier<OptionalDouble> number = () -> OptionalDouble.of(random.nextDouble());
    return new MemberStatus(
        id,
        false,
        Duration.ofMillis(12),
        random.nextDouble(),
        "",
        List.of(
            new ChannelStatus("AF7", ChannelStatus.Condition.USABLE, number.get()),
            new ChannelStatus("AF8", ChannelStatus.Condition.HUM, number.get())),
        new ClockStatus(number.get(), number.get(), number.get(), 300, number.get(), true, ""),
        number.get());
  }

  static CrewEvent event(
      String crew, int hop, CrewEvent.Kind kind, String name, String scope, String state) {
    return new CrewEvent(
        crew, at(hop), Duration.ofSeconds(4L * hop), kind, name, scope, state, "", "");
  }

  static CrewEvent marker(String crew, int hop, String user, String comment) {
    return new CrewEvent(
        crew,
        at(hop),
        Duration.ofSeconds(4L * hop),
        CrewEvent.Kind.MARKER,
        "",
        "crew",
        "",
        user,
        comment);
  }

  static RunInfo run(String crew, int hop, Map<String, String> settings) {
    return new RunInfo(
        crew,
        at(hop),
        "1.2.3",
        settings,
        List.of("crew.csv"),
        List.of(
            new MetricInfo(
                "mi",
                "Mutual information",
                "Shared variance.",
                "nat",
                0,
                1,
                Duration.ofSeconds(32),
                MetricInfo.Shape.PAIR,
                true,
                false)),
        MEMBERS);
  }

  /** Settings from keys and values in turn. */
  static HistorianSettings settings(Object... keysAndValues) {
    return Settings.bind(HistorianSettings.class, map(keysAndValues));
  }

  static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new HashMap<>();
    for (int i = 0; i + 1 < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  static Historian open(Path dataDir, HistorianSettings settings) {
    return Historian.open(dataDir, settings, Clock.systemUTC(), name -> null);
  }

  /** Records, and waits for the commit. */
  static void record(Historian historian, List<Update> updates, CrewEvent... events) {
    historian.record(updates, List.of(events), Map.of()).join();
  }

  static List<Update> storedUpdates(Store store) {
    List<Update> updates = new ArrayList<>();
    store.updates(Query.ALL, updates::add);
    return updates;
  }

  static List<CrewEvent> storedEvents(Store store) {
    List<CrewEvent> events = new ArrayList<>();
    store.events(Query.ALL, events::add);
    return events;
  }

  /** Both CSV files, one after the other. */
  static String csv(Store store, Query query) {
    StringWriter out = new StringWriter();
    store.updates(query, new SeriesCsv(out)::write);
    store.events(query, new EventsCsv(out)::write);
    return out.toString();
  }

  static void assertStoresEqual(History journal, HistorianSettings settings) {
    try (InfluxStore influx = new InfluxStore(settings.influxdb(), name -> null)) {
      assertThat(csv(influx, Query.ALL)).isEqualTo(csv(journal, Query.ALL));
    }
  }

  static long count(Influxd server, String database) {
    return server.query(database, "SELECT count(quality) FROM crew_index").stream()
        .mapToLong(row -> ((Double) row.get("count")).longValue())
        .sum();
  }

  /** Runs statements on the journal as another program would. */
  static void tamper(Path dataDir, String statements) throws SQLException {
    try (Sql sql = new Sql(dataDir.resolve("journal.db"), false)) {
      sql.script(statements);
    }
  }
}

package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.crewsync.historian.Samples.CREW_BICOHERENCE;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.POINTS;
import static org.crewsync.historian.Samples.START;
import static org.crewsync.historian.Samples.assertStoresEqual;
import static org.crewsync.historian.Samples.at;
import static org.crewsync.historian.Samples.count;
import static org.crewsync.historian.Samples.csv;
import static org.crewsync.historian.Samples.event;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.marker;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.run;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.storedEvents;
import static org.crewsync.historian.Samples.storedUpdates;
import static org.crewsync.historian.Samples.update;
import static org.crewsync.historian.Samples.updates;

import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crewsync.core.InputException;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Durations;
import org.crewsync.historian.influx.InfluxStore;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With a real influxd, and a database for each test. */
class ForwardingTest {
  private static Influxd server;
  private static int databases;
  @TempDir Path folder;
  private final String database = "db" + databases++;
  private HistorianSettings settings;

  @BeforeAll
  static void start(@TempDir Path home) {
    server = Influxd.start(home);
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @BeforeEach
  void configure() {
    settings = settings("influxdb", map("url", server.url(), "database", database));
  }

  private void assertForwarded(Historian historian) {
    assertThat(historian.awaitForwarded(PATIENCE)).as(historian.health().toString()).isTrue();
    assertStoresEqual(historian.history(), settings);
  }

  @Test
  void pointsHaveTheDocumentedTagsAndFields() {
    Reading good =
        new Reading(
            new Series("plv", Scope.parse("ro+to"), "alpha", "C3-C4"),
            OptionalDouble.of(2),
            OptionalDouble.of(1.0 / 3),
            OptionalDouble.of(-1e-20),
            Quality.GOOD,
            true);
    try (Historian historian = open(folder, settings)) {
      record(
          historian,
          List.of(
              new Update(
                  "a",
                  at(1),
                  Duration.ofMillis(4250),
                  "task",
                  List.of(good, Reading.bad(CREW_BICOHERENCE, false)),
                  List.of())),
          event("a", 1, CrewEvent.Kind.ALARM, "SignalLost", "ro", "raised"));
      assertForwarded(historian);
    }
    double time = (double) at(1).toEpochMilli();
    assertThat(server.query(database, "SELECT * FROM crew_index"))
        .containsExactlyInAnyOrder(
            map(
                "time",
                time,
                "crew",
                "a",
                "phase",
                "task",
                "metric",
                "plv",
                "scope",
                "ro+to",
                "band",
                "alpha",
                "channels",
                "C3-C4",
                "value",
                2.0,
                "index",
                1.0 / 3,
                "z",
                -1e-20,
                "elapsed",
                4.25,
                "quality",
                "good",
                "within_phase",
                true),
            map(
                "time",
                time,
                "crew",
                "a",
                "phase",
                "task",
                "metric",
                "bicoherence",
                "scope",
                "crew",
                "elapsed",
                4.25,
                "quality",
                "bad",
                "within_phase",
                false));
    assertThat(server.query(database, "SELECT * FROM crew_event"))
        .containsExactly(
            map(
                "time",
                time,
                "crew",
                "a",
                "kind",
                "alarm",
                "name",
                "SignalLost",
                "scope",
                "ro",
                "state",
                "raised",
                "user",
                "",
                "comment",
                "",
                "elapsed",
                4.0,
                "ordinal",
                0.0));
    assertThat(server.query(database, "SHOW FIELD KEYS FROM crew_index"))
        .contains(
            map("fieldKey", "value", "fieldType", "float"),
            map("fieldKey", "elapsed", "fieldType", "float"));
  }

  @Test
  void bothStoresGiveTheSameCsvForAnyQuery() {
    try (Historian historian = open(folder, settings);
        InfluxStore influx = new InfluxStore(settings.influxdb(), name -> null)) {
      record(
          historian,
          updates("b", 0, 150),
          marker("b", 3, "sue", "x"),
          event("b", 3, CrewEvent.Kind.ALARM, "SignalLost", "ro", "raised"));
      record(
          historian,
          updates("a", 0, 150),
          event("", 3, CrewEvent.Kind.AUDIT, "log-in", "", "done"));
      assertForwarded(historian);

      for (Query query :
          List.of(
              Query.between(at(3), at(5)).withCrew("b"),
              Query.between(at(3).plusNanos(1), at(4).plusNanos(1)),
              Query.ALL
                  .withMetrics(Set.of("mi", "te"))
                  .withScopes(Set.of(Scope.parse("ro"), Scope.parse("to>ro"))))) {
        assertThat(csv(influx, query))
            .isEqualTo(csv(historian.history(), query))
            .contains(",mi,,,ro,");
      }
      Query hostile =
          Query.ALL.withMetrics(Set.of("mi' OR metric != '\\")).withCrew("a\\' OR crew != '\n");
      assertThat(csv(influx, hostile)).isEqualTo(csv(historian.history(), hostile)).hasLineCount(2);
    }
  }

  @Test
  void anyTextStaysText() {
    Random random = new Random(5);
    List<String> parts =
        List.of(
            "\\",
            "\\\\",
            "\"",
            "'",
            "\n",
            "\r\n",
            " ",
            ",",
            "=",
            "%",
            "%0A",
            "#",
            "\t",
            "\u0000",
            "\u00e4",
            "\ud83d\ude00",
            "x",
            "\u2028",
            "\nstray f=1 1\n");
    Supplier<String> text =
        () ->
            random
                .ints(1 + random.nextInt(5), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
    List<Update> updates = new ArrayList<>();
    List<CrewEvent> events = new ArrayList<>();
    for (int hop = 0; hop < 400; hop++) {
      updates.add(
          new Update(
              "a",
              at(hop),
              Duration.ZERO,
              text.get(),
              List.of(Reading.bad(new Series("plv", Scope.CREW, text.get(), text.get()), true)),
              List.of()));
      events.add(
          new CrewEvent(
              "a",
              at(hop),
              Duration.ZERO,
              CrewEvent.Kind.MARKER,
              text.get(),
              "crew",
              text.get(),
              text.get(),
              text.get()));
    }
    try (Historian historian = open(folder, settings);
        InfluxStore influx = new InfluxStore(settings.influxdb(), name -> null)) {
      historian.record(updates, events, Map.of()).join();
      assertForwarded(historian);

      assertThat(storedUpdates(influx)).isEqualTo(updates);
      assertThat(storedEvents(influx)).isEqualTo(events);
      assertThat(server.query(database, "SELECT comment FROM crew_event"))
          .map(row -> row.get("comment"))
          .isEqualTo(events.stream().map(CrewEvent::comment).toList());
      assertThat(server.query(database, "SHOW MEASUREMENTS"))
          .map(row -> row.get("name"))
          .containsExactly("crew_event", "crew_index");
    }
  }

  @Test
  void eventsOfOneMillisecondDoNotOverwriteEachOtherAcrossRestarts() {
    for (String comment : List.of("first", "second")) {
      try (Historian historian = open(folder, settings)) {
        historian.beginRun(run("a", 0, Map.of()));
        record(
            historian,
            List.of(),
            marker("a", 1, "", comment),
            marker("a", 1, "", comment),
            marker("a", 1, "sue", "again"));
        assertForwarded(historian);
      }
    }
    assertThat(server.query(database, "SELECT comment FROM crew_event"))
        .map(row -> row.get("comment"))
        .containsExactlyInAnyOrder("first", "first", "again", "second", "second", "again");
  }

  private void replay(String phase, long seed, int hops, int alarmHop) {
    try (Historian historian = open(folder, settings)) {
      historian.beginRun(run("a", 0, Map.of("phase", phase)));
      record(historian, List.of(), event("a", 0, CrewEvent.Kind.PHASE, phase, "crew", ""));
      for (int hop = 1; hop <= hops; hop++) {
        List<CrewEvent> events =
            hop == alarmHop
                ? List.of(
                    event("a", hop, CrewEvent.Kind.ALARM, "TeamworkDegraded", "crew", "raised"))
                : List.of();
        var unused = historian.record(List.of(update("a", hop, phase, seed)), events, Map.of());
      }
      assertForwarded(historian);
    }
  }

  @Test
  void theSameReplayTwiceChangesNothing() {
    replay("task", 1, 30, 10);
    String once = csv(History.open(folder), Query.ALL);
    replay("task", 1, 30, 10);

    assertThat(csv(History.open(folder), Query.ALL)).isEqualTo(once);
    assertThat(count(server, database)).isEqualTo(30 * 78);
    assertThat(History.open(folder).runs(Query.ALL)).hasSize(1);
  }

  @Test
  void aReplayWithOtherSettingsReplacesWhatItCovers() {
    replay("task", 1, 30, 10);
    try (Historian historian = open(folder, settings)) {
      record(historian, List.of(), marker("a", 5, "sue", "a note"));
    }
    replay("task", 2, 30, 10);
    replay("drill", 3, 20, 12);

    History history = History.open(folder);
    assertThat(count(server, database)).isEqualTo(30 * 78);
    assertThat(storedUpdates(history))
        .isEqualTo(
            IntStream.rangeClosed(1, 30)
                .mapToObj(
                    hop -> hop <= 20 ? update("a", hop, "drill", 3) : update("a", hop, "task", 2))
                .toList());
    assertThat(storedEvents(history))
        .containsExactly(
            event("a", 0, CrewEvent.Kind.PHASE, "drill", "crew", ""),
            marker("a", 5, "sue", "a note"),
            event("a", 12, CrewEvent.Kind.ALARM, "TeamworkDegraded", "crew", "raised"));
  }

  @Test
  void aFieldOfAnotherTypeSetsAsideOnlyThePointsThatHaveIt() {
    server.query("", "CREATE DATABASE " + database);
    server.write(database, "crew_index,crew=other z=\"text\" " + START.toEpochMilli());
    List<Update> updates = updates("a", 0, 3);
    long withZ =
        updates.stream()
            .flatMap(update -> update.readings().stream())
            .filter(reading -> reading.z().isPresent())
            .count();
    try (Historian historian = open(folder, settings)) {
      record(historian, updates);
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
    }
    try (Historian historian = open(folder, settings);
        InfluxStore influx = new InfluxStore(settings.influxdb(), name -> null)) {
      StringWriter listing = new StringWriter();
      Listings.setAside(folder, Query.ALL, listing);
      assertThat(historian.health().pointsSetAside()).isEqualTo(withZ);
      assertThat(count(server, database)).isEqualTo(3 * 78 - withZ);
      assertThat(listing.toString())
          .contains(
              "points,a,2019-03-01T06:00:00.000Z,2019-03-01T06:00:08.000Z,"
                  + withZ
                  + ",field type conflict");
      assertThatThrownBy(() -> storedUpdates(influx))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("not as crewsync writes them");
    }
  }

  @Test
  void pointsBeyondTheRetentionPolicyBlockNothingAndAnotherDatabaseGetsThem() {
    server.query("", "CREATE DATABASE " + database + " WITH DURATION 1d");
    Update old = update("a", 0, "task", 1);
    try (Historian historian = open(folder, settings)) {
      record(historian, updates("a", 0, 100));
      record(
          historian,
          List.of(
              new Update("a", Instant.now(), Duration.ZERO, "task", old.readings(), List.of())));

      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().pointsSetAside()).isEqualTo(100 * POINTS);
      assertThat(count(server, database)).isEqualTo(78);
    }
    settings =
        settings("influxdb", map("url", server.url(), "database", "odd \"name\" & " + database));
    try (Historian historian = open(folder, settings)) {
      assertForwarded(historian);
      assertThat(historian.health().pointsSetAside()).isZero();
    }
  }

  @Test
  void aMissingRetentionPolicyIsWaitedFor() {
    settings =
        settings(
            "influxdb",
            map("url", server.url(), "database", database, "retention-policy", "a year"));
    try (Historian historian = open(folder, settings)) {
      record(historian, updates("a", 0, 2));
      await()
          .atMost(PATIENCE)
          .until(
              () -> historian.health().forwardingProblem().contains("retention policy not found"));
      server.query(
          "", "CREATE RETENTION POLICY \"a year\" ON " + database + " DURATION INF REPLICATION 1");
      assertForwarded(historian);
    }
  }

  @Test
  void anOutageAndSmallServerLimitsLoseNothing() {
    try (Historian historian = open(folder, settings)) {
      record(historian, updates("a", 0, 20));
      server.kill();
      record(historian, updates("a", 20, 60), marker("a", 21, "sue", "while it was down"));
      await()
          .atMost(PATIENCE)
          .until(() -> historian.health().forwardingProblem().contains("cannot connect"));
    }
    server.set("http.max-body-size", 100_000);
    server.set("http.max-row-limit", 1000);
    try (Historian historian = open(folder, settings)) {
      server.restart();
      assertForwarded(historian);
      assertThat(count(server, database)).isEqualTo(60 * 78);

      record(historian, updates("a", 60, 61), marker("a", 60, "sue", "x".repeat(200_000)));
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().pointsSetAside()).isEqualTo(1);
      assertThat(count(server, database)).isEqualTo(61 * 78);
    } finally {
      server.set("http.max-body-size", 25_000_000);
      server.set("http.max-row-limit", 0);
      server.restart();
    }
  }

  /** A recording of 25.5 s, with an alarm at its last update and one in the middle. */
  private String replayWithHop(Path dataDir, Instant start, double hop) {
    try (Historian historian = open(dataDir, settings)) {
      historian.beginRun(run("a", 0, Map.of("hop", "" + hop)));
      int hops = (int) (25.5 / hop);
      for (int step = 1; step <= hops; step++) {
        Duration elapsed = Durations.ofSeconds(step * hop);
        Update values = update("a", step, "task", hops);
        CrewEvent alarm =
            new CrewEvent(
                "a",
                start.plus(elapsed),
                elapsed,
                CrewEvent.Kind.ALARM,
                "Low",
                "crew",
                "raised",
                "",
                "");
        var unused =
            historian.record(
                List.of(
                    new Update(
                        "a",
                        start.plus(elapsed),
                        elapsed,
                        "task",
                        values.readings().subList(0, 3),
                        values.members())),
                Optional.of(new CrewStatus("coupled", true)),
                step == hops || step == hops / 2 ? List.of(alarm) : List.of(),
                Map.of());
      }
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      return csv(historian.history(), Query.ALL);
    }
  }

  @Test
  void aReplayWithAnotherHopLeavesNoStaleRows() {
    HistorianSettings forwarding = settings;
    for (double hop : new double[] {1, 4, 3, 1 / 3.0, 0.5, 5}) {
      settings = settings();
      String fresh = replayWithHop(folder.resolve("fresh" + hop), START, hop);
      settings = forwarding;

      assertThat(replayWithHop(folder, START, hop)).as("hop %s", hop).isEqualTo(fresh);
      assertStoresEqual(History.open(folder), settings);
      assertThat(server.query(database, "SELECT count(elapsed) FROM crew_signal, crew_state"))
          .map(row -> row.get("count"))
          .containsExactly(4 * Math.floor(25.5 / hop), Math.floor(25.5 / hop));
    }
  }

  private void ageOutOfTheJournal() throws SQLException {
    Samples.tamper(folder, "DELETE FROM frame; DELETE FROM event");
  }

  @Test
  void aReplayLeavesNoStaleRowsThatOnlyInfluxDbStillHeld() throws SQLException {
    for (double hop : new double[] {1, 4, 3, 5, 0.5}) {
      replayWithHop(folder, START, hop);

      assertStoresEqual(History.open(folder), settings);
      ageOutOfTheJournal();
    }
  }

  @Test
  void whatIsNotStaleStaysThoughOnlyInfluxDbHoldsIt() throws SQLException {
    replay("task", 1, 30, 25);
    CrewEvent note = marker("a", 5, "sue", "a note");
    CrewEvent seen = event("a", 6, CrewEvent.Kind.ALARM, "SignalLost", "ro", "acknowledged");
    try (Historian historian = open(folder, settings)) {
      record(historian, List.of(), note, seen);
      historian.beginRun(run("a", 10, Map.of()));
      Instant between = at(10).plusSeconds(1);
      List<Reading> one = List.of(Reading.bad(CREW_BICOHERENCE, true));
      record(
          historian,
          List.of(new Update("a", between, Duration.ofSeconds(1), "other", one, List.of())));
      assertForwarded(historian);
    }
    ageOutOfTheJournal();

    try (Historian historian = open(folder, settings);
        InfluxStore influx = new InfluxStore(settings.influxdb(), name -> null)) {
      historian.beginRun(run("a", 0, Map.of()));
      record(historian, updates("a", 1, 21));
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();

      assertThat(count(server, database)).isEqualTo(30 * 78 + 1);
      assertThat(storedEvents(influx))
          .contains(
              note,
              seen,
              event("a", 25, CrewEvent.Kind.ALARM, "TeamworkDegraded", "crew", "raised"));
    }
  }

  @Test
  void anotherRecordingAtTheSameTimeOutlivesReplaysWithOtherHops() {
    replayWithHop(folder, START.plusMillis(100), 2);
    replayWithHop(folder, START, 1);
    replayWithHop(folder, START, 4);

    assertThat(storedUpdates(History.open(folder))).hasSize(12 + 6);
    assertThat(storedEvents(History.open(folder))).hasSize(2 + 2);
    assertStoresEqual(History.open(folder), settings);
  }

  @Test
  void signalQualityAndTheCrewsStateHaveTheDocumentedFields() {
    ClockStatus clock =
        new ClockStatus(
            OptionalDouble.of(256),
            OptionalDouble.of(-12),
            OptionalDouble.of(0.02),
            3,
            OptionalDouble.of(0.004),
            true,
            "");
    OptionalDouble battery = OptionalDouble.of(0.5);
    List<MemberStatus> members =
        List.of(
            new MemberStatus("ro", false, Duration.ZERO, 0.8, "hum", List.of(), clock, battery),
            new MemberStatus(
                "to", false, Duration.ofSeconds(9), 1, "no signal", List.of(), clock, battery),
            new MemberStatus(
                "ss",
                true,
                Duration.ZERO,
                1,
                "",
                List.of(),
                ClockStatus.UNKNOWN,
                OptionalDouble.empty()));
    try (Historian historian = open(folder, settings)) {
      historian
          .record(
              List.of(new Update("a", at(1), Duration.ofSeconds(4), "task", List.of(), members)),
              Optional.of(new CrewStatus("signal lost", false)),
              List.of(),
              Map.of())
          .join();
      assertForwarded(historian);
    }
    assertThat(server.query(database, "SELECT * FROM crew_signal, crew_state"))
        .map(
            row ->
                new TreeMap<>(row)
                    .toString()
                    .replace(", time=" + (double) at(1).toEpochMilli(), ""))
        .containsExactlyInAnyOrder(
            "{alignment_error=0.004, alignment_problem=, battery=0.5, by_triggers=true, crew=a, drift_ppm=-12.0, elapsed=4.0, packet_loss=0.02, problem=hum, scope=ro, status=uncertain, usable=0.8}",
            "{alignment_problem=, by_triggers=false, crew=a, elapsed=4.0, problem=no signal, scope=to, status=silent, usable=1.0}",
            "{alignment_problem=, by_triggers=false, crew=a, elapsed=4.0, problem=, scope=ss, status=paused, usable=1.0}",
            "{crew=a, elapsed=4.0, phase=task, state=signal lost, watching=false}");
  }
}

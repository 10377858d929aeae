package org.crewsync.historian;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crewsync.historian.Samples.MEMBERS;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.START;
import static org.crewsync.historian.Samples.assertStoresEqual;
import static org.crewsync.historian.Samples.at;
import static org.crewsync.historian.Samples.count;
import static org.crewsync.historian.Samples.event;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.marker;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.run;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.storedEvents;
import static org.crewsync.historian.Samples.storedUpdates;
import static org.crewsync.historian.Samples.updates;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.CrewEvent.Kind;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PurgeTest {
  private static final Optional<String> ANY = Optional.empty();
  private static final Map<String, String> STATE =
      Map.of(
          "a/baseline",
          "baseline-of-a",
          "a/phase",
          "task",
          "a/alarms",
          "none",
          "b/baseline",
          "baseline-of-b");

  private static Influxd server;
  @TempDir Path folder;
  private HistorianSettings settings;

  @BeforeAll
  static void startServer(@TempDir Path home) {
    server = Influxd.start(home);
  }

  @AfterAll
  static void stopServer() {
    Optional.ofNullable(server).ifPresent(Influxd::close);
  }

  private Historian filled() {
    settings = settings("influxdb", map("url", server.url(), "database", folder.getFileName()));
    Historian historian = open(folder, settings);
    for (String crew : List.of("a", "b")) {
      historian.beginRun(
          run(
              crew,
              0,
              Map.of(
                  "crew.members.0.id",
                  "ro",
                  "crew.members.0.label",
                  "label-of-" + crew,
                  "crew.members.1.id",
                  "to")));
      record(
          historian,
          updates(crew, 0, 40),
          event(crew, 2, Kind.PHASE, "baseline", "crew", ""),
          event(crew, 10, Kind.BASELINE, "", "crew", "captured"),
          event(crew, 20, Kind.ALARM, "SignalLost", "ro", "raised"),
          event(crew, 20, Kind.ALARM, "SignalLost", "ro-2", "raised"),
          event(crew, 21, Kind.ALARM, "purge", "to>ro", "raised"),
          marker(crew, 30, "sue", "remark-on-" + crew));
    }
    historian.record(List.of(), List.of(), STATE).join();
    assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
    return historian;
  }

  private Purge.Outcome purge(
      Instant from, Instant to, Optional<String> crew, Optional<String> member) {
    return new Purge(folder, settings, Clock.systemUTC(), name -> null)
        .erase(new PurgeSelection(from, to, crew, member), "sue");
  }

  /** Read by another process, since closing a file here would drop SQLite's locks on it. */
  private String bytesOnDisk() throws IOException {
    Process cat =
        new ProcessBuilder("sh", "-c", "cat journal.db*").directory(folder.toFile()).start();
    return new String(cat.getInputStream().readAllBytes(), ISO_8859_1);
  }

  private static List<String> valuesAsBytes(String crew, Predicate<Series> which) {
    return updates(crew, 0, 40).stream()
        .flatMap(update -> update.readings().stream())
        .filter(reading -> which.test(reading.series()))
        .flatMapToDouble(reading -> reading.value().stream())
        .mapToObj(value -> new String(ByteBuffer.allocate(8).putDouble(value).array(), ISO_8859_1))
        .toList();
  }

  @Test
  void aMemberGoesWithPairsDirectionsStatusAndEventsWhileTheDaemonRuns() throws IOException {
    List<String> values = valuesAsBytes("a", series -> series.scope().members().contains("ro"));
    try (Historian historian = filled()) {
      assertThat(values).allMatch(bytesOnDisk()::contains);

      Purge.Outcome outcome = purge(Instant.MIN, Instant.MAX, Optional.of("a"), Optional.of("ro"));

      assertThat(outcome).isEqualTo(new Purge.Outcome(new Purge.Count(40, 2), true, List.of()));
      assertThat(values).noneMatch(bytesOnDisk()::contains);
      assertThat(bytesOnDisk()).doesNotContain("label-of-a").contains("label-of-b");
      assertThat(historian.history().runs(Query.ALL).get(0).settings())
          .containsOnlyKeys("crew.members.1.id");
      assertThat(storedUpdates(historian.history()))
          .hasSize(80)
          .allSatisfy(
              update -> {
                boolean purged = update.crew().equals("a");
                assertThat(update.readings()).hasSize(purged ? 48 : 78);
                assertThat(update.members())
                    .extracting(MemberStatus::id)
                    .isEqualTo(MEMBERS.subList(purged ? 1 : 0, 4));
              });
      historian.record(updates("b", 40, 41), List.of(), STATE).join();
      assertThat(historian.state("a/baseline")).isEmpty();
      assertThat(historian.state("a/phase")).hasValue("task");
      assertThat(historian.state("b/baseline")).isPresent();
      assertThat(storedEvents(historian.history()))
          .hasSize(11)
          .last()
          .extracting(CrewEvent::name, CrewEvent::user, CrewEvent::comment)
          .containsExactly("purge", "sue", "member ro of crew a, at all times");
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertStoresEqual(historian.history(), settings);
      assertThat(inInfluxDb("crew_signal", "crew", "scope")).hasSize(7).doesNotContain("a ro");
    }
  }

  private Set<String> inInfluxDb(String measurement, String... tags) {
    return server.query(folder.getFileName().toString(), "SELECT * FROM " + measurement).stream()
        .map(row -> Stream.of(tags).map(tag -> "" + row.get(tag)).collect(Collectors.joining(" ")))
        .collect(Collectors.toSet());
  }

  /**
   * Stores a run of three updates with a pair metric, a metric of each seat, a state and an alarm.
   */
  private static void storeRun(
      Historian historian, String crew, int hop, boolean crewOnly, String... seats) {
    List<MetricInfo> metrics =
        Stream.of(MetricInfo.Shape.PAIR, MetricInfo.Shape.MEMBER)
            .map(
                shape ->
                    new MetricInfo(
                        shape == MetricInfo.Shape.PAIR ? "mi" : "load",
                        "",
                        "",
                        "",
                        0,
                        1,
                        Duration.ZERO,
                        shape,
                        false,
                        false))
            .toList();
    historian.beginRun(
        new RunInfo(crew, at(hop), "1", Map.of(), List.of(), metrics, List.of(seats)));
    List<String> shown = crewOnly ? List.of() : List.of(seats);
    List<Reading> readings = new ArrayList<>();
    Stream.concat(Stream.of("crew"), shown.stream())
        .forEach(
            scope ->
                metrics.forEach(
                    metric ->
                        readings.add(
                            Reading.bad(new Series(metric.name(), Scope.parse(scope)), true))));
    if (!crewOnly) {
      readings.add(Reading.bad(new Series("mi", new Scope.Pair(seats[0], seats[1])), true));
    }
    List<MemberStatus> members =
        shown.stream().map(seat -> Samples.status(seat, new Random(1))).toList();
    for (int step = 1; step <= 3; step++) {
      historian
          .record(
              List.of(
                  new Update(
                      crew,
                      at(hop + step),
                      Duration.ofSeconds(4L * step),
                      "task",
                      readings,
                      members)),
              Optional.of(new CrewStatus("coupled", true)),
              step == 2
                  ? List.of(
                      event(crew, hop + 2, Kind.ALARM, "TeamworkDegraded", "crew", "raised"),
                      event(crew, hop + 2, Kind.BASELINE, "baseline", "crew", "coupled"),
                      event(crew, hop + 2, Kind.PHASE, "task", "crew", ""))
                  : List.of(),
              Map.of())
          .join();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"whole", "damaged", "missing"})
  void inACrewOfTwoTheCrewsRowsGoToo(String journal) throws IOException {
    settings = settings("influxdb", map("url", server.url(), "database", folder.getFileName()));
    try (Historian historian = open(folder, settings)) {
      storeRun(historian, "two", 0, false, "ro", "to");
      storeRun(historian, "hidden", 0, true, "ro", "to");
      storeRun(historian, "three", 0, false, "ro", "to", "ss");
      storeRun(historian, "others", 0, false, "ss", "to");
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
    }
    if (journal.equals("damaged")) {
      Files.writeString(folder.resolve("journal.db"), "x".repeat(50_000));
    } else if (journal.equals("missing")) {
      Files.delete(folder.resolve("journal.db"));
    }
    Purge purge =
        new Purge(folder, settings, Clock.systemUTC(), name -> null)
            .withConfigured(Map.of("hidden", List.of("ro", "to")));
    PurgeSelection ro = new PurgeSelection(Instant.MIN, Instant.MAX, ANY, Optional.of("ro"));
    purge.requireStored(ro, ids -> {});

    assertThat(purge.erase(ro, "sue").unfinished()).hasSize(journal.equals("damaged") ? 2 : 0);

    Set<String> left = inInfluxDb("crew_index", "crew", "metric", "scope");
    assertThat(left)
        .filteredOn(series -> series.matches("(two|hidden) .*"))
        .containsExactly("two load to");
    assertThat(left).contains("three mi crew", "three mi to", "others mi crew", "others mi ss+to");
    assertThat(inInfluxDb("crew_state", "crew")).containsExactlyInAnyOrder("three", "others");
    assertThat(inInfluxDb("crew_signal", "crew", "scope"))
        .contains("two to")
        .doesNotContain("two ro");
    assertThat(inInfluxDb("crew_event", "crew", "kind"))
        .contains("two phase", "three alarm", "others alarm")
        .doesNotContain("two alarm", "two baseline", "hidden alarm");
    if (journal.equals("whole")) {
      assertStoresEqual(History.open(folder), settings);
      assertThat(History.open(folder).statuses("two", Instant.MIN, Instant.MAX, false, 9))
          .hasSize(3)
          .allMatch(status -> status.crew().isEmpty());
    }
  }

  @Test
  void onlyTheRunsInWhichTheCrewWasTwoLoseTheCrewsRows() {
    settings = settings("influxdb", map("url", server.url(), "database", folder.getFileName()));
    try (Historian historian = open(folder, settings)) {
      storeRun(historian, "a", 0, false, "ro", "to", "ss");
      storeRun(historian, "a", 10, false, "ro", "to");
      storeRun(historian, "a", 20, false, "ro", "ss");
      storeRun(historian, "a", 30, false, "to", "ss");
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
    }

    assertThat(purge(at(12), Instant.MAX, ANY, Optional.of("ro")))
        .isEqualTo(new Purge.Outcome(new Purge.Count(5, 4), false, List.of()));

    assertThat(
            History.open(folder)
                .readings("a", new Series("mi", Scope.CREW), Instant.MIN, Instant.MAX, false, 99))
        .extracting(TimedReading::time)
        .containsExactly(at(1), at(2), at(3), at(11), at(31), at(32), at(33));
    assertStoresEqual(History.open(folder), settings);
  }

  @Test
  void anIdThatOnlyInfluxDbKnowsIsAcceptedAndOneThatNothingKnowsIsNot() throws IOException {
    filled().close();
    Files.delete(folder.resolve("journal.db"));
    Purge purge = new Purge(folder, settings, Clock.systemUTC(), name -> null);

    purge.requireStored(
        new PurgeSelection(at(90), at(99), Optional.of("b"), Optional.of("ro-2")), ids -> {});
    assertThatThrownBy(
            () ->
                purge.requireStored(
                    new PurgeSelection(Instant.MIN, Instant.MAX, ANY, Optional.of("r0")),
                    ids -> {}))
        .hasMessage("nothing was erased, since no member 'r0' is stored");
  }

  @Test
  void influxDbIsPurgedThoughTheJournalIsDamaged() throws IOException {
    filled().close();
    Files.writeString(folder.resolve("journal.db"), "x".repeat(50_000));

    Purge.Outcome outcome = purge(Instant.MIN, Instant.MAX, Optional.of("a"), ANY);

    assertThat(outcome.unfinished())
        .satisfiesExactly(
            line -> assertThat(line).contains("cannot be purged: the file is damaged"),
            line -> assertThat(line).contains("InfluxDB has deleted"));
    for (String measurement : List.of(InfluxSchema.INDEX, InfluxSchema.EVENT)) {
      assertThat(server.query(folder.getFileName().toString(), "SELECT * FROM " + measurement))
          .map(row -> row.get("crew"))
          .containsOnly("b");
    }
  }

  @Test
  void aCrewLeavesNoTraceButTheAuditEvents() throws IOException {
    filled().close();

    assertThat(purge(Instant.MIN, Instant.MAX, Optional.of("a"), ANY))
        .isEqualTo(new Purge.Outcome(new Purge.Count(40, 6), false, List.of()));
    purge(Instant.MIN, Instant.MAX, Optional.of("a"), ANY);

    History history = History.open(folder);
    assertThat(bytesOnDisk())
        .doesNotContain("remark-on-a", "baseline-of-a", "label-of-a")
        .contains("remark-on-b", "baseline-of-b", "label-of-b");
    assertThat(valuesAsBytes("a", series -> true)).noneMatch(bytesOnDisk()::contains);
    assertThat(storedUpdates(history)).isEqualTo(updates("b", 0, 40));
    assertThat(storedEvents(history))
        .filteredOn(event -> event.crew().equals("a"))
        .extracting(CrewEvent::name)
        .containsExactly("purge", "purge");
    assertStoresEqual(history, settings);
  }

  @Test
  void aPeriodTakesABaselineOnlyIfThatWasMadeInIt() throws IOException {
    filled().close();

    assertThat(purge(at(11), at(30), ANY, ANY).erased()).isEqualTo(new Purge.Count(38, 6));
    assertThat(bytesOnDisk()).contains("baseline-of-a", "remark-on-a");
    purge(at(4), at(5), Optional.of("a"), ANY);

    assertThat(bytesOnDisk()).doesNotContain("baseline-of-a").contains("baseline-of-b");
    assertThat(History.open(folder).runs(Query.ALL)).hasSize(2);
    assertStoresEqual(History.open(folder), settings);
  }

  @Test
  void aPeriodTakesABaselineToWhichAPartialCaptureInItHasAdded() throws IOException {
    try (Historian historian = filled()) {
      record(
          historian,
          List.of(),
          event("a", 15, CrewEvent.Kind.PHASE, "baseline", "crew", ""),
          event("a", 20, CrewEvent.Kind.BASELINE, "baseline", "crew", "partial"));
    }

    purge(at(16), at(18), ANY, ANY);

    assertThat(bytesOnDisk()).doesNotContain("baseline-of-a").contains("baseline-of-b");
  }

  @Test
  void aPeriodTakesWhatWasLearntOfCouplingOnlyIfItIsRecent() throws IOException {
    try (Historian historian = filled()) {
      historian
          .record(
              List.of(),
              List.of(),
              Map.of("a/patterns", "patterns-of-a", "a/evidence", "evidence-of-a"))
          .join();
    }
    purge(Instant.MIN, START.minus(Duration.ofDays(2)), ANY, ANY);
    assertThat(bytesOnDisk()).contains("patterns-of-a", "evidence-of-a");

    purge(at(20), at(21), ANY, ANY);
    assertThat(bytesOnDisk()).doesNotContain("patterns-of-a", "evidence-of-a");
  }

  @Test
  void aDeletionOutlastsAnOutageAndSparesWhatCameAfterIt() throws IOException {
    filled().close();
    Files.createDirectory(folder.resolve("damaged-1"));
    server.stop();
    Purge.Outcome outcome = purge(Instant.MIN, Instant.MAX, Optional.of("a"), ANY);
    try (Historian historian = open(folder, settings)) {
      record(historian, updates("a", 50, 52));
      server.restart();

      assertThat(outcome.unfinished())
          .satisfiesExactly(
              line -> assertThat(line).contains("cannot connect", "queued"),
              line -> assertThat(line).contains("damaged-1"));
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(count(server, folder.getFileName().toString())).isEqualTo(42 * 78);
      assertStoresEqual(historian.history(), settings);
    }
  }

  @Test
  void settingsThatDifferFromTheDaemonsAreNotTakenForSuccess() {
    try (Historian historian = filled()) {
      settings = settings("influxdb", map("url", server.url(), "database", "other"));
      assertThatThrownBy(() -> purge(Instant.MIN, at(5), ANY, ANY))
          .hasMessageContaining("the running daemon does not forward to");
      assertThat(storedUpdates(historian.history())).hasSize(80);
    }
    settings = settings();
    assertThat(purge(Instant.MIN, at(5), ANY, ANY).unfinished())
        .singleElement()
        .asString()
        .contains("once forwarded to InfluxDB");
  }
}

package org.crewsync.historian;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crewsync.historian.Samples.MEMBERS;
import static org.crewsync.historian.Samples.PATIENCE;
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
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.CrewEvent.Kind;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Series;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    }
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

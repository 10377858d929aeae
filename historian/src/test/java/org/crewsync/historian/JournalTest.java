package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crewsync.historian.Samples.POINTS;
import static org.crewsync.historian.Samples.at;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.marker;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.run;
import static org.crewsync.historian.Samples.series;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.storedEvents;
import static org.crewsync.historian.Samples.storedUpdates;
import static org.crewsync.historian.Samples.tamper;
import static org.crewsync.historian.Samples.updates;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.writing.AuditEvents;
import org.crewsync.testkit.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JournalTest {
  @TempDir Path folder;

  @Test
  void givesBackWhatWasRecordedAfterARestart() {
    Path odd = folder.resolve("a b?mode=memory#%41");
    List<Update> updates = updates("unit1", 0, 300);
    CrewEvent marker = marker("unit1", 2, "sue", "line\nbreak \u0000 \ud83d\ude00");
    RunInfo run = run("unit1", 0, Map.of("analysis.hop", "4s"));
    try (Historian historian = open(odd, settings())) {
      historian.beginRun(run);
      historian.record(updates, List.of(marker), Map.of("unit1/phase", "baseline")).join();
      var unused = historian.record(List.of(), List.of(), Map.of("unit1/phase", "task"));
      assertThat(historian.state("unit1/phase")).hasValue("task");
    }
    try (Historian historian = open(odd, settings())) {
      assertThat(storedUpdates(historian.history())).isEqualTo(updates);
      assertThat(storedEvents(historian.history())).containsExactly(marker);
      assertThat(historian.history().runs(Query.ALL)).containsExactly(run);
      assertThat(historian.state("unit1/phase")).hasValue("task");
      assertThat(historian.state("unit1/baseline")).isEmpty();
    }
  }

  @Test
  void queriesNarrowByPeriodCrewMetricAndScope() {
    try (Historian historian = open(folder, settings())) {
      record(historian, updates("b", 0, 200));
      record(historian, updates("a", 0, 200));
      record(historian, updates("c", 0, 200));
      History history = History.open(folder);
      List<Update> found = new ArrayList<>();

      history.updates(
          Query.between(at(5), at(7))
              .withCrew("b")
              .withMetrics(Set.of("te"))
              .withScopes(Set.of(Scope.parse("to>ro"))),
          found::add);

      assertThat(found).extracting(Update::time).containsExactly(at(5), at(6));
      assertThat(found.get(0).readings())
          .containsExactly(
              updates("b", 5, 6)
                  .get(0)
                  .reading(new Series("te", Scope.parse("to>ro")))
                  .orElseThrow());
      assertThat(storedUpdates(history).stream().map(Update::crew).collect(Collectors.joining()))
          .isEqualTo("abc".repeat(200));
    }
  }

  @Test
  void readsOneSeriesInEitherDirection() {
    Series last = series().get(77);
    try (Historian historian = open(folder, settings())) {
      record(
          historian, List.of(new Update("a", at(0), Duration.ZERO, "idle", List.of(), List.of())));
      record(historian, updates("a", 1, 20));
      record(historian, updates("b", 0, 20));
      History history = historian.history();

      assertThat(history.readings("a", last, Instant.MIN, Instant.MAX, false, 2))
          .containsExactlyElementsOf(
              updates("a", 1, 3).stream()
                  .map(update -> new TimedReading(update.time(), "task", update.readings().get(77)))
                  .toList());
      assertThat(history.readings("a", last, at(3).plusNanos(1), at(7), true, 9))
          .extracting(TimedReading::time)
          .containsExactly(at(6), at(5), at(4));
      assertThat(
              history.readings(
                  "a", new Series("plv", Scope.CREW), Instant.MIN, Instant.MAX, false, 9))
          .isEmpty();
    }
  }

  @Test
  void findsTheRunsThatReachIntoAPeriod() {
    RunInfo first = run("a", 0, Map.of("filter", "=on"));
    RunInfo second = run("a", 50, Map.of());
    try (Historian historian = open(folder, settings())) {
      historian.beginRun(first);
      record(historian, updates("a", 1, 10));
      historian.beginRun(second);
      record(historian, updates("a", 51, 60));
      History history = historian.history();
      StringWriter listing = new StringWriter();
      Listings.runs(history, Query.between(at(5), at(6)), listing);

      assertThat(history.runs(Query.between(at(9), at(51)))).containsExactly(first, second);
      assertThat(history.runs(Query.between(at(10), at(50)))).isEmpty();
      assertThat(history.runs(Query.ALL.withCrew("b"))).isEmpty();
      assertThat(listing.toString().lines())
          .contains(
              "2019-03-01T06:00:00.000Z,a,version,crewsync,1.2.3",
              "2019-03-01T06:00:00.000Z,a,setting,filter,'=on");
    }
  }

  @Test
  void aValueTakesAtMostFortyBytesOnDisk() throws IOException {
    try (Historian historian = open(folder, settings())) {
      record(historian, updates("unit1", 0, 900));
    }
    assertThat(Files.size(folder.resolve("journal.db")) / (900.0 * 78)).isBetween(16.0, 40.0);
  }

  @Test
  void onlyTheOwnerCanReadTheData() throws IOException {
    Path dataDir = Files.createDirectory(folder.resolve("data"));
    Files.setPosixFilePermissions(dataDir, PosixFilePermissions.fromString("rwxr-xr-x"));
    try (Historian historian = open(dataDir, settings());
        Stream<Path> files = Files.walk(dataDir)) {
      record(historian, updates("a", 0, 1));
      assertThat(files)
          .hasSize(5)
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .endsWith("------"));
    }
  }

  @Test
  void refusesASecondDaemonUntilTheFirstHasEnded() {
    Historian first = open(folder, settings());
    assertThatThrownBy(() -> open(folder, settings()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("in use by another crewsync");
    first.close();
    open(folder, settings()).close();
  }

  @Test
  void refusesANewerOrForeignFileAndLeavesItAlone() throws Exception {
    open(folder, settings()).close();
    tamper(folder, "PRAGMA user_version = 3");
    byte[] before = Files.readAllBytes(folder.resolve("journal.db"));

    assertThatThrownBy(() -> open(folder, settings()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("newer crewsync (schema version 3");
    assertThatThrownBy(() -> History.open(folder)).hasMessageContaining("newer crewsync");
    assertThat(folder.resolve("journal.db")).hasBinaryContent(before);

    tamper(folder, "PRAGMA user_version = 0; PRAGMA application_id = 0");
    assertThatThrownBy(() -> open(folder, settings()))
        .hasMessageContaining("not a crewsync journal");
    assertThatThrownBy(() -> History.open(folder.resolve("none")))
        .hasMessageContaining("holds no journal");
  }

  @Test
  void recordingAfterTheEndNeitherThrowsNorHangs() {
    Historian historian = open(folder, settings());
    historian.close();

    assertThat(historian.record(updates("a", 0, 1), List.of(), Map.of())).isCompleted();
    assertThat(historian.health().pointsLost()).isEqualTo(POINTS);
    assertThat(historian.awaitForwarded(Duration.ZERO)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      url | 127.0.0.1:8086 | influxdb.url: write an address
      url | http://me:secret@127.0.0.1 | must hold no log-in
      username | me | needs password-env or password-file
      password-env | SECRET | username: is required
      ca-file | ca.pem | needs a url that starts with https
      token-env | UNSET | the environment variable 'UNSET' is not set
      token-file | absent | absent: no such file
      timeout | 0s | must be from 100ms
      """)
  void badInfluxSettingsAreExplained(String key, String value, String message) {
    assertThatThrownBy(
            () ->
                open(
                    folder,
                    settings(
                        "influxdb", map("url", "http://127.0.0.1:" + Ports.free(), key, value))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void statusesComeInEitherDirectionWithTheCrewsStateWhereItIsKnown() {
    CrewStatus coupled = new CrewStatus("coupled", true);
    try (Historian historian = open(folder, settings())) {
      historian.record(updates("a", 1, 4), Optional.of(coupled), List.of(), Map.of()).join();
      record(historian, updates("b", 1, 9));
      History history = historian.history();

      assertThat(history.statuses("a", Instant.MIN, Instant.MAX, true, 2))
          .containsExactly(
              new TimedStatus(
                  at(3),
                  Duration.ofSeconds(12),
                  "task",
                  Optional.of(coupled),
                  updates("a", 3, 4).get(0).members()),
              new TimedStatus(
                  at(2),
                  Duration.ofSeconds(8),
                  "task",
                  Optional.empty(),
                  updates("a", 2, 3).get(0).members()));
      assertThat(history.statuses("a", at(1), at(3), false, 9))
          .extracting(TimedStatus::time)
          .containsExactly(at(1), at(2));
    }
  }

  @Test
  void pagesOfEventsGiveEachWantedOneOnceInEitherDirection() {
    Random random = new Random(3);
    List<CrewEvent> events =
        IntStream.range(0, 900)
            .mapToObj(
                i -> marker(random.nextBoolean() ? "a" : "b", i < 400 ? 0 : i / 3, "sue", "" + i))
            .toList();
    Predicate<CrewEvent> wanted = event -> !event.comment().endsWith("7");
    List<CrewEvent> expected =
        events.stream().filter(event -> event.crew().equals("b")).filter(wanted).toList();
    try (Historian historian = open(folder, settings())) {
      historian.record(List.of(), events, Map.of()).join();
      for (boolean backward : List.of(false, true)) {
        List<NumberedEvent> found = new ArrayList<>();
        Instant from = Instant.MIN;
        Instant to = Instant.MAX;
        while (true) {
          List<NumberedEvent> page = historian.history().events("b", wanted, from, to, backward, 7);
          if (page.isEmpty()) {
            break;
          }
          found.addAll(page);
          Instant last = page.get(page.size() - 1).event().time();
          assertThat(page.stream().filter(each -> !each.event().time().equals(last)))
              .hasSizeLessThan(7);
          from = backward ? from : last.plusMillis(1);
          to = backward ? last : to;
        }
        if (backward) {
          Collections.reverse(found);
        }
        assertThat(found).extracting(NumberedEvent::event).isEqualTo(expected);
        assertThat(found)
            .map(each -> each.event().time() + " " + each.ordinal())
            .doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void onlyADaemonRaisesTheVersionOfAnOlderJournal() throws Exception {
    open(folder, settings()).close();
    tamper(folder, "PRAGMA user_version = 1");
    try (Sql sql = new Sql(folder.resolve("journal.db"), true)) {
      AuditEvents.append(folder, at(0), "add-user", "sue", "wall");
      assertThat(storedEvents(History.open(folder))).hasSize(1);
      assertThat(sql.number("PRAGMA user_version")).isEqualTo(1);
      open(folder, settings()).close();
      assertThat(sql.number("PRAGMA user_version")).isEqualTo(2);
    }
  }
}

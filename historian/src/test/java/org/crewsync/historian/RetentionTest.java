package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.POINTS;
import static org.crewsync.historian.Samples.at;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.marker;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.storedEvents;
import static org.crewsync.historian.Samples.storedUpdates;
import static org.crewsync.historian.Samples.updates;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.Shift;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.writing.Retention;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetentionTest {
  @TempDir Path folder;
  private final SettableClock clock = new SettableClock();

  @Test
  void ageCountsFromStoringSoAnOldRecordingStays() {
    try (Historian historian =
        Historian.open(folder, settings("retention", "30d"), clock, name -> null)) {
      record(historian, updates("a", 100, 400), marker("a", 100, "", "old"));
      clock.advance(Duration.ofDays(20));
      record(historian, updates("a", 0, 10), marker("a", 0, "", "new"));
      clock.advance(Duration.ofDays(11));

      await()
          .atMost(PATIENCE)
          .until(() -> storedUpdates(historian.history()).equals(updates("a", 0, 10)));
      assertThat(storedEvents(historian.history()))
          .extracting(CrewEvent::comment)
          .containsExactly("new");
    }
  }

  @Test
  void aShiftWhoseStartHasAgedOutBeginsWithWhatIsLeftOfIt() {
    try (Historian historian = Historian.open(folder, settings(), clock, name -> null)) {
      record(historian, updates("a", 10, 20), shift(ShiftChange.STARTED, 10));
      clock.advance(Duration.ofDays(2));
      record(historian, updates("a", 20, 30), shift(ShiftChange.ENDED, 30));
    }
    assertThat(History.open(folder).shifts("a").all()).map(Shift::start).containsExactly(at(10));

    assertThat(prunes(settings("retention", "1d"))).isTrue();

    assertThat(History.open(folder).shifts("a").all()).map(Shift::start).containsExactly(at(20));
  }

  private static CrewEvent shift(ShiftChange change, int hop) {
    return change.toEvent("a", at(0), at(hop), Scope.CREW, "sue", "");
  }

  @Test
  void theOldestRowsGoWhenTheJournalIsTooLarge() throws IOException {
    try (Historian historian = open(folder, settings("max-size-mb", 1))) {
      record(historian, updates("a", 0, 1500));
      await().atMost(PATIENCE).until(() -> historian.health().journalBytes() <= 1_000_000);

      List<Update> kept = storedUpdates(historian.history());
      assertThat(kept).hasSizeGreaterThan(100).isEqualTo(updates("a", 1500 - kept.size(), 1500));
      assertThat(historian.health().storageProblem()).isEmpty();
    }
    assertThat(Files.size(folder.resolve("journal.db"))).isLessThanOrEqualTo(1_000_000);
  }

  @Test
  void whatInfluxDbHasYetToGetOutlivesBothLimits() throws IOException {
    try (ScriptedServer server = new ScriptedServer();
        Historian historian =
            Historian.open(
                folder,
                settings("max-size-mb", 1, "retention", "1d", "influxdb", map("url", server.url())),
                clock,
                name -> null)) {
      server.answer(503, "");
      record(historian, updates("a", 0, 600));
      assertThat(historian.health().backlogProblem()).isEmpty();
      clock.advance(Duration.ofDays(2));

      await()
          .atMost(PATIENCE)
          .until(() -> historian.health().storageProblem().contains("larger than max-size-mb"));
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  historian
                      .health()
                      .backlogProblem()
                      .matches(
                          "points have waited for InfluxDB since 2026-03-01T00:00:00Z.*HTTP 503"));
      assertThat(historian.health().pointsWaiting()).isEqualTo(600 * POINTS);
      assertThat(storedUpdates(historian.history())).hasSize(600);

      server.answer(204, "");
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  storedUpdates(historian.history()).isEmpty()
                      && historian.health().storageProblem().isEmpty());
      assertThat(server.lines()).hasSize(600 * POINTS);
      assertThat(historian.health().backlogProblem()).isEmpty();
    }
  }

  @Test
  void aShortRetentionWithNoUnitErasesNothingAndSaysSo() {
    HistorianSettings ambiguous = settings("retention", 90, "max-size-mb", 1);
    try (Historian historian = Historian.open(folder, ambiguous, clock, name -> null)) {
      record(historian, updates("a", 0, 5));
    }
    clock.advance(Duration.ofDays(400));

    assertThat(prunes(ambiguous)).isFalse();
    assertThat(storedUpdates(History.open(folder))).hasSize(5);
    assertThat(ambiguous.warnings())
        .singleElement()
        .asString()
        .contains("90 has no unit", "nothing is erased", "90d");
    assertThat(prunes(settings("retention", "90s"))).isTrue();
    assertThat(storedUpdates(History.open(folder))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0,", "30,", "1.5,", "86399,", "86400,PT24H", "7776000,PT2160H", "90 m,PT1H30M"})
  void aNumberAloneIsSecondsOnlyFromADayOn(String text, Duration expected) {
    HistorianSettings settings = settings("retention", text);

    assertThat(settings.retention().duration()).isEqualTo(Optional.ofNullable(expected));
    assertThat(settings.warnings()).hasSize(expected == null ? 1 : 0);
    assertThat(RetentionPeriod.parse(settings.retention().toString()).duration())
        .isEqualTo(settings.retention().duration());
  }

  private boolean prunes(HistorianSettings settings) {
    try (Journal journal = new Journal(folder, clock, "")) {
      return journal.write(sql -> new Retention(settings).step(sql, clock.instant()));
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }
}

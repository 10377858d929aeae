package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.POINTS;
import static org.crewsync.historian.Samples.marker;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.run;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.storedEvents;
import static org.crewsync.historian.Samples.storedUpdates;
import static org.crewsync.historian.Samples.tamper;
import static org.crewsync.historian.Samples.updates;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.journal.Journal;
import org.crewsync.historian.writing.JournalWriter;
import org.crewsync.historian.writing.PendingWrite;
import org.crewsync.historian.writing.Retention;
import org.crewsync.historian.writing.WriteQueue;
import org.crewsync.testkit.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StorageFailureTest {
  @TempDir Path folder;
  private final SettableClock clock = new SettableClock();

  @Test
  void aFullDiskIsReportedAndNothingIsLostWhenItHeals() throws Exception {
    try (Historian historian = open(folder, settings())) {
      record(historian, updates("a", 0, 10));
      Disk.fillAt(600_000);
      try {
        historian.record(updates("a", 10, 600), List.of(), Map.of("a/phase", "task")).join();
        assertThat(historian.health().storageProblem())
            .contains("journal.db cannot be written: the disk is full");
        assertThat(historian.record(updates("a", 600, 601), List.of(), Map.of())).isCompleted();
        assertThat(historian.state("a/phase")).hasValue("task");
        assertThat(historian.awaitForwarded(Duration.ofMillis(1))).isFalse();
      } finally {
        Disk.free();
      }
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().storageProblem()).isEmpty();
      assertThat(storedUpdates(historian.history())).isEqualTo(updates("a", 0, 601));
    }
  }

  @Test
  void whenMemoryRunsOutUpdatesGoFirstAndTheLossIsRecorded() throws Exception {
    try (Historian historian = open(folder, settings())) {
      tamper(
          folder,
          "CREATE TRIGGER broken BEFORE INSERT ON frame BEGIN SELECT RAISE(FAIL, 'broken'); END");
      for (int hop = 0; hop < 3300; hop++) {
        record(historian, updates("a", hop, hop + 1));
      }
      record(historian, updates("a", 3300, 3301), marker("a", 3300, "sue", "kept"));
      long lost = historian.health().pointsLost();
      tamper(folder, "DROP TRIGGER broken");

      assertThat(historian.awaitForwarded(PATIENCE)).isFalse();
      assertThat(lost)
          .isPositive()
          .isEqualTo((long) POINTS * (3301 - storedUpdates(historian.history()).size()));
      assertThat(storedEvents(historian.history()))
          .extracting(CrewEvent::comment)
          .containsExactly("kept", lost + " points could not be stored");
    }
  }

  private JournalWriter writer(Journal journal, WriteQueue queue, Duration longestTurn) {
    JournalWriter writer =
        new JournalWriter(journal, queue, new Retention(settings()), clock, longestTurn, () -> {});
    writer.start();
    return writer;
  }

  @Test
  void aDiskThatHangsIsReported() {
    try (Journal journal = new Journal(folder, clock, "");
        JournalWriter writer = writer(journal, new WriteQueue(1_000), Duration.ofSeconds(1))) {
      synchronized (journal) {
        await().atMost(PATIENCE).until(() -> writer.problem().contains("the disk does not answer"));
      }
      await().atMost(PATIENCE).until(() -> writer.problem().isEmpty());
    }
  }

  @Test
  void aDiskThatIsTooSlowIsReported() throws InterruptedException {
    WriteQueue queue = new WriteQueue(1_000);
    try (Journal journal = new Journal(folder, clock, "");
        JournalWriter writer = writer(journal, queue, PATIENCE)) {
      synchronized (journal) {
        queue.add(
            new PendingWrite(
                List.of(),
                updates("a", 0, 1),
                Optional.empty(),
                List.of(),
                Map.of(),
                new CompletableFuture<>()));
        assertThat(writer.problem()).contains("cannot keep up");
      }
      assertThat(queue.awaitStored(PATIENCE)).isTrue();
      assertThat(writer.problem()).isEmpty();
    }
  }

  @Test
  void anUpdateThatCannotBeStoredBlocksNothing() {
    Update absurd =
        new Update(
            "a",
            Instant.MAX,
            Duration.ZERO,
            "task",
            updates("a", 0, 1).get(0).readings(),
            List.of());
    try (Historian historian = open(folder, settings())) {
      Stream.of(updates("a", 0, 1), List.of(absurd), updates("a", 1, 2))
          .map(updates -> historian.record(updates, List.of(), Map.of()))
          .toList()
          .forEach(CompletableFuture::join);

      assertThat(storedUpdates(historian.history())).isEqualTo(updates("a", 0, 2));
      assertThat(historian.health().pointsLost()).isEqualTo(78);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 16384})
  void aDamagedJournalIsKeptAndANewOneBegun(int firstBadByte) throws IOException {
    try (Historian historian = open(folder, settings())) {
      record(historian, updates("a", 0, 50));
    }
    byte[] damaged = Files.readAllBytes(folder.resolve("journal.db"));
    Arrays.fill(damaged, firstBadByte, damaged.length, (byte) 'x');
    Files.write(folder.resolve("journal.db"), damaged);
    assertThatThrownBy(() -> storedUpdates(History.open(folder)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the file is damaged");

    try (Historian historian = Historian.open(folder, settings(), clock, name -> null);
        Stream<Path> files = Files.walk(folder)) {
      assertThat(historian.state("a/phase")).isEmpty();
      record(historian, updates("a", 50, 51));

      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().storageProblem())
          .contains("the journal was damaged: it is kept in");
      assertThat(files.filter(file -> file.toString().matches(".*damaged-20260301.*journal.db")))
          .singleElement()
          .satisfies(kept -> assertThat(kept).hasBinaryContent(damaged));
      assertThat(storedUpdates(historian.history())).isEqualTo(updates("a", 50, 51));
      assertThat(storedEvents(historian.history()))
          .extracting(CrewEvent::name)
          .containsExactly("journal-replaced");
      clock.advance(Duration.ofMinutes(11));
      assertThat(historian.health().storageProblem()).isEmpty();
    }
  }

  @Test
  void damageThatOnlyAReaderMeetsIsReportedAndWritingGoesOn() throws Exception {
    try (Historian historian = Historian.open(folder, settings(), clock, name -> null)) {
      record(historian, updates("a", 0, 5));
      tamper(folder, "UPDATE frame SET readings = x'00' WHERE seq = (SELECT min(seq) FROM frame)");
      assertThat(historian.health().storageProblem()).isEmpty();

      assertThatThrownBy(() -> storedUpdates(historian.history())).hasMessageContaining("damaged");

      assertThat(historian.health().storageProblem()).contains("a part of", "is damaged");
      record(historian, updates("a", 5, 6));
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      clock.advance(Duration.ofMinutes(11));
      assertThat(historian.health().storageProblem()).isEmpty();
    }
  }

  @Test
  void aJournalRemovedWhileInUseIsBegunAgainWithItsRunsAndState() throws IOException {
    RunInfo run = run("a", 0, Map.of());
    try (Historian historian = open(folder, settings())) {
      historian.beginRun(run);
      historian.record(updates("a", 0, 5), List.of(), Map.of("a/baseline", "numbers")).join();
      Files.delete(folder.resolve("journal.db"));
      record(historian, updates("a", 5, 6));

      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().storageProblem()).contains("was removed while in use");
      assertThat(storedUpdates(historian.history())).isEqualTo(updates("a", 5, 6));
      assertThat(historian.history().runs(Query.ALL)).containsExactly(run);
      assertThat(historian.state("a/baseline")).hasValue("numbers");
    }
  }
}

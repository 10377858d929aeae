package org.crewsync.daemon.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.supervision.Command;
import org.crewsync.testkit.Disk;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One fault at a time, in one daemon that has to live through them all. */
class SingleFaultsTest {
  private static final String LATE = "hit/alarms/ProcessingLate";
  private static final String STORAGE = "hit/alarms/StorageFailure";
  private static final String SPARED_STORAGE = "spared/alarms/StorageFailure";

  @TempDir static Path dataDir;
  private static Plant plant;
  private static Faces faces;

  @BeforeAll
  static void start() throws Exception {
    plant = new Plant(dataDir, "");
    faces = plant.faces;
    assertThat(plant.heal()).isEmpty();
  }

  @AfterAll
  static void stop() throws Exception {
    plant.close();
  }

  private static void assertOnlyToHasNoValues() {
    faces.awaitTag("hit/ro+to/bicoherence/Value", "null Bad_SensorFailure");
    faces.awaitTag("hit/ro+ss/bicoherence/Value", " Good");
    faces.awaitTag("hit/crew/bicoherence/Value", " Uncertain_SubNormal");
  }

  @Test
  void aSourceVanishes() throws Exception {
    plant.headsets.disconnect("to");
    assertThat(plant.awaitAlarm("hit/to/alarms/SignalLost")).isEqualTo("the cable is out");
    assertOnlyToHasNoValues();

    plant.headsets.reconnect("to");
    assertThat(plant.heal()).containsExactly("hit/to/alarms/SignalLost");
  }

  @ParameterizedTest
  @CsvSource({
    "NOT_A_NUMBER, SignalLost, is missing",
    "HUGE_VALUES, SignalLost, C3 is",
    "FIFTY_TIMES_THE_RATE, ClockUnaligned, it declares 256 Hz"
  })
  void aSourceBabbles(Babble babble, String alarm, String cause) throws Exception {
    plant.headsets.faults.put("to", babble);
    assertThat(plant.awaitAlarm("hit/to/alarms/" + alarm)).contains(cause);
    plant.play(8);
    assertOnlyToHasNoValues();

    plant.headsets.faults.clear();
    assertThat(plant.heal()).containsExactly("hit/to/alarms/" + alarm);
  }

  @Test
  void aSourceSendsWildTimestamps() throws Exception {
    plant.headsets.faults.put("to", Babble.WILD_TIMESTAMPS);
    plant.play(24);
    assertThat(plant.active()).isNotEmpty();
    assertOnlyToHasNoValues();

    plant.headsets.faults.clear();
    assertThat(plant.heal()).isSubsetOf("hit/to/alarms/SignalLost", "hit/to/alarms/ClockUnaligned");
  }

  @Test
  void aSourcesClockJumpsAYearAhead() throws Exception {
    plant.headsets.faults.put(
        "to", block -> List.of(new SourceEvent.Samples(block.shifted(365 * 86_400))));
    assertThat(plant.awaitAlarm("hit/to/alarms/ClockUnaligned"))
        .contains("jumped 31536000.0 s ahead");
    assertThat(plant.heal()).containsExactly("hit/to/alarms/ClockUnaligned");

    plant.headsets.reconnect("to");
    plant.play(8);
    assertThat(plant.heal()).isEmpty();
  }

  @Test
  void aSourceFloodsItsCrewWithMarkers() throws Exception {
    Instant before = plant.now();
    plant.headsets.faults.put(
        "to",
        block -> {
          List<SourceEvent> events = new ArrayList<>(List.of(new SourceEvent.Samples(block)));
          events.addAll(
              Collections.nCopies(50_000, new SourceEvent.Marker(block.stamps()[0], "again")));
          plant.headsets.faults.clear();
          return events;
        });
    assertThat(plant.awaitAlarm(LATE)).contains("sends more than can be taken in");
    faces.awaitTag("hit/ro+to/bicoherence/Value", " Good");

    assertThat(plant.heal()).containsExactly(LATE);
    assertThat(plant.storedEvents(before))
        .filteredOn(event -> event.comment().equals("again"))
        .hasSizeBetween(1_000, 10_000);
  }

  @Test
  void aMetricThrows() throws Exception {
    plant.metric.beforeEstimate =
        () -> {
          throw new ArithmeticException("planted");
        };
    assertThat(plant.awaitAlarm(LATE)).contains("an internal fault in bicoherence");
    faces.awaitTag("hit/State", "not assessed Good");
    faces.awaitTag("hit/crew/bicoherence/Value", "null Bad_SensorFailure");
    faces.awaitTag("hit/crew/mi/Value", " Good");
    assertThat(faces.page("healthz").statusCode()).isEqualTo(200);

    plant.metric.beforeEstimate = () -> {};
    assertThat(plant.heal()).containsExactly(LATE);
  }

  @Test
  void aCrewsThreadHangs() throws Exception {
    Instant before = plant.now();
    Runnable release = plant.hang();
    try {
      assertThat(plant.awaitAlarm(LATE)).isEqualTo("the analysis has stalled");
      faces.awaitTag("hit/State", "stalled Good");
      faces.awaitTag("hit/crew/mi/Value", "null Bad_NoCommunication");
      faces.awaitTag(
          "hit/alarms/TeamworkDegraded/Active", "false Uncertain_NoCommunicationLastUsableValue");
      faces.awaitTag("hit/UnacknowledgedAlarms", " Uncertain_NoCommunicationLastUsableValue");
      faces.awaitTag("spared/UnacknowledgedAlarms", " Good");
      faces.awaitTag("spared/crew/mi/Value", " Good");
      assertThat(faces.page("api/v1/crews/hit").body()).contains("the analysis has stalled");
      assertThat(faces.page("healthz").statusCode()).isEqualTo(503);
      String beat = plant.supervision.heartbeat() + " Good";
      await()
          .atMost(Faces.PATIENCE)
          .during(Duration.ofMillis(1_500))
          .until(() -> faces.tag("Heartbeat").equals(beat));

      plant.supervision.perform(
          plant.supervisor,
          "hit",
          new Command.OnAlarm(
              new AlarmId(Scope.CREW, "ProcessingLate"),
              new AlarmAction.Acknowledge(OptionalLong.empty()),
              "on it"));
      faces.awaitTag(LATE + "/State", "acknowledged Good");
      plant.play(30);
    } finally {
      release.run();
    }
    String stopped = faces.tag("Heartbeat");

    assertThat(plant.heal()).containsExactly(LATE);
    await().atMost(Faces.PATIENCE).until(() -> !faces.tag("Heartbeat").equals(stopped));
    assertThat(plant.storedEvents(before))
        .filteredOn(event -> event.name().equals("ProcessingLate"))
        .extracting(CrewEvent::state, CrewEvent::user)
        .containsExactly(tuple("raised", ""), tuple("acknowledged", "lead"), tuple("cleared", ""));
    assertThat(plant.published("hit"))
        .filteredOn(update -> update.time().isAfter(before))
        .flatExtracting(Update::readings)
        .allMatch(reading -> reading.quality() == Quality.GOOD);
  }

  @Test
  void theDiskIsFull() throws Exception {
    Instant before = plant.now();
    Disk.fillAt(1);
    try {
      plant.awaitAlarm(SPARED_STORAGE);
      assertThat(plant.awaitAlarm(STORAGE))
          .containsAnyOf("the disk is full", "raw signal is not being stored");
      plant.supervision.perform(plant.supervisor, "hit", new Command.Mark("while it was full"));
      plant.play(20);
      faces.awaitTag("hit/crew/bicoherence/Value", " Good");
      assertThat(faces.page("healthz").statusCode()).isEqualTo(200);
    } finally {
      Disk.free();
    }

    assertThat(plant.heal()).containsExactlyInAnyOrder(STORAGE, SPARED_STORAGE);
    plant.assertStoredSince(before);
    assertThat(plant.storedEvents(before))
        .extracting(CrewEvent::name, CrewEvent::state, CrewEvent::user)
        .contains(tuple("mark", "done", "lead"), tuple("StorageFailure", "raised", ""));
  }

  @Test
  void theJournalIsDamagedWhileInUse() throws Exception {
    Instant before = plant.now();
    Damage.journal(dataDir);
    assertThat(plant.awaitAlarm(STORAGE)).contains("damaged");
    Instant noticed = plant.now();
    faces.awaitTag("hit/crew/bicoherence/Value", " Good");

    plant.play(600);
    assertThat(plant.heal()).containsExactlyInAnyOrder(STORAGE, SPARED_STORAGE);
    plant.assertStoredSince(noticed);
    assertThat(plant.storedEvents(before)).extracting(CrewEvent::name).contains("journal-replaced");
  }

  @ParameterizedTest
  @CsvSource({"31536000, 31536000 s ahead of", "-3600, 3600 s behind"})
  void theSystemsClockIsSet(long step, String words) throws Exception {
    Instant before = plant.now();
    plant.play(8);
    plant.wallClockAhead.set(step);
    plant.playUntil(
        () ->
            plant.storedEvents(before).stream()
                .anyMatch(
                    event -> event.name().equals("clock-step") && event.comment().contains(words)));

    assertThat(plant.heal()).isEmpty();
    plant.assertStoredSince(before);
  }
}

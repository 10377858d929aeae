package org.crewsync.daemon.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.testkit.Disk;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A daemon that forwards to InfluxDB, and has clients that never read, meets ever worse days. */
class FaultsTogetherTest {
  private static final String BACKLOG = "hit/alarms/HistorianBacklog";
  private static final String SPARED_BACKLOG = "spared/alarms/HistorianBacklog";
  private static final String STORAGE = "hit/alarms/StorageFailure";
  private static final String SPARED_STORAGE = "spared/alarms/StorageFailure";
  private static final String SETTINGS =
      "historian: {max-backlog: 2m, influxdb: {url: '%s', timeout: 2s}}";

  @TempDir Path folder;
  private Influxd influxd;
  private Plant plant;

  @Test
  @SuppressWarnings("try") // The deaf clients need only be there.
  void eachFaultHasItsAlarmAndAllHeal() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("data")).resolve("journal.db"), "x".repeat(50_000));
    try (Influxd server = Influxd.start(folder.resolve("influxd"));
        Plant started = new Plant(folder.resolve("data"), SETTINGS.formatted(server.url()));
        DeafClients deaf = new DeafClients(started.daemon.addresses())) {
      influxd = server;
      plant = started;
      theJournalWasDamagedAtTheStart();
      influxDbIsDown();
      influxDbHangs();
      everythingFailsAtOnce();
    }
  }

  private void theJournalWasDamagedAtTheStart() throws Exception {
    assertThat(plant.awaitAlarm(STORAGE)).contains("the journal was damaged: it is kept in");
    for (int i = 0; i < 20; i++) {
      plant.play(30);
      plant.awaitStored();
    }
    assertThat(heal()).containsExactlyInAnyOrder(STORAGE, SPARED_STORAGE);
  }

  private void influxDbIsDown() throws Exception {
    influxd.kill();
    assertThat(plant.awaitAlarm(BACKLOG))
        .contains("points have waited for InfluxDB", "cannot connect");
    plant.faces.awaitTag("hit/crew/bicoherence/Value", " Good");

    awaitInTheOtherCrew(SPARED_BACKLOG);
    influxd.restart();
    assertThat(heal()).containsExactlyInAnyOrder(BACKLOG, SPARED_BACKLOG);
  }

  private void influxDbHangs() throws Exception {
    influxd.setFrozen(true);
    assertThat(plant.awaitAlarm(BACKLOG)).contains("points have waited for InfluxDB");
    plant.faces.awaitTag("hit/crew/bicoherence/Value", " Good");

    awaitInTheOtherCrew(SPARED_BACKLOG);
    influxd.setFrozen(false);
    assertThat(heal()).containsExactlyInAnyOrder(BACKLOG, SPARED_BACKLOG);
  }

  private void everythingFailsAtOnce() throws Exception {
    influxd.setFrozen(true);
    plant.wallClockAhead.set(200 * 86_400);
    plant.headsets.faults.put("ss", Babble.HUGE_VALUES);
    plant.awaitAlarm(BACKLOG);
    awaitInTheOtherCrew(SPARED_BACKLOG);
    Disk.fillAt(1);
    try {
      plant.awaitAlarm(STORAGE);
      awaitInTheOtherCrew(SPARED_STORAGE);
      Runnable release = plant.hang();
      try {
        plant.headsets.disconnect("to");
        plant.awaitAlarm("hit/alarms/ProcessingLate");
        plant.play(20);
        assertThat(plant.faces.page("healthz").statusCode()).isEqualTo(503);
        plant.faces.awaitTag("spared/State", "coupled Good");
      } finally {
        release.run();
      }
      plant.awaitAlarm("hit/to/alarms/SignalLost");
      plant.faces.awaitTag("hit/State", "signal lost Good");
    } finally {
      Disk.free();
    }

    influxd.setFrozen(false);
    plant.headsets.reconnect("to");
    plant.headsets.faults.clear();
    assertThat(heal())
        .containsExactlyInAnyOrder(
            BACKLOG,
            SPARED_BACKLOG,
            STORAGE,
            SPARED_STORAGE,
            "hit/alarms/ProcessingLate",
            "hit/to/alarms/SignalLost",
            "hit/ss/alarms/SignalLost");
  }

  /** Each crew notices on its own thread, so a fault must last until both have. */
  private void awaitInTheOtherCrew(String alarm) {
    plant.playUntil(() -> plant.active().containsKey(alarm));
  }

  /** Also checks that both stores hold every value that was ever published. */
  private List<String> heal() throws Exception {
    plant.awaitStored();
    List<String> raised = plant.heal();
    plant.assertStoredSince(Instant.MIN);
    List<Update> shown = plant.published("spared");
    plant.awaitStored();
    assertThat(
            influxd.query(
                "crewsync",
                "SELECT value FROM crew_index WHERE crew = 'spared' AND metric = 'mi' AND scope = 'crew'"))
        .map(row -> row.get("value"))
        .startsWith(
            shown.stream()
                .flatMap(update -> update.reading(new Series("mi", Scope.CREW)).stream())
                .map(reading -> reading.value().orElseThrow())
                .toArray());
    return raised;
  }
}

package org.crewsync.daemon;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.Historian;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two stored shifts: the first crew is coupled and the second is not. */
class ShiftReportTest {
  private static final Instant START = Instant.parse("2026-03-01T06:00:00Z");

  @TempDir static Path folder;
  private static Path config;

  @BeforeAll
  static void store() throws IOException {
    config =
        Files.writeString(
            folder.resolve("crewsync.yaml"),
            "data-dir: data\nanalysis: {metrics: [bicoherence]}\ncrews: [{id: unit1, protocol: task, simulate: {}}]");
    Configuration settings = ConfigSource.read(config, List.of()).bind(Configuration.class);
    CrewFeed feed =
        Simulation.of(
            SimulationSettings.of(
                Map.of("members", 3, "seconds", 400, "scenario", "coupled=200,uncoupled")));
    CrewSetup setup = settings.setup(settings.crew(null), feed.members());
    List<Update> updates = new ArrayList<>();
    new CrewMonitor(setup, START, CrewListener.ofUpdates(updates::add)).playAll(feed, () -> {});
    try (Historian historian =
        Historian.open(settings.dataDir(), settings.historian(), Clock.systemUTC(), name -> null)) {
      historian.beginRun(settings.runInfo(setup, START, "1.0", List.of("the simulator")));
      List<CrewEvent> events =
          List.of(
              event(ShiftChange.STARTED, 0, "Morning <crew>"),
              event(ShiftChange.ENDED, 180, "Pump 2 is out"),
              event(ShiftChange.STARTED, 241, ""),
              ShiftChange.SEAT_CHANGED.toEvent(
                  "unit1", START, START.plusSeconds(350), new Scope.Member("to"), "sam", ""));
      historian.record(updates, events, Map.of()).join();
    }
  }

  private static CrewEvent event(ShiftChange change, int second, String note) {
    return change.toEvent("unit1", START, START.plusSeconds(second), Scope.CREW, "sam", note);
  }

  private static String report(Object... options) throws IOException {
    Path page = folder.resolve("report.html");
    Cli.run(
            Stream.concat(
                    Stream.of("report", "--config", config, "--zone", "UTC", "--out", page),
                    Stream.of(options))
                .toArray())
        .succeeds();
    return Files.readString(page).replaceAll("</t[dh]>", "|").replaceAll("<[^>]*>", "");
  }

  @Test
  void aPeriodKeepsItsShiftsApart() throws IOException {
    assertThat(report())
        .containsSubsequence(
            "divided by 2 shifts",
            "Shift 1\n",
            "The crew was coupled above chance",
            "“Morning &lt;crew&gt;”",
            "“Pump 2 is out”",
            "Outside any shift\n",
            "Shift 2\n",
            "No coupling was measured",
            "Someone else took the seat to");
  }

  @Test
  void oneShiftIsChosenByNameOrByATimeInIt() throws IOException {
    assertThat(report("--shift", "last"))
        .contains("Pump 2 is out", "coupled above chance")
        .doesNotContain("divided", "seat to")
        .isEqualTo(report("--shift", "2026-03-01 06:01"));
    assertThat(report("--shift", "current"))
        .contains("No coupling was measured")
        .doesNotContain("Pump 2");
    Cli.run(
            "report",
            "--config",
            config,
            "--out",
            folder.resolve("x.html"),
            "--shift",
            "2020-01-01")
        .refuses("had no shift at");
  }

  @Test
  void aStudyTakesStoredShiftsAsRuns() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("shifts.csv"),
            "run,crew,shift\nmorning,a,2026-03-01 06:01\nnoon,b,unit1=current\n");

    Cli.run("study", table, "--config", config, "--out", folder.resolve("study")).succeeds();

    assertThat(Cli.rows(folder.resolve("study/runs.csv")))
        .extracting(row -> Double.parseDouble(requireNonNull(row.get("coupled"))) > 0.5)
        .containsExactly(true, false);
  }

  @Test
  void aLogsElapsedTimesCountFromTheShiftsStart() throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "time;label\n19;trip\n");

    assertThat(report("--shift", "current", "--events", log)).contains("1. trip||260 s|140 s|");
  }
}

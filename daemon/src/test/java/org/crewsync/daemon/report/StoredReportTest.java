package org.crewsync.daemon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.daemon.report.Commands.refusal;
import static org.crewsync.daemon.report.Commands.run;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.recording.RawRecorder;
import org.crewsync.acquisition.recording.RawRecordings;
import org.crewsync.acquisition.recording.RecordingSettings;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.analysis.report.Report;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.Historian;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulated run goes through the real pipeline and alarms into a real journal. */
class StoredReportTest {
  private static final Instant START = Instant.parse("2026-03-01T06:00:00Z");
  private static final String CONFIG =
      """
      data-dir: data
      analysis: {metrics: [bicoherence, bispectrum]}
      crews:
        - id: unit1
          protocol: baseline=90,task=180,rest=90,task
          simulate: {}
          members: [{id: ro, label: "<b>Reactor</b>"}]
      """;

  @TempDir static Path folder;
  private static Path config;
  private static String live;

  @BeforeAll
  static void store() throws IOException {
    config = Files.writeString(folder.resolve("crewsync.yaml"), CONFIG);
    Configuration settings = ConfigSource.read(config, List.of()).bind(Configuration.class);
    CrewFeed feed =
        Simulation.of(
            SimulationSettings.of(
                Map.of(
                    "members",
                    3,
                    "seconds",
                    700,
                    "scenario",
                    "rest=90,coupled=180,rest=90,coupled=120,uncoupled=120,coupled")));
    CrewSetup setup = settings.setup(settings.crew(null), feed.members());
    RunInfo info = settings.runInfo(setup, START, "1.0", List.of("the simulator"));
    Report direct = new Report(setup.plan(), info, ZoneOffset.UTC);
    try (Historian historian =
            Historian.open(
                settings.dataDir(), settings.historian(), Clock.systemUTC(), name -> null);
        RawRecorder recorder =
            RawRecorder.start(
                Settings.bind(
                    RecordingSettings.class, Map.of("enabled", true, "file-length", "100s")),
                settings.dataDir(),
                "unit1",
                START,
                settings.analysis().hop())) {
      historian.beginRun(info);
      new CrewMonitor(
              setup,
              START,
              new CrewListener() {
                @Override
                public void onUpdate(Update update) {
                  direct.onUpdate(update);
                  historian.record(List.of(update), List.of(), Map.of()).join();
                }

                @Override
                public void onSignal(
                    String member, List<String> channels, long first, double[][] signal) {
                  direct.onSignal(member, channels, first, signal);
                  recorder.onSignal(member, channels, first, signal);
                }

                @Override
                public void onEvent(CrewEvent event) {
                  direct.onEvent(event);
                  historian.record(List.of(), List.of(event), Map.of()).join();
                }
              })
          .playAll(feed, () -> {});
    }
    StringWriter page = new StringWriter();
    direct.write(page);
    live = Commands.text(Files.writeString(folder.resolve("live.html"), page.toString()));
  }

  private static String report(String... options) throws IOException {
    Path page = folder.resolve("new/report.html");
    run(
        Stream.concat(Stream.of("report", "--config", config, "--out", page), Stream.of(options))
            .toArray());
    return Commands.text(page);
  }

  @Test
  void theStoreTellsWhatThePipelineTold() throws IOException {
    assertThat(report("--zone", "utc"))
        .isEqualTo(live)
        .contains(
            "says “coupled above chance”",
            "TeamworkDegraded was raised",
            "task minus baseline",
            "ro (&lt;b&gt;Reactor&lt;/b&gt;)");
  }

  @Test
  void aPeriodKnowsTheAlarmThatStoodAtItsStart() throws IOException {
    assertThat(
            report(
                "--zone",
                "Asia/Seoul",
                "--from",
                "2026-03-01 15:09:30",
                "--to",
                "2026-03-01 15:10"))
        .contains("(Asia/Seoul)", "TeamworkDegraded|stood at the end|0|")
        .doesNotContain("pre-shift");
  }

  @Test
  void aDamagedRecordingCostsOnlyThePlane() throws IOException {
    Path damaged =
        Files.createDirectories(folder.resolve("data/raw/unit1/run"))
            .resolve(
                RawRecordings.list(folder.resolve("data/raw"), null, null, null)
                    .get(0)
                    .path()
                    .getFileName());
    Files.writeString(damaged, "x".repeat(4_000));
    try {
      assertThat(report())
          .contains("No raw signal was read", "header is damaged", "TeamworkDegraded was raised");
    } finally {
      Files.delete(damaged);
    }
  }

  @Test
  void crewOnlyModeHidesWhatWasStoredBefore() throws IOException {
    assertThat(report("--set", "crews.0.crew-only=true"))
        .contains("series were kept", "status was not kept");
  }

  @Test
  void aRefusalKeepsTheEarlierPage() throws IOException {
    Path page = Files.writeString(folder.resolve("kept.html"), "earlier");

    assertThat(refusal("report", "--config", config, "--out", page, "--crew", "unit2"))
        .contains("did you mean 'unit1'");
    assertThat(refusal("report", "--config", config, "--out", page, "--from", "2026-04-01"))
        .contains(
            "nothing is stored for this period; the latest run began at 2026-03-01T06:00:00Z");
    assertThat(refusal("report", "--config", config, "--out", folder)).contains("is a directory");
    assertThat(page).hasContent("earlier");
  }

  @Test
  void comparesStoredPhasesAndPeriods() {
    assertThat(
            run(
                "compare",
                "--config",
                config,
                "--phases",
                "rest,task",
                "--metrics",
                "bicoherence",
                "--field",
                "z"))
        .contains("of 1 test", "bicoherence 2, 15");
    assertThat(
            run(
                "compare",
                "--config",
                config,
                "--zone",
                "+01:00",
                "--to",
                "2026-03-01 07:05",
                "--second-from",
                "2026-03-01 07:05",
                "--same-people",
                "--scope",
                "ro+to"))
        .contains("task in unit1 from 2026-03-01T06:05:00Z", "bispectrum 5, 10", "value of ro+to");
    assertThat(refusal("compare", "--config", config, "--second-to", "soon"))
        .contains("--second-to: 'soon' is not a time");
    assertThat(refusal("compare", "--config", config, "--second-from", "2026-03-01"))
        .contains("overlap");
  }
}

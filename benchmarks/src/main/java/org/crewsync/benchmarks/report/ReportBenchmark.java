package org.crewsync.benchmarks.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.recording.RawRecorder;
import org.crewsync.acquisition.recording.RecordingSettings;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.daemon.Main;
import org.crewsync.daemon.Version;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.Historian;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times {@code crewsync report} as a user meets it: a new JVM each time, start-up included. */
@Command(
    name = "ReportBenchmark",
    description = "Stores a simulated period, unless the folder has one, and times its report.",
    showDefaultValues = true,
    sortOptions = false)
public final class ReportBenchmark implements Callable<Integer> {
  private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
  private static final int UPDATES_IN_FLIGHT = 50;

  @Option(names = "--folder", description = "Gets the store and report.html.")
  Path folder = Path.of("target", "report-benchmark");

  @Option(names = "--hours", description = "The length of the period.")
  double hours = 8;

  @Option(names = "--members", description = "The size of the crew.")
  int members = 4;

  @Option(names = "--raw", description = "Records raw signal too, for the bispectrum plane.")
  boolean raw;

  @Option(names = "--repeats", description = "How many reports are timed.")
  int repeats = 5;

  @Option(names = "--heap", description = "The heap that each may use.")
  String heap = "64m";

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  public static void main(String[] args) {
    System.exit(new CommandLine(new ReportBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path file = Files.createDirectories(folder).resolve("crewsync.yaml");
    Files.writeString(
        file,
        "data-dir: data-%sh-%s%s\ncrews: [{id: unit1, protocol: 'baseline=90,task', simulate: {}}]\n"
            .formatted(hours, members, raw ? "-raw" : ""));
    Configuration config = ConfigSource.read(file, List.of()).bind(Configuration.class);
    if (Files.notExists(config.dataDir())) {
      store(config);
    }
    Path page = folder.resolve("report.html");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder report =
        new ProcessBuilder(
                java,
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "report",
                "--config",
                file.toString(),
                "--out",
                page.toString())
            .redirectErrorStream(true);
    double[] seconds = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      long began = System.nanoTime();
      Process process = report.start();
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException("the report failed: " + said);
      }
      seconds[i] = (System.nanoTime() - began) / 1e9;
    }
    Arrays.sort(seconds);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "%s h of %d members: median %.2f s, slowest %.2f s of %d; the page has %d kB%n",
            hours,
            members,
            seconds[repeats / 2],
            seconds[repeats - 1],
            repeats,
            Files.size(page) / 1_000);
    return 0;
  }

  private void store(Configuration config) {
    RecordingSettings recording = Settings.bind(RecordingSettings.class, Map.of("enabled", true));
    try (CrewFeed feed =
            Simulation.of(
                SimulationSettings.of(
                    Map.of("members", members, "seconds", Math.round(hours * 3_600))));
        Historian historian =
            Historian.open(
                config.dataDir(), config.historian(), Clock.systemUTC(), System::getenv);
        RawRecorder recorder =
            RawRecorder.start(
                recording, config.dataDir(), "unit1", START, config.analysis().hop())) {
      CrewSetup setup = config.setup(config.crew(null), feed.members());
      historian.beginRun(config.runInfo(setup, START, Version.number(), List.of("the simulator")));
      new CrewMonitor(setup, START, new Storing(historian, recorder)).playAll(feed, () -> {});
    }
  }

  private final class Storing implements CrewListener {
    private final Historian historian;
    private final RawRecorder recorder;
    private final List<Update> updates = new ArrayList<>();

    Storing(Historian historian, RawRecorder recorder) {
      this.historian = historian;
      this.recorder = recorder;
    }

    @Override
    public void onUpdate(Update update) {
      updates.add(update);
      if (updates.size() == UPDATES_IN_FLIGHT || update.elapsed().toSeconds() + 4 > hours * 3_600) {
        historian.record(List.copyOf(updates), List.of(), Map.of()).join();
        updates.clear();
      }
    }

    @Override
    public void onEvent(CrewEvent event) {
      historian.record(List.of(), List.of(event), Map.of()).join();
    }

    @Override
    public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
      if (raw) {
        recorder.onSignal(member, channels, first, microvolts);
      }
    }
  }
}

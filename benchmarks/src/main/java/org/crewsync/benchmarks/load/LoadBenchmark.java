package org.crewsync.benchmarks.load;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.amplifier.SimulatedAmplifiers;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.testkit.Influxd;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The real daemon in real time, with amplifiers of 8 channels at 1 kHz, a real InfluxDB and OPC UA
 * clients, all on loopback. It needs Linux and influxd.
 */
@Command(name = "LoadBenchmark", showDefaultValues = true, sortOptions = false)
public final class LoadBenchmark implements Callable<Integer> {
  private static final String CHANNELS = "Fp1,Fp2,C3,C4,P7,P8,O1,O2";

  @Option(names = "--crews", description = "How many crews the daemon runs.")
  int crews = 1;

  @Option(names = "--members", description = "In each crew.")
  int members = 10;

  @Option(names = "--clients", description = "They take turns at the crews, and cover them all.")
  int clients = 20;

  @Option(names = "--warm-up", description = "Seconds before measuring; the baseline needs 70.")
  int warmUp = 120;

  @Option(names = "--seconds", description = "How long to measure.")
  int seconds = 300;

  @Option(names = "--setting", description = "A further line of the configuration.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--first-port", description = "The amplifiers' ports count up from here.")
  int firstPort = 15_001;

  @Option(names = "--launcher", description = "The crewsync to measure.")
  Path launcher = Path.of("./crewsync");

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  boolean help;

  public static void main(String[] args) {
    System.exit(new CommandLine(new LoadBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Path folder = Files.createTempDirectory(Path.of("benchmarks/target"), "load").toAbsolutePath();
    SimulationSettings crew =
        SimulationSettings.of(
            Map.of("members", members, "rate", 1000, "channels", CHANNELS, "scenario", "steady"));
    ExecutorService player = Executors.newSingleThreadExecutor();
    try (Influxd influxd = Influxd.start(folder.resolve("influx"));
        LiveDaemon daemon =
            new LiveDaemon(
                launcher,
                Files.writeString(folder.resolve("load.yaml"), config(folder, crew, influxd)),
                folder.resolve("daemon.log"));
        Subscribers subscribers = new Subscribers(daemon.url());
        CrewFeed feed = new SharedFeed(Simulation.of(crew), crews);
        SimulatedAmplifiers amplifiers = SimulatedAmplifiers.onPortsFrom(firstPort, feed)) {
      Future<?> playing =
          player.submit(
              () -> {
                amplifiers.playUntil(Double.POSITIVE_INFINITY, 1);
                return null;
              });
      long begun = System.nanoTime();
      for (int client = 0; client < clients; client++) {
        subscribers.add(crewsOf(client));
      }
      TimeUnit.NANOSECONDS.sleep(begun + TimeUnit.SECONDS.toNanos(warmUp) - System.nanoTime());
      double cpuBefore = daemon.cpuSeconds();
      subscribers.startMeasuring();
      TimeUnit.SECONDS.sleep(seconds);
      double[] delays = subscribers.stopMeasuring();
      double cores = (daemon.cpuSeconds() - cpuBefore) / seconds;
      if (playing.isDone() || delays.length == 0) {
        throw new IllegalStateException("No values came; see " + folder.resolve("daemon.log"));
      }
      System.out.printf(
          Locale.ROOT,
          """
          %d crew(s) of %d, %d clients, %d items, %d s
          Daemon: %.1f%% of one core, %.0f MB resident at most
          From a window's end to the client: median %.0f ms, 99th percentile %.0f ms, worst %.0f ms
          %d values received, %.1f%% of one for each item and 4 s; %s in InfluxDB
          """,
          crews,
          members,
          clients,
          subscribers.items(),
          seconds,
          100 * cores,
          daemon.peakMegabytes(),
          delays[delays.length / 2],
          delays[(int) Math.ceil(0.99 * delays.length) - 1],
          delays[delays.length - 1],
          delays.length,
          100 * delays.length / (subscribers.items() * seconds / 4.0),
          influxd.query("load", "SELECT count(value) FROM crew_index").get(0).get("count"));
    } finally {
      player.shutdownNow();
    }
    return 0;
  }

  private List<String> crewsOf(int client) {
    return IntStream.iterate(client % crews, crew -> crew < crews, crew -> crew + clients)
        .mapToObj(crew -> "crew" + crew)
        .toList();
  }

  private String config(Path folder, SimulationSettings crew, Influxd influxd) {
    List<String> lines = new ArrayList<>(settings);
    lines.add("data-dir: '" + folder.resolve("data") + "'");
    lines.add("historian: {influxdb: {url: '" + influxd.url() + "', database: load}}");
    lines.add("opcua: {port: 0}");
    lines.add("web: {port: 0}");
    lines.add("crews:");
    int port = firstPort;
    for (int number = 0; number < crews; number++) {
      lines.add("- {id: crew" + number + ", protocol: 'baseline=64,task', members: [");
      for (String seat : crew.seats()) {
        lines.add("    {id: " + seat + ", source: {type: amplifier, port: " + port++ + "}},");
      }
      lines.add("  ]}");
    }
    return String.join("\n", lines);
  }
}

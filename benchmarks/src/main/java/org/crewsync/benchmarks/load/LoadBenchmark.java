package org.crewsync.benchmarks.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
  private static final int HOP_SECONDS = 4;
  private static final double PACKET_SECONDS = 0.04;
  private static final int LOOKS_AT_MEMORY = 12;

  @Option(names = "--crews", description = "How many crews the daemon runs.")
  int crews = 1;

  @Option(names = "--members", description = "In each crew.")
  int members = 10;

  @Option(names = "--clients", description = "They take turns at the crews, and cover them all.")
  int clients = 20;

  @Option(names = "--encrypted", description = "The clients sign, encrypt and log in.")
  boolean encrypted;

  @Option(names = "--publishing", description = "The clients' publishing interval in milliseconds.")
  double publishing = 50;

  @Option(names = "--warm-up", description = "Seconds before measuring; the baseline needs 90.")
  int warmUp = 120;

  @Option(names = "--seconds", description = "How long to measure.")
  int seconds = 300;

  @Option(names = "--setting", description = "A further line of the configuration.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--first-port", description = "The amplifiers' ports count up from here.")
  int firstPort = 15_001;

  @Option(names = "--launcher", description = "Each crewsync to measure, in turn.")
  List<Path> launchers = List.of(Path.of("./crewsync"));

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  boolean help;

  public static void main(String[] args) {
    System.exit(new CommandLine(new LoadBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    if (seconds % HOP_SECONDS != 0) {
      throw new IllegalArgumentException("--seconds must be a multiple of " + HOP_SECONDS);
    }
    for (Path launcher : launchers) {
      measure(launcher);
    }
    return 0;
  }

  private void measure(Path launcher) throws Exception {
    Path folder = Files.createTempDirectory(Path.of("benchmarks/target"), "load").toAbsolutePath();
    SimulationSettings crew =
        SimulationSettings.of(
            Map.of("members", members, "rate", 1000, "channels", CHANNELS, "scenario", "steady"));
    Optional<Credentials> credentials =
        encrypted ? Optional.of(new Credentials()) : Optional.empty();
    ExecutorService player = Executors.newSingleThreadExecutor();
    try (Influxd influxd = Influxd.start(folder.resolve("influx"))) {
      Path config = Files.writeString(folder.resolve("load.yaml"), config(folder, crew, influxd));
      if (credentials.isPresent()) {
        credentials.get().admit(launcher, config);
      }
      try (LiveDaemon daemon = new LiveDaemon(launcher, config, folder.resolve("daemon.log"));
          Subscribers subscribers = new Subscribers(daemon.url(), credentials, publishing);
          CrewFeed feed = new SharedFeed(Simulation.of(crew), crews);
          SimulatedAmplifiers amplifiers = SimulatedAmplifiers.onPortsFrom(firstPort, feed)) {
        // First, since starting them holds up the simulated amplifiers, as it would no real ones.
        for (int client = 0; client < clients; client++) {
          subscribers.add(crewsOf(client));
        }
        Future<?> playing =
            player.submit(
                () -> {
                  // Their clocks gain a packet's time, so windows end at every place in a packet.
                  amplifiers.playUntil(Double.POSITIVE_INFINITY, 1 + PACKET_SECONDS / seconds);
                  return null;
                });
        System.out.println(launcher);
        report(daemon, subscribers);
        if (playing.isDone()) {
          throw new IllegalStateException("The amplifiers stopped; see " + folder);
        }
      }
      System.out.println(
          influxd.query("load", "SELECT count(value) FROM crew_index").get(0).get("count")
              + " values in InfluxDB");
    } finally {
      player.shutdownNow();
    }
  }

  private void report(LiveDaemon daemon, Subscribers subscribers)
      throws IOException, InterruptedException {
    Instant from = Instant.now().plusSeconds(warmUp);
    Arrivals arrivals = new Arrivals(from, Duration.ofSeconds(seconds));
    subscribers.reportTo(arrivals);
    sleepUntil(from);
    double cpuBefore = daemon.cpuSeconds();
    List<Long> resident = new ArrayList<>();
    for (int look = 1; look <= LOOKS_AT_MEMORY; look++) {
      sleepUntil(from.plusMillis(1000L * seconds * look / LOOKS_AT_MEMORY));
      resident.add(Math.round(daemon.residentMegabytes()));
    }
    double cores = (daemon.cpuSeconds() - cpuBefore) / seconds;
    TimeUnit.SECONDS.sleep(HOP_SECONDS);
    System.out.printf(
        Locale.ROOT,
        """
          %d crew(s) of %d, %d %s clients publishing at %.0f ms, %d items, %d s
          Daemon: %.1f%% of one core, %.0f MB resident at most, and at even intervals %s
          From a window's end to the client: median %d ms, 99th percentile %d ms, worst %d ms
          %d of %d values received, %d of them as no value
          """,
        crews,
        members,
        clients,
        encrypted ? "encrypted" : "plain",
        publishing,
        subscribers.items(),
        seconds,
        100 * cores,
        daemon.peakMegabytes(),
        resident,
        arrivals.millis(0.5),
        arrivals.millis(0.99),
        arrivals.millis(1),
        arrivals.count(),
        (long) subscribers.items() * seconds / HOP_SECONDS,
        arrivals.bad());
  }

  private static void sleepUntil(Instant time) throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(Duration.between(Instant.now(), time).toMillis());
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
      lines.add("- {id: crew" + number + ", protocol: 'baseline=80,task', members: [");
      for (String seat : crew.seats()) {
        lines.add(
            "    {id: %s, source: {type: amplifier, port: %d, labels: [%s]}},"
                .formatted(seat, port++, CHANNELS));
      }
      lines.add("  ]}");
    }
    return String.join("\n", lines);
  }
}

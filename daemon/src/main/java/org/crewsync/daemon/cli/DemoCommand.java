package org.crewsync.daemon.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crewsync.acquisition.simulation.Scenario;
import org.crewsync.console.WebSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.settings.Settings;
import org.crewsync.daemon.Daemon;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.SimulatedCrewSettings;
import org.crewsync.opcua.OpcUaSettings;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.crewsync.supervision.Subscription;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code demo}: the whole daemon on a simulated crew, with nothing to set up or clean up. */
@Command(
    name = "demo",
    description = "Runs a simulated crew of four with everything on, and says where to look.")
public final class DemoCommand extends CliCommand implements Callable<Integer> {
  private static final String USER = "demo";
  private static final String CONFIGURATION =
      """
      crews:
        - id: unit1
          protocol: baseline=90,task
          simulate: {scenario: tour, members: 4, skip: %s}
          members:
            - {id: ro, label: Reactor operator}
            - {id: to, label: Turbine operator}
            - {id: ss, label: Shift supervisor}
            - {id: eo, label: Electrical operator}
      analysis:
        metrics: [isc, bicoherence, bispectrum, mi, te, te_mib, pdc, workload, plv]
      """;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  @SuppressWarnings("try") // The subscription is held only to be closed.
  public Integer call() throws IOException {
    CompletableFuture<Void> stop = StopSignals.listen();
    // The demo tells its own story, which the log would repeat.
    if (System.getenv("CREWSYNC_LOG") == null) {
      ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("org.crewsync"))
          .setLevel(ch.qos.logback.classic.Level.WARN);
    }
    Path folder = Files.createTempDirectory("crewsync-demo");
    try {
      List<String> overrides = new ArrayList<>();
      if (isTaken(Settings.defaults(WebSettings.class).port())) {
        overrides.add("web.port=0");
      }
      if (isTaken(Settings.defaults(OpcUaSettings.class).port())) {
        overrides.add("opcua.port=0");
      }
      if (settings.assignments().stream()
          .anyMatch(assignment -> assignment.strip().startsWith("data-dir"))) {
        throw new InputException(
            "the demo keeps nothing, so it takes no data-dir: use run with a simulated crew");
      }
      overrides.add("data-dir=" + folder);
      overrides.addAll(settings.assignments());
      ConfigSource source =
          ConfigSource.of(CONFIGURATION.formatted(Durations.format(Scenario.DEMO_LEAD)), overrides);
      Configuration config = source.bind(Configuration.class);
      String password = newPassword();
      new UserStore(config.dataDir()).add(USER, Role.SUPERVISOR, password);
      try (Daemon daemon = new Daemon(source, config)) {
        awaitLead(daemon.supervision(), config, stop);
        out().println(RunCommand.readyLine(daemon));
        out()
            .println(
                "\nA simulated crew of four, three minutes into its shift. It is coupled now, and will lose");
        out()
            .println(
                "that within a minute. Every number comes through the real pipeline. Ctrl-C stops it.");
        out().println("Its coupling is far stronger than any that we have measured in people.\n");
        daemon.addresses().forEach((face, address) -> out().printf("  %-8s %s%n", face, address));
        out()
            .printf(
                "  %-8s user %s, password %s (supervisor; for this run only)%n%n",
                "Log-in", USER, password);
        out()
            .println(
                "The alarm follows isc: it is raised when the evidence falls from 1 to 0. A z of -2 to 2 is chance.\n");
        try (Subscription ticker =
            daemon.supervision().subscribe("terminal", new DemoTicker(out()))) {
          RunCommand.awaitEnd(daemon, stop);
        }
      }
    } finally {
      delete(folder);
    }
    return 0;
  }

  /** The demo needs no set-up, so it moves to a free port where a daemon would stop. */
  private static boolean isTaken(int port) {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return !probe.isBound();
    } catch (IOException taken) {
      return true;
    }
  }

  /** So that whoever follows the addresses finds the crew coupled, and not still at rest. */
  @SuppressWarnings("try")
  private static void awaitLead(
      Supervision supervision, Configuration config, CompletableFuture<Void> stop) {
    SimulatedCrewSettings simulated = config.crews().get(0).simulate();
    Duration lead = simulated == null ? Duration.ZERO : simulated.skip();
    CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    Consumer<Notice> watch =
        notice -> {
          CrewView crew = notice.view();
          if (crew.ended() || !crew.time().isBefore(crew.start().plus(lead))) {
            caughtUp.complete(null);
          }
        };
    try (Subscription lookout = supervision.subscribe("lead", watch)) {
      CompletableFuture.anyOf(stop, caughtUp).join();
    }
  }

  private static String newPassword() {
    byte[] bytes = new byte[6];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}

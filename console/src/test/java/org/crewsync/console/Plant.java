package org.crewsync.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.analysis.feedback.ScaleSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewInput;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.CrewSetup;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;

/** A real console over a real supervision and journal, with simulated crews. */
final class Plant implements AutoCloseable {
  static final String PASSWORD = "correct horse";
  static final Instant START = Instant.parse("2019-03-01T08:00:00Z");

  final UserStore users;
  final Supervision supervision;
  final Console console;
  private final Historian historian;

  Plant(Path dataDir, Map<String, ?> web, CrewRun... crews) {
    historian =
        Historian.open(
            dataDir, Settings.defaults(HistorianSettings.class), Clock.systemUTC(), name -> null);
    users = new UserStore(dataDir, 1_000);
    supervision = new Supervision(List.of(crews), historian, users, HostClock.system());
    Map<String, Object> keys = new HashMap<>(Map.of("port", 0));
    keys.putAll(web);
    try {
      console =
          Console.start(
              Settings.bind(WebSettings.class, keys),
              Settings.defaults(ScaleSettings.class),
              supervision,
              dataDir,
              Plant::report,
              "1.2.3");
    } catch (RuntimeException e) {
      historian.close();
      throw e;
    }
    supervision.start();
  }

  /** A crew of three, recorded in 2019, whose first label is markup. */
  static CrewRun crew(
      String id, String scenario, int seconds, String protocol, double speed, boolean crewOnly) {
    Simulation simulation =
        Simulation.of(
            SimulationSettings.of(Map.of("members", 3, "seconds", seconds, "scenario", scenario)));
    List<Seat> seats =
        List.of(
            new Seat(
                "ro", "<script>alert(1)</script>", List.of(), List.of(), Map.of(), Duration.ZERO),
            Seat.of("to"),
            Seat.of("ss"));
    CrewPlan plan = new CrewPlan(id, seats, Settings.defaults(PipelineSettings.class), false);
    return new CrewRun(
        new CrewSetup(
            plan,
            Optional.of(Protocol.parse(protocol)),
            crewOnly,
            Settings.defaults(AlarmSettings.class)),
        CrewInput.replay(new Recorded(simulation), speed, Duration.ZERO),
        start -> CrewListener.NONE,
        start ->
            new RunInfo(id, start, "1.2.3", Map.of(), List.of(), plan.metrics(), plan.members()));
  }

  /** In real time, and from its first moments with no signal from {@code to}. */
  static CrewRun lostSeat(String id) {
    CrewRun run = crew(id, "rest=4,coupled+off:to", 3_600, "task", 1, false);
    Simulation signal =
        Simulation.of(
            SimulationSettings.of(Map.of("members", 3, "scenario", "rest=4,coupled+off:to")));
    return new CrewRun(
        run.setup(),
        CrewInput.replay(signal, 1, Duration.ofSeconds(60)),
        run.recorder(),
        run.record());
  }

  Actor supervisor() {
    users.add("lead", Role.SUPERVISOR, PASSWORD);
    return supervision.access().logIn("lead", PASSWORD, "test", "here");
  }

  /** Sends a request as it is written, from a socket with little room for the answer. */
  Socket send(String request) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(1_024);
    socket.connect(
        new InetSocketAddress(
            InetAddress.getLoopbackAddress(), URI.create(console.url()).getPort()));
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  Client client() {
    return new Client(console.url());
  }

  /** Adds a user, and logs in. */
  Client as(String name, Role role) {
    users.add(name, role, PASSWORD);
    return client().logIn(name, PASSWORD);
  }

  void awaitEnd() {
    supervision.replaysEnded().orTimeout(3, TimeUnit.MINUTES).join();
  }

  @Override
  public void close() {
    console.close();
    supervision.close();
    historian.close();
  }

  private static void report(History history, String crew, Instant from, Instant to, Writer out)
      throws IOException {
    if (history.runs(Query.between(from, to)).isEmpty()) {
      throw new InputException("nothing is stored for that period");
    }
    out.write(crew + " from " + from + " to " + to);
  }

  private record Recorded(Simulation simulation) implements CrewFeed {
    @Override
    public List<String> members() {
      return simulation.members();
    }

    @Override
    public Optional<Instant> start() {
      return Optional.of(START);
    }

    @Override
    public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
      return simulation.next(sink);
    }

    @Override
    public double progress() {
      return simulation.progress();
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public void close() {}
  }
}

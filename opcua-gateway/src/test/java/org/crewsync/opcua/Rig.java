package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewInput;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.CrewSetup;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;

/** The gateway on the real pipeline, alarms and journal, with a simulated crew in virtual time. */
final class Rig implements AutoCloseable {
  static final String CREW = "unit1";
  static final Duration PATIENCE = Duration.ofSeconds(90);

  /** So fast that minutes of signal pass in less host time than a stall takes. */
  private static final double SPEED = 1_000;

  private static final AtomicInteger RUNS = new AtomicInteger();

  final Instant start =
      Instant.parse("2026-01-05T08:00:00Z").plus(Duration.ofHours(RUNS.getAndIncrement()));
  final Historian historian;
  final UserStore users;
  final Supervision supervision;
  final OpcUaGateway gateway;
  final Set<String> silent = ConcurrentHashMap.newKeySet();

  private final List<Hmi> clients = new ArrayList<>();
  private final Semaphore flow = new Semaphore(1);
  private final DoubleAdder hostSeconds = new DoubleAdder();
  private long played;

  /** The crew rests for 60 s, is coupled until 180 s, and then falls apart for two minutes. */
  Rig(Path dataDir, Map<String, ?> settings, List<String> metrics) {
    Simulation simulation =
        Simulation.of(
            Settings.bind(
                SimulationSettings.class,
                Map.of(
                    "members",
                    "3",
                    "artefacts",
                    "false",
                    "scenario",
                    "rest=60,repeat,coupled=120,uncoupled=120")));
    PipelineSettings pipeline =
        Settings.bind(PipelineSettings.class, Map.of("analysis", Map.of("metrics", metrics)));
    CrewPlan plan = CrewPlan.of(CREW, simulation.members(), pipeline);
    historian =
        Historian.open(
            dataDir,
            Settings.defaults(HistorianSettings.class),
            java.time.Clock.systemUTC(),
            name -> null);
    users = new UserStore(dataDir, 1_000);
    supervision =
        new Supervision(
            List.of(
                run(plan, new Interruptible(simulation)),
                run(CrewPlan.of("unit2", List.of("a", "b"), pipeline), new Empty())),
            historian,
            users,
            () -> start.getEpochSecond() + hostSeconds.sum());
    Map<String, Object> keys = new HashMap<>(Map.of("port", "0"));
    keys.putAll(settings);
    try {
      gateway =
          OpcUaGateway.start(
              Settings.bind(OpcUaSettings.class, keys), supervision, dataDir, "1.2.3");
    } catch (RuntimeException e) {
      supervision.close();
      historian.close();
      throw e;
    }
    supervision.start();
  }

  Rig(Path dataDir, Map<String, ?> settings) {
    this(dataDir, settings, List.of("bicoherence"));
  }

  Rig(Path dataDir) {
    this(dataDir, Map.of());
  }

  /** Plays so many seconds, a multiple of the hop, and waits until the gateway shows them. */
  void play(int seconds) {
    hostSeconds.add((seconds + (played == 0 ? 2 : 0)) / SPEED);
    played += seconds;
    awaitShown(
        view ->
            view.updated().equals(Optional.of(start.plusSeconds(played)))
                && view.state() != CrewState.STALLED);
  }

  /** Blocks the crew's thread, and lets the host's time run on. */
  void stall() {
    flow.acquireUninterruptibly();
    hostSeconds.add(2 / SPEED);
    await().atMost(PATIENCE).until(flow::hasQueuedThreads);
    hostSeconds.add(10);
  }

  void setRules(List<Map<String, ?>> rules) {
    supervision.setAlarms(Settings.bind(AlarmSettings.class, Map.of("rules", rules)));
    awaitShown(view -> true);
  }

  CrewView view() {
    return supervision.layout().get(0);
  }

  Hmi anonymous() throws UaException {
    return connect(SecurityPolicy.None, null, null);
  }

  /** Adds a user named after the role, unless there is one, and logs in. */
  Hmi as(Role role) throws UaException {
    if (!users.list().containsKey(role.toString())) {
      users.add(role.toString(), role, Hmi.PASSWORD);
    }
    return connect(SecurityPolicy.None, null, new UsernameProvider(role.toString(), Hmi.PASSWORD));
  }

  Hmi connect(SecurityPolicy policy, Hmi.Credentials credentials, IdentityProvider identity)
      throws UaException {
    Hmi client = new Hmi(gateway.endpointUrl(), policy, credentials, identity);
    clients.add(client);
    try {
      client.ua.connect();
    } catch (UaException refused) {
      client.close(); // Or it would go on trying.
      throw refused;
    }
    return client;
  }

  /** The stored audit trail, as "user operation state comment". */
  List<String> audit() {
    assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
    List<String> lines = new ArrayList<>();
    historian
        .history()
        .events(
            Query.ALL,
            event -> {
              if (event.kind() == CrewEvent.Kind.AUDIT) {
                lines.add(
                    String.join(" ", event.user(), event.name(), event.state(), event.comment()));
              }
            });
    return lines;
  }

  void disconnectAll() {
    clients.forEach(Hmi::close);
    clients.clear();
  }

  @Override
  public void close() {
    disconnectAll();
    flow.release();
    gateway.close();
    supervision.close();
    historian.close();
  }

  private void awaitShown(Predicate<CrewView> reached) {
    gateway
        .crewsFolder()
        .awaitShown(
            await()
                .pollInterval(Duration.ofMillis(20))
                .atMost(PATIENCE)
                .until(this::view, reached));
  }

  private static CrewRun run(CrewPlan plan, CrewFeed feed) {
    return new CrewRun(
        new CrewSetup(
            plan,
            Optional.of(Protocol.parse("baseline=60,task")),
            false,
            Settings.defaults(AlarmSettings.class)),
        CrewInput.replay(feed, SPEED, Duration.ZERO),
        start -> CrewListener.NONE,
        start ->
            new RunInfo(
                plan.id(), start, "1.2.3", Map.of(), List.of(), plan.metrics(), plan.members()));
  }

  /** A second crew, whose replay is over at once. */
  private static class Empty implements CrewFeed {
    @Override
    public List<String> members() {
      return List.of();
    }

    @Override
    public Optional<Instant> start() {
      return Optional.empty();
    }

    @Override
    public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
      return OptionalDouble.empty();
    }

    @Override
    public double progress() {
      return 0;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public void close() {}
  }

  private final class Interruptible extends Empty {
    private final Simulation simulation;

    Interruptible(Simulation simulation) {
      this.simulation = simulation;
    }

    @Override
    public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
      flow.acquireUninterruptibly();
      flow.release();
      return simulation.next(
          (member, event) -> {
            if (event instanceof SourceEvent.Opened) {
              sink.accept(member, event);
              sink.accept(member, new SourceEvent.Battery(0.75));
            } else if (!silent.contains(member)) {
              sink.accept(member, event);
            }
          });
    }
  }
}

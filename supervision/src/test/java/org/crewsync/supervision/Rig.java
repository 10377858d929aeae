package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.alarm.AlarmStatus;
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
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;

/** A real Supervision and journal, whose live sources and clock the test drives by hand. */
final class Rig implements AutoCloseable {
  static final String PASSWORD = "correct horse";

  final List<Notice> notices = new CopyOnWriteArrayList<>();
  final Set<String> silent = new HashSet<>();
  final Historian historian;
  final Supervision supervision;
  final Actor supervisor;
  private final Map<String, Consumer<SourceEvent>> sinks = new HashMap<>();
  private final AtomicLong millis;
  private final long startSecond;
  private final Simulation simulation;
  private double reached;

  Rig(Path dataDir, long startSecond, String scenario, CrewSetup setup, CrewListener tap) {
    this.startSecond = startSecond;
    millis = new AtomicLong(startSecond * 1000);
    simulation =
        Simulation.of(
            SimulationSettings.of(Map.of("members", 3, "scenario", scenario, "strength", 1.5)));
    Map<String, Source> sources = new LinkedHashMap<>();
    simulation.members().forEach(member -> sources.put(member, source(member)));
    historian =
        Historian.open(
            dataDir, Settings.defaults(HistorianSettings.class), Clock.systemUTC(), name -> null);
    UserStore users = new UserStore(dataDir, 1_000);
    if (users.list().isEmpty()) {
      users.add("lead", Role.SUPERVISOR, PASSWORD);
    }
    CrewRun run =
        new CrewRun(
            setup,
            CrewInput.live(sources),
            start -> tap,
            start ->
                new RunInfo(
                    setup.id(),
                    start,
                    "test",
                    Map.of(),
                    List.of(),
                    setup.plan().metrics(),
                    setup.plan().members()));
    supervision = new Supervision(List.of(run), historian, users, () -> millis.get() / 1e3);
    supervision.subscribe("test", notices::add);
    supervision.start();
    supervisor = supervision.access().logIn("lead", PASSWORD, "a test", "here");
  }

  Rig(Path dataDir, long startSecond, String scenario) {
    this(dataDir, startSecond, scenario, setup(false), CrewListener.NONE);
  }

  static CrewSetup setup(boolean crewOnly) {
    PipelineSettings settings =
        Settings.bind(PipelineSettings.class, Map.of("analysis", Map.of("metrics", "bicoherence")));
    return new CrewSetup(
        CrewPlan.of("unit", List.of("ro", "to", "ss"), settings),
        Optional.of(Protocol.parse("baseline=64,task")),
        crewOnly,
        Settings.defaults(AlarmSettings.class));
  }

  /** Lets time pass with signal flowing, never further ahead of the crew than live signal is. */
  Rig play(int seconds) {
    for (int i = 0; i < 4 * seconds; i++) {
      reached =
          simulation
              .next(
                  (member, event) -> {
                    if (!silent.contains(member)) {
                      sinks.get(member).accept(event.shifted((double) startSecond));
                    }
                  })
              .orElseThrow();
      millis.set(startSecond * 1000 + Math.round(reached * 1000));
      if (i % 4 == 3) {
        settle();
      }
    }
    return this;
  }

  void jumpClock(int seconds) {
    millis.addAndGet(seconds * 1000L);
  }

  /** Sends a request through the crew's queue, and so waits for all that came before. */
  CrewView settle() {
    supervision.setAlarms(view().setup().alarms());
    return view();
  }

  CrewView view() {
    return supervision.layout().get(0);
  }

  CrewView perform(Command command) {
    return supervision.perform(supervisor, "unit", command);
  }

  AlarmStatus alarm(String path) {
    return view().alarms().stream()
        .filter(alarm -> alarm.id().path().equals(path))
        .findFirst()
        .orElseThrow()
        .status();
  }

  List<CrewEvent> stored(CrewEvent.Kind kind) {
    assertThat(historian.awaitForwarded(Duration.ofMinutes(1))).isTrue();
    List<CrewEvent> events = new ArrayList<>();
    historian.history().events(Query.ALL, events::add);
    return events.stream().filter(event -> event.kind() == kind).toList();
  }

  private Source source(String member) {
    return new Source() {
      @Override
      public void start(Consumer<SourceEvent> sink) {
        sinks.put(member, sink);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {
    supervision.close();
    historian.close();
  }
}

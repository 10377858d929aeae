package org.crewsync.daemon.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.Transition;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Update;
import org.crewsync.daemon.Daemon;
import org.crewsync.daemon.Failure;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.Query;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.crewsync.testkit.Lockstep;
import org.eclipse.milo.opcua.stack.core.UaException;

/**
 * The real daemon in virtual time, with two live crews: {@code hit} takes the faults, and {@code
 * spared} is compared with a run that nothing disturbs.
 */
final class Plant implements AutoCloseable {
  private static final long START = 1_800_000_000;
  private static final String PASSWORD = "correct horse";

  /** A view may wait a second to be sent, and two for a late member. */
  private static final long USUAL_LAG_MILLIS = 3_500;

  private static final String CONFIG =
      """
      opcua: {port: 0}
      web: {port: 0}
      recording: {enabled: true}
      analysis: {metrics: [bicoherence, mi, power]}
      feedback: {lsl: [{crew: hit, values: power, port: 0}]}
      crews:
        - {id: hit, protocol: 'baseline=64,task', simulate: {members: 3, channels: [C3, C4]}}
        - {id: spared, protocol: 'baseline=64,task', simulate: {members: 2}}
      """;

  final MetricFault metric = new MetricFault("C3");
  final Headsets headsets = new Headsets(3, "C3, C4");
  final AtomicLong wallClockAhead = new AtomicLong();
  final Daemon daemon;
  final Supervision supervision;
  final Faces faces;
  final Actor supervisor;

  private final Headsets sparedHeadsets = new Headsets(2, "Fp1, Fp2");
  private final AtomicLong millis = new AtomicLong(START * 1000);
  private final Queue<Update> published = new ConcurrentLinkedQueue<>();
  private final Queue<String> raised = new ConcurrentLinkedQueue<>();
  private final List<Update> undisturbed = new ArrayList<>();
  private final CrewFeed undisturbedSignal = Headsets.signal(2, "Fp1, Fp2");
  private final CrewMonitor undisturbedRun;

  /** Crews take turns, so the second starts a little after the clock. */
  private final double sparedOrigin;

  private volatile boolean hung;

  Plant(Path dataDir, String moreConfig) throws Exception {
    new UserStore(dataDir, 1_000).add("lead", Role.SUPERVISOR, PASSWORD);
    ConfigSource source = ConfigSource.of(CONFIG + moreConfig, List.of("data-dir=" + dataDir));
    daemon =
        new Daemon(
            source,
            source.bind(Configuration.class),
            () -> millis.get() / 1e3,
            () -> millis.get() / 1e3 + wallClockAhead.get(),
            run ->
                new CrewRun(
                    run.setup(),
                    (run.setup().id().equals("hit") ? headsets : sparedHeadsets).input(),
                    run.recorder(),
                    run.record()));
    supervision = daemon.supervision();
    supervision.subscribe("test", this::hear);
    supervisor = supervision.access().logIn("lead", PASSWORD, "a test", "here");
    faces = new Faces(daemon.addresses().get("OPC UA"), daemon.addresses().get("Console"));
    CrewView spared = supervision.layout().get(1);
    sparedOrigin = spared.start().toEpochMilli() / 1e3;
    undisturbedRun =
        new CrewMonitor(
            spared.setup(),
            spared.start(),
            new CrewListener() {
              @Override
              public void onUpdate(Update update) {
                undisturbed.add(update);
              }
            });
  }

  private void hear(Notice notice) {
    published.addAll(notice.updates());
    notice.alarmChanges().stream()
        .filter(change -> change.transition() == Transition.RAISED)
        .forEach(change -> raised.add(notice.view().id() + "/" + change.alarm().id().path()));
  }

  Instant now() {
    return Instant.ofEpochMilli(millis.get());
  }

  /** Lets time pass with signal flowing, never further ahead of a crew than live signal is. */
  void play(int seconds) {
    for (int i = 0; i < 4 * seconds; i++) {

      headsets.send(START);
      sparedHeadsets.send(START);
      undisturbedSignal
          .next(
              (member, event) ->
                  undisturbedRun.accept(member, event.shifted(START).shifted(-sparedOrigin)))
          .ifPresent(reached -> undisturbedRun.advanceTo(START + reached - sparedOrigin));
      millis.addAndGet(250);
      Lockstep.until(
          "the crews keep up", () -> supervision.layout().stream().noneMatch(this::lags));
    }
  }

  private boolean lags(CrewView crew) {
    return !(hung && crew.id().equals("hit"))
        && (crew.state() == CrewState.STALLED
            || millis.get() - crew.time().toEpochMilli() > USUAL_LAG_MILLIS);
  }

  /** For what also takes real time, as a retry does. */
  void playUntil(Callable<Boolean> condition) {
    await()
        .atMost(Faces.PATIENCE)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .untilAsserted(
            () -> {
              play(2);
              assertThat(condition.call())
                  .as(
                      "waiting, with the alarms %s and the members %s",
                      active(), supervision.layout().get(0).members())
                  .isTrue();
            });
  }

  /** Hangs the crew's thread inside a metric, and returns what lets it go. */
  Runnable hang() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    metric.beforeEstimate =
        () -> {
          hung = true;
          released.join();
        };
    playUntil(() -> hung);
    return () -> {
      metric.beforeEstimate = () -> {};
      released.complete(null);
      await().atMost(Faces.PATIENCE).until(supervision::isHealthy);
      hung = false;
    };
  }

  /** Plays until the alarm is active, also for an HMI, and returns its cause. */
  String awaitAlarm(String path) {
    playUntil(() -> active().containsKey(path));
    faces.awaitTag(path + "/Active", "true Good");
    return active().get(path);
  }

  /** The cause of each active alarm, by its path. */
  Map<String, String> active() {
    Map<String, String> causes = new TreeMap<>();
    for (CrewView crew : supervision.layout()) {
      for (Alarm alarm : crew.alarms()) {
        if (alarm.status().isActive()) {
          causes.put(
              crew.id() + "/" + alarm.id().path(), alarm.status().trip().orElseThrow().detail());
        }
      }
    }
    return causes;
  }

  /**
   * Plays until all is well again, checks that the other crew never noticed, and returns the alarms
   * that were raised since the last time.
   */
  List<String> heal() throws Exception {
    playUntil(() -> active().isEmpty() && supervision.layout().stream().allMatch(Plant::isWell));
    faces.awaitTag("hit/crew/bicoherence/Index", " Good");
    assertThat(faces.page("healthz").statusCode()).isEqualTo(200);
    await()
        .atMost(Faces.PATIENCE)
        .until(() -> published("spared").size() >= undisturbed.size() - 1);
    List<Update> spared = published("spared");
    int common = Math.min(spared.size(), undisturbed.size());
    assertThat(numbers(spared.subList(0, common)))
        .containsExactlyElementsOf(numbers(undisturbed.subList(0, common)));
    List<String> alarms = List.copyOf(raised);
    raised.clear();
    return alarms;
  }

  private static boolean isWell(CrewView crew) {
    return crew.state() == CrewState.COUPLED
        && crew.readings().stream().allMatch(reading -> reading.quality() == Quality.GOOD);
  }

  static List<List<?>> numbers(List<Update> updates) {
    return updates.stream()
        .<List<?>>flatMap(
            update ->
                update.readings().stream()
                    .map(
                        reading ->
                            List.of(
                                update.time(),
                                reading.series(),
                                reading.value(),
                                reading.z(),
                                reading.quality())))
        .toList();
  }

  List<Update> published(String crew) {
    return published.stream().filter(update -> update.crew().equals(crew)).toList();
  }

  /** Lets real time pass until the stores have caught up, as they retry in real time. */
  void awaitStored() {
    await()
        .atMost(Faces.PATIENCE)
        .pollDelay(Duration.ZERO)
        .ignoreException(Failure.class)
        .untilAsserted(daemon::awaitStored);
  }

  /** Checks that the journal has every update that was published from a time on. */
  void assertStoredSince(Instant time) {
    for (String crew : List.of("hit", "spared")) {
      List<Update> shown =
          published(crew).stream().filter(update -> !update.time().isBefore(time)).toList();
      awaitStored();
      List<Update> stored = new ArrayList<>();
      Instant end = shown.get(shown.size() - 1).time().plusMillis(1);
      supervision.history(supervisor).updates(Query.between(time, end).withCrew(crew), stored::add);
      assertThat(numbers(stored)).isEqualTo(numbers(shown));
    }
  }

  List<CrewEvent> storedEvents(Instant since) {
    awaitStored();
    List<CrewEvent> events = new ArrayList<>();
    supervision.history(supervisor).events(Query.between(since, Instant.MAX), events::add);
    return events;
  }

  @Override
  public void close() throws UaException {
    metric.close();
    try (daemon) {
      faces.close();
    }
  }
}

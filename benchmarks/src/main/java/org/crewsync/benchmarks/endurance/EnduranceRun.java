package org.crewsync.benchmarks.endurance;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.alarm.Transition;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Durations;
import org.crewsync.daemon.Daemon;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.supervision.Command;
import org.crewsync.supervision.CrewInput;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.eclipse.milo.opcua.stack.core.UaException;

/**
 * Runs the daemon through simulated days at full speed, with a crew of two and the six core
 * metrics. Each hour has a baseline, a loss of teamwork and a loose electrode, and a supervisor
 * acknowledges the alarms. It throws unless the process stays the same size and its values stay
 * right.
 *
 * <p>Arguments: an empty folder, the days, and optionally the address of an InfluxDB to fill too.
 */
public final class EnduranceRun {
  private static final String CREW = "unit";
  private static final String HOUR_OF_SIGNAL =
      "repeat,rest=90,coupled=1410,uncoupled=120,coupled=900,coupled+off:to=60,coupled=1020";
  private static final String HOUR_OF_PHASES = "baseline=90,task=3510";
  private static final int MOST_HOURS = 500;
  private static final Series WATCHED = new Series("bicoherence", Scope.CREW);
  private static final Duration COMPARED = Duration.ofMinutes(1);

  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** A window's last step waits for a little signal beyond it. */
  private static final Duration OVERRUN = Duration.ofSeconds(2);

  private final Instant start;
  private final Duration period;
  private final Consumer<String> out;
  private final HeldFeed feed;
  private final AtomicLong acknowledged = new AtomicLong();

  private EnduranceRun(Duration length, Duration period, Consumer<String> out) {
    this.period = period;
    this.out = out;
    start = Instant.now().minus(length).truncatedTo(ChronoUnit.HOURS);
    feed =
        new HeldFeed(
            Simulation.of(SimulationSettings.of(Map.of("members", 2, "scenario", HOUR_OF_SIGNAL))),
            start);
  }

  public static void main(String[] args) throws IOException, InterruptedException, UaException {
    int days = args.length < 2 || !args[1].matches("\\d{1,2}") ? 0 : Integer.parseInt(args[1]);
    if (days < 2 || days * 24 > MOST_HOURS) {
      throw new IllegalArgumentException(
          "Usage: EnduranceRun FOLDER DAYS [INFLUXDB_URL], with 2 to 20 days");
    }
    run(
        Path.of(args[0]),
        Duration.ofDays(1),
        days,
        Arrays.stream(args).skip(2).findFirst(),
        System.out::println);
  }

  /** Measures after each period, of whole hours, which is also how long the journal keeps a row. */
  static void run(
      Path folder, Duration period, int periods, Optional<String> influxUrl, Consumer<String> out)
      throws IOException, InterruptedException, UaException {
    Duration length = period.multipliedBy(periods);
    String phases = String.join(",", Collections.nCopies((int) length.toHours(), HOUR_OF_PHASES));
    ConfigSource source =
        ConfigSource.of(
            """
            opcua: {port: 0}
            web: {port: 0}
            historian: {retention: %1$s, max-backlog: %1$s%2$s}
            crews: [{id: %3$s, protocol: '%4$s', simulate: {members: 2}}]
            """
                .formatted(
                    Durations.format(period),
                    influxUrl
                        .map(url -> ", influxdb: {url: '" + url + "', database: endurance}")
                        .orElse(""),
                    CREW,
                    phases),
            List.of("data-dir=" + folder));
    new EnduranceRun(length, period, out).run(source, periods);
  }

  private void run(ConfigSource source, int periods)
      throws IOException, InterruptedException, UaException {
    Configuration config = source.bind(Configuration.class);
    CrewInput input = CrewInput.replay(feed, Double.POSITIVE_INFINITY, Duration.ZERO);
    try (Daemon daemon =
        new Daemon(
            source,
            config,
            feed::clock,
            feed::clock,
            run -> new CrewRun(run.setup(), input, run.recorder(), run.record()))) {
      try (Watchers watchers =
          new Watchers(daemon.addresses(), CREW + "/" + WATCHED.path() + "/Value")) {
        superviseAlarms(daemon.supervision(), config.dataDir());
        List<Footprint> footprints = new ArrayList<>();
        out.accept(
            "hours  heap MB  threads  files  journal MB  alarms  value off  z off    seconds");
        for (int i = 1; i <= periods; i++) {
          footprints.add(playPeriod(i, daemon, watchers, History.open(config.dataDir())));
        }
        Set<String> grown = Footprint.grown(footprints);
        require(grown.isEmpty(), "not flat: " + String.join(", ", grown));
        out.accept("Heap, threads and file handles are flat, and the values agree.");
      } finally {
        feed.release();
      }
    }
  }

  private void superviseAlarms(Supervision supervision, Path dataDir) {
    String password = UUID.randomUUID().toString();
    new UserStore(dataDir).add("supervisor", Role.SUPERVISOR, password);
    Actor supervisor = supervision.access().logIn("supervisor", password, "the run", "here");
    supervision.subscribe(
        "supervisor",
        notice -> {
          for (AlarmChange change : notice.alarmChanges()) {
            if (change.transition() == Transition.RAISED) {
              AlarmAction action = new AlarmAction.Acknowledge(OptionalLong.empty());
              supervision.perform(
                  supervisor, CREW, new Command.OnAlarm(change.alarm().id(), action, "seen"));
              acknowledged.incrementAndGet();
            }
          }
        });
  }

  private Footprint playPeriod(int number, Daemon daemon, Watchers watchers, History history)
      throws IOException, InterruptedException {
    long began = System.nanoTime();
    long streamed = watchers.streamedBytes();
    long alarms = acknowledged.get();
    Duration elapsed = period.multipliedBy(number);
    Instant end = start.plus(elapsed);
    feed.playTo(elapsed.plus(OVERRUN));
    daemon.awaitStored();

    List<Update> last = new ArrayList<>();
    history.updates(Query.between(end.minus(COMPARED), Instant.MAX), last::add);
    require(last.get(last.size() - 1).time().equals(end), "the last update is not stored");
    Difference difference =
        Difference.of(
            last, feed.computeAfresh(daemon.supervision().layout().get(0).setup().plan()));
    double value = last.get(last.size() - 1).reading(WATCHED).orElseThrow().value().orElseThrow();
    await(() -> watchers.hmiShows(value), "the HMI does not show the last value");
    await(() -> watchers.streamedBytes() > streamed, "the event stream is silent");
    await(
        () ->
            history
                .readings(CREW, WATCHED, Instant.MIN, end.minus(period).minus(COMPARED), true, 1)
                .isEmpty(),
        "old rows stay in the journal");
    require(
        watchers.consoleAnswers("healthz")
            && watchers.consoleAnswers("metrics")
            && watchers.consoleAnswers("api/v1/crews/" + CREW + "/events"),
        "the console does not answer");

    Footprint footprint = Footprint.now();
    out.accept(
        String.format(
            Locale.ROOT,
            "%5d  %7.1f  %7d  %5d  %10.1f  %6d  %9.1e  %7.1e  %7.0f",
            elapsed.toHours(),
            footprint.heapMb(),
            footprint.threads(),
            footprint.files(),
            daemon.supervision().historianHealth().journalBytes() / 1e6,
            acknowledged.get() - alarms,
            difference.value(),
            difference.z(),
            (System.nanoTime() - began) / 1e9));
    require(difference.isTolerable(), "the values differ from a fresh computation");
    require(acknowledged.get() > alarms, "no alarm was raised");
    return footprint;
  }

  private static void await(BooleanSupplier condition, String failure) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      require(deadline - System.nanoTime() > 0, failure);
      Thread.sleep(50);
    }
  }

  private static void require(boolean condition, String failure) {
    if (!condition) {
      throw new IllegalStateException(failure);
    }
  }
}

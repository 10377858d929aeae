package org.crewsync.benchmarks.endurance;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.shift.Shifts;
import org.crewsync.daemon.Daemon;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.History;
import org.crewsync.historian.InfluxSettings;
import org.crewsync.historian.Query;
import org.crewsync.historian.influx.InfluxStore;
import org.crewsync.supervision.Command;
import org.crewsync.supervision.CrewInput;
import org.crewsync.supervision.CrewRun;
import org.eclipse.milo.opcua.stack.core.UaException;

/**
 * Runs the daemon through simulated days at full speed, with a crew of two and the default metrics.
 * A supervisor changes the shift every eight hours, as {@link ShiftScript} tells, and acknowledges
 * the alarms. It throws unless the process stays the same size, its values stay right, each planted
 * fault raises its alarm, and the shifts are listed as they were worked.
 *
 * <p>Arguments: an empty folder, the days, and optionally the address of an InfluxDB to fill too.
 */
public final class EnduranceRun {
  private static final String CREW = "unit";
  private static final int SHIFT_HOURS = 8;
  private static final int MOST_HOURS = 500;
  private static final Series WATCHED = new Series("bicoherence", Scope.CREW);
  private static final Series LEARNT = new Series(Isc.NAME, Scope.CREW);
  private static final Duration COMPARED = Duration.ofMinutes(1);
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** A row ages from when it is stored, and at full speed the crew may be 64 updates ahead. */
  private static final Duration STORING_LAG = Duration.ofMinutes(5);

  /** A window's last step waits for a little signal beyond it. */
  private static final Duration OVERRUN = Duration.ofSeconds(2);

  private final Instant start;
  private final Duration period;
  private final ShiftScript script;
  private final HeldFeed feed;
  private final Daemon daemon;
  private final Watchers watchers;
  private final Supervisor supervisor;
  private final History history;
  private final CrewPlan plan;
  private final List<Bounds> worked = new ArrayList<>();
  private final Map<String, Integer> otherAlarms = new TreeMap<>();

  private EnduranceRun(
      Duration period,
      ShiftScript script,
      HeldFeed feed,
      Daemon daemon,
      Watchers watchers,
      Path dataDir) {
    this.period = period;
    this.script = script;
    this.feed = feed;
    this.daemon = daemon;
    this.watchers = watchers;
    start = feed.start().orElseThrow();
    supervisor = new Supervisor(daemon.supervision(), dataDir, CREW);
    history = History.open(dataDir);
    plan = daemon.supervision().layout().get(0).setup().plan();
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

  /**
   * Measures after each period, which is also how long the journal keeps a row. A period is a few
   * whole hours and one shift, or several whole shifts.
   */
  static void run(
      Path folder, Duration period, int periods, Optional<String> influxUrl, Consumer<String> out)
      throws IOException, InterruptedException, UaException {
    ShiftScript script = new ShiftScript((int) Math.min(SHIFT_HOURS, period.toHours()));
    HeldFeed feed =
        new HeldFeed(
            Simulation.of(
                SimulationSettings.of(Map.of("members", 2, "scenario", script.scenario()))),
            Instant.now().minus(period.multipliedBy(periods)).truncatedTo(ChronoUnit.HOURS));
    ConfigSource source =
        ConfigSource.of(
            """
            opcua: {port: 0}
            web: {port: 0}
            historian: {retention: %1$s, max-backlog: %1$s%2$s}
            crews: [{id: %3$s, protocol: idle, simulate: {members: 2}}]
            """
                .formatted(
                    Durations.format(period),
                    influxUrl
                        .map(url -> ", influxdb: {url: '" + url + "', database: endurance}")
                        .orElse(""),
                    CREW),
            List.of("data-dir=" + folder));
    Configuration config = source.bind(Configuration.class);
    CrewInput input = CrewInput.replay(feed, Double.POSITIVE_INFINITY, Duration.ZERO);
    try (Daemon daemon =
            new Daemon(
                source,
                config,
                feed::clock,
                feed::clock,
                run -> new CrewRun(run.setup(), input, run.recorder(), run.record()));
        Watchers watchers =
            new Watchers(daemon.addresses(), CREW + "/" + WATCHED.path() + "/Value")) {
      new EnduranceRun(period, script, feed, daemon, watchers, config.dataDir())
          .play(periods, Optional.ofNullable(config.historian().influxdb()), out);
    }
  }

  private void play(int periods, Optional<InfluxSettings> influx, Consumer<String> out)
      throws IOException, InterruptedException {
    plan.members().forEach(seat -> supervisor.perform(new Command.Pause(seat, true, "empty")));
    List<Footprint> footprints = new ArrayList<>();
    out.accept("hours  heap MB  threads  files  journal MB  shifts  value off  z off    seconds");
    for (int i = 1; i <= periods; i++) {
      footprints.add(playPeriod(period.multipliedBy(i), out));
    }
    influx.ifPresent(this::checkShiftsInInfluxDb);
    Set<String> grown = Footprint.grown(footprints);
    require(grown.isEmpty(), "not flat: " + String.join(", ", grown));
    out.accept(
        "Heap, threads and file handles are flat, and the values agree. All %d shifts were listed, and all %d faults raised their alarm once. Other alarms: %s."
            .formatted(
                worked.size(),
                worked.size() * script.faults(start).size(),
                otherAlarms.isEmpty() ? "none" : otherAlarms));
  }

  private Footprint playPeriod(Duration until, Consumer<String> out)
      throws IOException, InterruptedException {
    long began = System.nanoTime();
    long streamed = watchers.streamedBytes();
    Difference difference = Difference.NONE;
    while (worked.size() < until.dividedBy(script.length())) {
      Instant begins = start.plus(script.length().multipliedBy(worked.size()));
      difference = difference.orLarger(startShift(begins)).orLarger(finishShift(begins));
    }
    await(() -> watchers.streamedBytes() > streamed, "the event stream is silent");
    require(
        watchers.consoleAnswers("healthz")
            && watchers.consoleAnswers("metrics")
            && watchers.consoleAnswers("api/v1/crews/" + CREW + "/events")
            && watchers.consoleAnswers("api/v1/crews/" + CREW + "/handover"),
        "the console does not answer");

    Footprint footprint = Footprint.now();
    out.accept(
        String.format(
            Locale.ROOT,
            "%5d  %7.1f  %7d  %5d  %10.1f  %6d  %9.1e  %7.1e  %7.0f",
            until.toHours(),
            footprint.heapMb(),
            footprint.threads(),
            footprint.files(),
            daemon.supervision().historianHealth().journalBytes() / 1e6,
            worked.size(),
            difference.value(),
            difference.z(),
            (System.nanoTime() - began) / 1e9));
    return footprint;
  }

  /**
   * A new shift owes nothing to those before it. So its first minutes must equal, in every series,
   * those of a pipeline that has never heard anyone else.
   */
  private Difference startShift(Instant begins) throws IOException, InterruptedException {
    Instant arrived = performAt(begins.plus(ShiftScript.ARRIVAL), new Command.StartShift("hello"));
    worked.add(new Bounds(arrived, Optional.empty()));
    Instant fitted =
        performAt(begins.plus(ShiftScript.FITTED), new Command.StartProtocol(ShiftScript.PROTOCOL));
    List<Update> stored = playAndRead(arrived, begins.plusSeconds(HeldFeed.KEPT_SECONDS));
    List<Update> fresh =
        feed.computeAfresh(
            plan,
            Map.of(
                Instant.MIN,
                pipeline -> plan.members().forEach(seat -> pipeline.setPaused(seat, true)),
                arrived,
                pipeline -> plan.members().forEach(seat -> sitDown(pipeline, seat)),
                fitted,
                pipeline -> pipeline.follow(Protocol.parse(ShiftScript.PROTOCOL), "")));
    require(
        last(stored, WATCHED).index().isPresent() && last(stored, LEARNT).z().isPresent(),
        "the shift has no baseline, or no isc");
    checkShiftsListed();
    return tolerable(Difference.ofEverything(stored, fresh));
  }

  private static void sitDown(Pipeline pipeline, String seat) {
    pipeline.setPaused(seat, false);
    pipeline.forget(seat);
  }

  private Difference finishShift(Instant begins) throws IOException, InterruptedException {
    Instant end = begins.plus(script.length());
    List<Update> stored = playAndRead(end.minus(COMPARED), end);
    Difference difference = Difference.ofWindows(stored, feed.computeAfresh(plan, Map.of()));
    double value = last(stored, WATCHED).value().orElseThrow();
    await(() -> watchers.hmiShows(value), "the HMI does not show the last value");

    Instant left = performAt(end, new Command.EndShift("goodbye"));
    worked.add(new Bounds(worked.remove(worked.size() - 1).start(), Optional.of(left)));
    checkShiftsListed();
    checkAlarms(begins, end);
    return tolerable(difference);
  }

  /** Returns the crew's time, which is the wanted one to within the overrun. */
  private Instant performAt(Instant time, Command command) throws InterruptedException {
    playTo(time);
    Instant done = supervisor.perform(command);
    require(
        !done.isBefore(time) && !done.isAfter(time.plus(OVERRUN)),
        command + " was given at " + time + ", but took effect at " + done);
    return done;
  }

  private void playTo(Instant time) throws InterruptedException {
    feed.playTo(Duration.between(start, time).plus(OVERRUN));
  }

  private List<Update> playAndRead(Instant from, Instant end) throws InterruptedException {
    playTo(end);
    daemon.awaitStored();
    List<Update> stored = new ArrayList<>();
    history.updates(Query.between(from, Instant.MAX), stored::add);
    require(stored.get(stored.size() - 1).time().equals(end), "the last update is not stored");
    Instant tooOld = end.minus(period).minus(STORING_LAG);
    await(
        () -> history.readings(CREW, WATCHED, Instant.MIN, tooOld, true, 1).isEmpty(),
        "old rows stay in the journal");
    return stored;
  }

  private void checkShiftsListed() throws IOException, InterruptedException {
    List<Bounds> listed = watchers.shifts(CREW, start);
    Instant keptFrom = Instant.ofEpochSecond((long) feed.clock()).minus(period);
    require(
        Bounds.areListed(worked, listed, keptFrom),
        "the console lists the shifts " + listed + ", but these were worked: " + worked);
  }

  private void checkShiftsInInfluxDb(InfluxSettings settings) {
    daemon.awaitStored();
    Shifts shifts = new Shifts(CREW);
    try (InfluxStore store = new InfluxStore(settings, System::getenv)) {
      store.events(Query.ALL, shifts::add);
    }
    List<Bounds> stored =
        shifts.all().stream().map(shift -> new Bounds(shift.start(), shift.end())).toList();
    require(stored.equals(worked), "InfluxDB holds the shifts " + stored + ", not " + worked);
  }

  private void checkAlarms(Instant begins, Instant end) {
    List<CrewEvent> events = new ArrayList<>();
    history.events(Query.between(begins, end), events::add);
    Raisings raisings = Raisings.of(script.faults(begins), events);
    require(raisings.missed().isEmpty(), "not raised exactly once: " + raisings.missed());
    raisings.others().forEach(raising -> otherAlarms.merge(raising.name(), 1, Integer::sum));
  }

  private static Reading last(List<Update> updates, Series series) {
    return updates.get(updates.size() - 1).reading(series).orElseThrow();
  }

  private static Difference tolerable(Difference difference) {
    require(difference.isTolerable(), "the values differ from a fresh computation: " + difference);
    return difference;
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

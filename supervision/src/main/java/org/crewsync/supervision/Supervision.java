package org.crewsync.supervision;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Threads;
import org.crewsync.alarm.AlarmRefusal;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.Scope;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianHealth;
import org.crewsync.historian.History;
import org.crewsync.supervision.access.Access;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.AuditTrail;
import org.crewsync.supervision.access.Refusal;
import org.crewsync.supervision.access.UserStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The running crews, as every face sees them. A face is trusted with {@link #subscribe}, and must
 * ask {@link #access()} before it passes anything on; all else here checks the actor by itself.
 */
public final class Supervision implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(Supervision.class);
  private static final long WATCH_MILLIS = 500;

  /** Crews take turns at the cores: each starts so much later than the one before. */
  private static final Duration STAGGER = Duration.ofMillis(100);

  /** So many fill the usual hop. */
  private static final int CREWS_IN_TURN = 40;

  private final Historian historian;
  private final AuditTrail audit;
  private final Access access;
  private final Map<String, CrewRunner> runners = new LinkedHashMap<>();
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private final AtomicLong goodChecks = new AtomicLong();
  private @Nullable Thread watchdog;

  /** Takes over the crews' inputs. Nothing flows until {@link #start()}. */
  public Supervision(List<CrewRun> crews, Historian historian, UserStore users, HostClock clock) {
    this.historian = historian;
    audit =
        new AuditTrail(
            clock,
            event -> {
              var unused = historian.record(List.of(), List.of(event), Map.of());
            });
    access = new Access(users, audit, clock);
    for (CrewRun crew : crews) {
      runners.put(
          crew.setup().id(),
          new CrewRunner(
              crew,
              STAGGER.multipliedBy(runners.size() % CREWS_IN_TURN),
              historian,
              clock,
              notice -> subscriptions.forEach(output -> output.offer(notice))));
    }
  }

  /** Starts the sources and the crews. */
  public void start() {
    runners.values().forEach(CrewRunner::start);
    watchdog = Threads.start("watchdog", this::watch);
  }

  public Access access() {
    return access;
  }

  /** For a face: each crew's present view at once, and then its notices, in order. */
  public Subscription subscribe(String name, Consumer<Notice> output) {
    Subscription subscription = new Subscription(name, output, subscriptions::remove);
    subscriptions.add(subscription);
    runners.values().forEach(runner -> runner.greet(subscription));
    return subscription;
  }

  /** For a face: the crews to lay out, before any client comes. */
  public List<CrewView> layout() {
    return runners.values().stream().map(CrewRunner::view).toList();
  }

  /** For a face: what is stored, to take up where it was before a restart. */
  public History historyForFace() {
    return historian.history();
  }

  public List<CrewView> crews(Actor actor) {
    access.requireReader(actor, "read");
    return layout();
  }

  public List<Traces.Trace> traces(Actor actor, String crew) {
    access.requireReader(actor, "read-traces");
    return runner(crew).traces().latest();
  }

  /** The stored past. Ask again for each request, since a user can be removed. */
  public History history(Actor actor) {
    access.requireReader(actor, "read-history");
    return historian.history();
  }

  /**
   * Carries out a command, and returns once its effect is stored and published.
   *
   * @throws Refusal if the actor may not, the command is not valid, or the crew does not answer
   * @throws AlarmRefusal if the alarm cannot take the action
   */
  public CrewView perform(Actor actor, String crew, Command command) {
    if (!runners.containsKey(crew)) {
      access.auditRefusal(actor, command.operation(), "there is no crew " + Text.quote(crew));
    }
    CrewRunner runner = runner(crew);
    CrewView before = runner.view();
    boolean known = before.setup().plan().members().containsAll(command.scope().members());
    AuditTrail.Entry entry =
        new AuditTrail.Entry(
            actor, command.operation(), known ? command.scope() : Scope.CREW, command.detail());
    try {
      access.checkSupervisor(actor);
      return resultOf(
          runner.submit(
              command instanceof Command.OnAlarm,
              (monitor, events) -> {
                monitor.perform(command, actor.name());
                events.accept(audit.done(entry, crew, before.start(), monitor.time()));
              }));
    } catch (Refusal | AlarmRefusal refusal) {
      audit.refused(
          entry, String.valueOf(refusal.getMessage()), crew, before.start(), before.time());
      throw refusal;
    }
  }

  /**
   * Gives every crew new alarm rules, or none of them.
   *
   * @throws InputException if the rules do not fit some crew
   */
  public void setAlarms(AlarmSettings settings) {
    layout().stream()
        .map(crew -> crew.setup().withAlarms(settings))
        .toList()
        .forEach(setup -> setup.warnings().forEach(warning -> LOG.warn("{}", warning)));
    runners.values().stream()
        .map(runner -> runner.setAlarms(settings))
        .toList()
        .forEach(CompletableFuture::join);
  }

  /** Adds something that the daemon did, or refused to do, to the audit trail. */
  public void audit(String operation, boolean done, String detail) {
    audit.daemonWide(new AuditTrail.Entry(Actor.DAEMON, operation, Scope.CREW, detail), done);
  }

  /** Counts seconds in which some crew was running and none had stalled. */
  public long heartbeat() {
    return goodChecks.get() * WATCH_MILLIS / 1_000;
  }

  /** False while any crew's pipeline has stalled. */
  public boolean isHealthy() {
    return runners.values().stream().noneMatch(CrewRunner::hasStalled);
  }

  public HistorianHealth historianHealth() {
    return historian.health();
  }

  /** Completes once every crew is a replay that has ended; exceptionally if one was unreadable. */
  public CompletableFuture<Void> replaysEnded() {
    return CompletableFuture.allOf(
        runners.values().stream().map(CrewRunner::ended).toArray(CompletableFuture[]::new));
  }

  /** Completes with the cause if a crew's thread dies, as when memory runs out. */
  public CompletableFuture<Object> crewDied() {
    return CompletableFuture.anyOf(
        runners.values().stream().map(CrewRunner::died).toArray(CompletableFuture[]::new));
  }

  private CrewRunner runner(String crew) {
    CrewRunner runner = runners.get(crew);
    if (runner == null) {
      throw new Refusal(Refusal.Reason.UNKNOWN, "there is no crew " + Text.quote(crew));
    }
    return runner;
  }

  private static CrewView resultOf(CompletableFuture<CrewView> result) {
    try {
      return result.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof InputException invalid) {
        throw new Refusal(Refusal.Reason.INVALID, String.valueOf(invalid.getMessage()));
      }
      throw failed.getCause() instanceof RuntimeException refusal ? refusal : failed;
    }
  }

  private void watch() throws InterruptedException {
    while (true) {
      Thread.sleep(WATCH_MILLIS);
      runners.values().forEach(CrewRunner::checkStall);
      if (isHealthy() && !layout().stream().allMatch(CrewView::ended)) {
        goodChecks.incrementAndGet();
      }
      audit.flush();
    }
  }

  /** Stops the crews, and delivers their last notices. The historian stays open. */
  @Override
  public void close() {
    if (watchdog != null) {
      watchdog.interrupt();
    }
    runners.values().forEach(CrewRunner::close);
    subscriptions.forEach(Subscription::close);
    audit.flush();
  }
}

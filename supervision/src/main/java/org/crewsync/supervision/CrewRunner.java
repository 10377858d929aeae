package org.crewsync.supervision;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Threads;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Durations;
import org.crewsync.historian.Historian;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.access.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that owns one crew's monitor. Everything reaches it through its inbox. While it has
 * stalled, a stand-in thread raises the alarm about that, and takes people's actions on alarms.
 */
final class CrewRunner implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CrewRunner.class);
  private static final int COMMANDS_WAITING = 100;
  private static final long COMMAND_PATIENCE_SECONDS = 15;
  private static final double NOTICE_SECONDS = 1;
  private static final double LEAST_STALL_SECONDS = 2;

  private final CrewRun run;
  private final Historian historian;
  private final CrewStore store;
  private final SystemFaults faults;
  private final ExecutorService standIn;
  private final HostClock clock;
  private final Consumer<Notice> outputs;
  private final Instant start;
  private final double stallSeconds;
  private final Inbox inbox;
  private final Inbox.Sender commands;
  private final Traces traces = new Traces();
  private final CrewListener recorder;
  private final Outbox outbox;
  private final CrewMonitor monitor;
  private final Publisher publisher;
  private final List<Runnable> afterNotice = new ArrayList<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final CompletableFuture<Throwable> died = new CompletableFuture<>();
  private final AtomicReference<@Nullable AlarmSettings> newRules = new AtomicReference<>();
  private CrewView drafted;
  private double lastNotice = Double.NEGATIVE_INFINITY;

  private boolean endAnnounced;
  private boolean stalledAtLastLook;
  private volatile @Nullable Thread thread;
  private volatile CrewView view;
  private volatile double caughtUpTo;
  private volatile boolean stopping;

  /** For {@code stagger}, see {@link CrewInput#startFor}. */
  CrewRunner(
      CrewRun run,
      Duration stagger,
      Historian historian,
      HostClock clock,
      Consumer<Notice> outputs) {
    this.run = run;
    this.historian = historian;
    this.clock = clock;
    this.outputs = outputs;
    CrewSetup setup = run.setup();
    CrewMemory memory = MemoryFormat.read(setup.id(), historian::state);
    start = run.input().startFor(clock.seconds(), stagger, this::startsOfRunsAfter);
    stallSeconds =
        Math.max(LEAST_STALL_SECONDS, Durations.seconds(setup.plan().settings().analysis().hop()));
    inbox = new Inbox(clock);
    commands = inbox.sender(COMMANDS_WAITING);
    recorder = run.recorder().apply(start);
    outbox = new Outbox(traces, recorder);
    monitor =
        new CrewMonitor(
            setup,
            start,
            run.input().canWait() ? memory.forReplay(setup.protocol()) : memory,
            outbox,
            outbox::onAlarm);
    if (!run.input().canWait()) {
      monitor.awaitSignalForBaseline();
      if (memory.phase().isPresent()) {
        monitor.absences().recall(updatesSince(start.minus(monitor.absences().reach())));
      }
    }
    view = monitor.view();
    drafted = view;
    store = new CrewStore(setup.id(), historian, monitor.memory());
    faults = new SystemFaults(run, historian, recorder, stallSeconds);
    standIn = Threads.onDemand("stand-in-" + setup.id(), COMMANDS_WAITING);
    publisher = new Publisher(setup.id(), run.input().canWait(), this::show);
  }

  private List<Instant> startsOfRunsAfter(Instant time) {
    try {
      return historian
          .history()
          .runs(Query.between(time, Instant.MAX).withCrew(run.setup().id()))
          .stream()
          .map(RunInfo::start)
          .toList();
    } catch (InputException unreadable) {
      return List.of(); // StorageFailure tells of it.
    }
  }

  private List<Update> updatesSince(Instant time) {
    List<Update> updates = new ArrayList<>();
    try {
      historian
          .history()
          .updates(Query.between(time, start).withCrew(run.setup().id()), updates::add);
      return updates;
    } catch (InputException unreadable) {
      return List.of(); // StorageFailure tells of it.
    }
  }

  void start() {
    caughtUpTo = clock.seconds();
    run.input().begin(inbox, start, caughtUpTo);
    historian.beginRun(run.record().apply(start));
    thread =
        Threads.start(
            "crew-" + view.id(),
            () -> {
              try {
                loop();
              } catch (RuntimeException | Error fatal) {
                died.complete(fatal);
                LOG.error("The thread of {} has died", view.id(), fatal);
              }
            });
  }

  CrewView view() {
    return view;
  }

  Traces traces() {
    return traces;
  }

  CompletableFuture<Throwable> died() {
    return died;
  }

  /** Completes when a replay has ended and its last notice is out. */
  CompletableFuture<Void> ended() {
    return ended;
  }

  /**
   * Does work on the crew's thread. The result is the view that shows it, once that is published.
   * Work that has not begun in time is refused, and is then never done.
   */
  CompletableFuture<CrewView> submit(
      boolean touchesOnlyAlarms, BiConsumer<CrewMonitor, Consumer<CrewEvent>> work) {
    CompletableFuture<CrewView> result = new CompletableFuture<>();
    CompletableFuture<Boolean> begun =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(false, COMMAND_PATIENCE_SECONDS, TimeUnit.SECONDS);

    Consumer<List<Runnable>> attempt =
        answers -> {
          try {
            if (begun.complete(true)) {
              work.accept(monitor, outbox::onEvent);
              answers.add(() -> result.complete(view));
            }
          } catch (RuntimeException refused) {
            result.completeExceptionally(refused);
          }
        };
    if (touchesOnlyAlarms && hasStalled()) {
      standIn.execute(Threads.runnable(() -> standIn(attempt)));
    } else if (stopping || !commands.offer(1, unused -> attempt.accept(afterNotice))) {
      begun.complete(false);
    }
    return begun.thenCompose(
        inTime ->
            inTime
                ? result.completeOnTimeout(view, COMMAND_PATIENCE_SECONDS, TimeUnit.SECONDS)
                : CompletableFuture.failedFuture(
                    new Refusal(
                        Refusal.Reason.UNAVAILABLE, "the crew is not taking commands now")));
  }

  /**
   * Cannot be refused: a crew that has stalled takes the rules before anything else once it is
   * back. The result completes when they are published, or when waiting for that is given up.
   */
  CompletableFuture<?> setAlarms(AlarmSettings rules) {
    newRules.set(rules);
    return hasStalled()
        ? CompletableFuture.completedFuture(view)
        : submit(false, (unused, events) -> {}).exceptionally(busy -> view);
  }

  /** Gives a new subscriber the present view, in order with the notices. */
  synchronized void greet(Subscription subscription) {
    subscription.offer(new Notice(view, List.of(), List.of(), List.of()));
  }

  boolean hasStalled() {
    return thread != null && !view.ended() && overdue() > 0;
  }

  /**
   * Called from outside, since a stalled thread cannot say so. It waits for nothing, not even the
   * log.
   */
  synchronized void checkStall() {
    if (!hasStalled()) {
      stalledAtLastLook = false;
      return;
    }
    if (view.state() != CrewState.STALLED) {
      show(new Notice(view, List.of(), List.of(), List.of()));
      standIn.execute(
          () -> LOG.warn("{} has stalled, and shows no values until it catches up", view.id()));
    }
    // Only from the second look on: after the whole process was paused, the crew may be back at
    // once.
    if (stalledAtLastLook) {
      standIn.execute(Threads.runnable(this::judgeStall));
    }
    stalledAtLastLook = true;
  }

  private void judgeStall() throws InterruptedException {
    synchronized (monitor) {
      double overdue = overdue();
      if (overdue > 0) {
        standIn(answers -> monitor.onStall(Durations.ofSeconds(overdue)));
      }
    }
  }

  private double overdue() {
    return clock.seconds() - caughtUpTo - stallSeconds;
  }

  /** The work may add answers, which are given once its effect is published. */
  private void standIn(Consumer<List<Runnable>> work) throws InterruptedException {
    List<Runnable> answers = new ArrayList<>();
    synchronized (monitor) {
      Instant now =
          run.input().canWait()
              ? drafted.time()
              : Instant.ofEpochMilli((long) (clock.seconds() * 1e3));
      Notice notice = outbox.drain(monitor.standIn(drafted, now, () -> work.accept(answers)));
      publisher.submit(
          notice,
          store.store(notice, store.latest().withAlarms(monitor.alarmStatuses())),
          () -> answers.forEach(Runnable::run));
    }
  }

  private synchronized void show(Notice notice) {
    boolean behind = !notice.view().ended() && overdue() > 0;
    view = behind ? notice.view().stalled() : notice.view();
    outputs.accept(new Notice(view, notice.updates(), notice.events(), notice.alarmChanges()));
    if (view.ended()) {
      run.input()
          .failure()
          .ifPresentOrElse(ended::completeExceptionally, () -> ended.complete(null));
    }
  }

  private void loop() throws InterruptedException {
    double rest = 0;
    while (!stopping) {
      Inbox.Message message = inbox.next(rest);
      // A message's own time, so that samples behind it in the queue do not count as late.
      double now = message.arrival();
      try {
        Optional.ofNullable(newRules.getAndSet(null)).ifPresent(monitor::setAlarms);
        message.work().accept(monitor);
        rest = run.input().advance(monitor, now);
        caughtUpTo = now;
      } catch (RuntimeException fault) {
        faults.onInternalFault(fault, now);
        rest = NOTICE_SECONDS;
      }
      if (!outbox.isEmpty()
          || !afterNotice.isEmpty()
          || now - lastNotice >= NOTICE_SECONDS
          || monitor.hasEnded() != endAnnounced) {
        monitor.tick(faults.at(now, clock.seconds() - now));
        publish(now);
      }
    }
  }

  private void publish(double now) throws InterruptedException {

    List<Runnable> waiting = List.copyOf(afterNotice);
    afterNotice.clear();
    lastNotice = now;
    endAnnounced = monitor.hasEnded();
    synchronized (monitor) {
      drafted = monitor.view();
      Notice notice = outbox.drain(drafted);
      publisher.submit(
          notice, store.store(notice, monitor.memory()), () -> waiting.forEach(Runnable::run));
    }
  }

  @Override
  public void close() {
    stopping = true;
    standIn.shutdownNow();
    if (thread != null) {
      Threads.stop(thread);
    }
    run.input().close();
    publisher.close();
    recorder.close();
  }
}

package org.crewsync.supervision;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmBoard;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.SystemFault;
import org.crewsync.core.InputException;
import org.crewsync.core.baseline.Baseline;
import org.crewsync.core.coupling.CouplingMemory;
import org.crewsync.core.coupling.CouplingStatus;
import org.crewsync.core.coupling.CrewCoupling;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.SourceEvent;
import org.jspecify.annotations.Nullable;

/**
 * One crew's pipeline and alarms. {@code analyze} and {@code run} both drive this, so they agree.
 * It has no clock. One thread owns the pipeline. The alarms are guarded by this object's lock,
 * which the pipeline's work does not hold, so that another thread can {@link #standIn} while that
 * hangs.
 */
public final class CrewMonitor {
  private static final int LONGEST_TEXT = 1_000;

  private final Instant start;
  private final CrewListener listener;
  private final Consumer<AlarmChange> alarmChanges;
  private final Pipeline pipeline;
  private final AlarmBoard alarms;
  private final Assessment assessment;
  private final ShiftControl shifts;
  private CrewSetup setup;
  private Optional<Instant> updated = Optional.empty();
  private Duration sinceEnd = Duration.ZERO;
  private boolean ended;
  private volatile boolean alarmSettingsChanged;
  private long views;
  private @Nullable Instant standInTime;

  /** A fresh run, which announces its first phase at once. */
  public CrewMonitor(CrewSetup setup, Instant start, CrewListener listener) {
    this(setup, start, CrewMemory.NONE, listener, change -> {});
  }

  /** {@code alarmChanges} gets each transition, besides the event that most of them give. */
  CrewMonitor(
      CrewSetup setup,
      Instant start,
      CrewMemory memory,
      CrewListener listener,
      Consumer<AlarmChange> alarmChanges) {
    this.setup = setup;
    this.start = start;
    this.listener = listener;
    this.alarmChanges = alarmChanges;
    assessment = new Assessment(setup.series());
    alarms =
        new AlarmBoard(
            setup.rules(), memory.alarmsFor(setup.plan().members()), start, this::onAlarm);
    pipeline = new Pipeline(setup.plan(), start, new PipelineOutput());
    memory.baseline().ifPresent(pipeline::restore);
    pipeline.coupling().ifPresent(crew -> crew.restore(memory.coupling()));
    applyAlarmSettings();
    memory.paused().stream()
        .filter(setup.plan().members()::contains)
        .forEach(member -> pipeline.setPaused(member, true));
    shifts = new ShiftControl(setup.plan(), start, pipeline, alarms, this, listener);
    shifts.restore(memory.shift());
    pipeline.resume(memory.phaseAt(start, setup.protocol()));
  }

  /** See {@link Pipeline#accept}. */
  public void accept(String member, SourceEvent event) {
    pipeline.accept(member, event);
  }

  /** Plays a feed to its end, calling {@code afterSlice} as it goes. */
  public void playAll(CrewFeed feed, Runnable afterSlice) {
    finish(
        feed.play(
            pipeline::accept,
            reached -> {
              pipeline.advanceTo(reached);
              afterSlice.run();
              return true;
            }));
  }

  void awaitSignalForBaseline() {
    pipeline.awaitSignalForBaseline();
  }

  SeatAbsences absences() {
    return shifts.absences();
  }

  public void advanceTo(double seconds) {
    pipeline.advanceTo(seconds);
  }

  void finish(double seconds) {
    pipeline.finish(seconds);
    ended = true;
  }

  /** After a replay, shelves still run out and actions still need a time. */
  void linger(Duration sinceEnd) {
    this.sinceEnd = sinceEnd;
  }

  synchronized void tick(Map<SystemFault, String> faults) {
    Map<SystemFault, String> all = new HashMap<>(faults);
    List<String> failing = assessment.failingMetrics();
    if (!failing.isEmpty()) {
      all.putIfAbsent(
          SystemFault.PROCESSING_LATE,
          "an internal fault in " + String.join(", ", failing) + ", which the log describes");
    }
    alarms.onTick(all, time());
  }

  synchronized void onStall(Duration lasted) {
    alarms.onStall("the analysis has stalled", lasted, time());
  }

  /** Does work that touches only the alarms, as of {@code now}, and shows it on an earlier view. */
  synchronized CrewView standIn(CrewView last, Instant now, Runnable work) {
    standInTime = now;
    try {
      work.run();
    } finally {
      standInTime = null;
    }
    return last.stalled(views++, now, alarms.alarms());
  }

  synchronized void setAlarms(AlarmSettings settings) {
    setup = setup.withAlarms(settings);
    alarms.setRules(setup.rules(), time());
    alarmSettingsChanged = true;
  }

  /** Carries out a command, or throws InputException or AlarmRefusal and changes nothing. */
  void perform(Command command, String user) {
    if (command.detail().length() > LONGEST_TEXT) {
      throw new InputException("the text is longer than " + LONGEST_TEXT + " characters");
    }
    if (command instanceof Command.SetPhase set) {
      shifts.follow(Protocol.of(set.phase()), user);
    } else if (command instanceof Command.StartProtocol protocol) {
      shifts.follow(Protocol.parse(protocol.protocol()), user);
    } else if (command instanceof Command.RetakeBaseline retake) {
      shifts.follow(afterRetake().precededBy(Phases.BASELINE, retake.length()), user);
    } else if (command instanceof Command.Pause pause) {
      shifts.setPaused(pause.member(), pause.paused());
    } else if (command instanceof Command.StartShift) {
      shifts.startShift(user, command.detail(), time());
    } else if (command instanceof Command.EndShift) {
      shifts.endShift(user, command.detail(), time());
    } else if (command instanceof Command.ChangeSeat change) {
      shifts.changeSeat(change.member(), user, command.detail(), time());
    } else if (command instanceof Command.OnAlarm alarm) {
      synchronized (this) {
        alarms.act(alarm.alarm(), alarm.action(), user, alarm.comment(), time());
      }
    } else if (command.detail().isBlank()) {
      throw new InputException("a marker needs some text");
    } else {
      listener.onEvent(
          new CrewEvent(
              setup.id(),
              time(),
              Duration.between(start, time()),
              CrewEvent.Kind.MARKER,
              "marker",
              Scope.CREW.toString(),
              "",
              user,
              command.detail()));
    }
  }

  public synchronized CrewView view() {
    List<Alarm> present = alarms.alarms();
    Optional<Alarm> teamwork = teamworkAlarm();
    CouplingStatus coupling = couplingStatus();
    String phase = pipeline.phase().name();
    CrewState state =
        shifts.state().awaitsPeople()
            ? CrewState.IDLE
            : assessment.state(phase, teamwork, coupling);
    return new CrewView(
        setup,
        views++,
        start,
        time(),
        state,
        pipeline.phase(),
        shifts.state(),
        updated,
        setup.published(assessment.present()),
        pipeline.members().stream().map(MemberStatus::asOfNow).toList(),
        present,
        pipeline.baseline().map(Baseline::captured),
        ended,
        Watching.of(teamwork, state, phase, coupling, setup.plan().settings().analysis().window()),
        pipeline.workloadSites());
  }

  synchronized Map<AlarmId, AlarmStatus> alarmStatuses() {
    Map<AlarmId, AlarmStatus> statuses = new LinkedHashMap<>();
    alarms.alarms().forEach(alarm -> statuses.put(alarm.id(), alarm.status()));
    return statuses;
  }

  CrewMemory memory() {
    List<String> paused =
        pipeline.members().stream().filter(MemberStatus::paused).map(MemberStatus::id).toList();
    return new CrewMemory(
        Optional.of(pipeline.phase()),
        setup.protocol(),
        paused,
        shifts.state(),
        pipeline.baseline(),
        alarmStatuses(),
        pipeline.coupling().map(CrewCoupling::memory).orElse(CouplingMemory.NONE));
  }

  boolean hasEnded() {
    return ended;
  }

  synchronized Instant time() {
    return standInTime != null ? standInTime : start.plus(pipeline.elapsed()).plus(sinceEnd);
  }

  private synchronized Optional<Alarm> teamworkAlarm() {
    return alarms.alarms().stream()
        .filter(alarm -> alarm.id().equals(AlarmId.TEAMWORK_DEGRADED))
        .findFirst();
  }

  private CouplingStatus couplingStatus() {
    return pipeline.coupling().map(CrewCoupling::status).orElse(CouplingStatus.NONE);
  }

  /** On the pipeline's thread, since another may change the settings during a stall. */
  private synchronized void applyAlarmSettings() {
    alarmSettingsChanged = false;
    Set<String> phases =
        teamworkAlarm().map(alarm -> alarm.rule().phases()).orElse(Set.of(Phases.TASK));
    pipeline.coupling().ifPresent(crew -> crew.watch(setup.alarms().lossTolerance(), phases));
  }

  private Protocol afterRetake() {
    PhaseState phase = pipeline.phase();
    return phase.name().equals(Phases.BASELINE)
        ? phase.protocol().rest()
        : phase.protocol().after(Duration.between(phase.since(), time()));
  }

  private void onAlarm(AlarmChange change) {
    alarmChanges.accept(change);
    if (change.transition().isLogged()) {
      listener.onEvent(change.toEvent(setup.id(), start));
    }
  }

  private final class PipelineOutput implements CrewListener {
    @Override
    public void onUpdate(Update update) {
      if (alarmSettingsChanged) {
        applyAlarmSettings();
      }
      shifts.onUpdate(update);
      CouplingStatus coupling = couplingStatus();
      assessment.onUpdate(update);
      updated = Optional.of(update.time());
      // A member's status holds the size of that person's signal, which is a series of a kind.
      List<MemberStatus> members = setup.crewOnly() ? List.of() : update.members();
      listener.onUpdate(
          new Update(
              update.crew(),
              update.time(),
              update.elapsed(),
              update.phase(),
              setup.published(update.readings()),
              members));
      synchronized (CrewMonitor.this) {
        alarms.onUpdate(update, coupling);
      }
    }

    @Override
    public void onEvent(CrewEvent event) {
      listener.onEvent(event);
    }

    @Override
    public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
      listener.onSignal(member, channels, first, microvolts);
    }

    @Override
    public void onSkew(String member, SourceEvent.Skew skew) {
      listener.onSkew(member, skew);
    }

    @Override
    public void onFault(String metric, RuntimeException fault) {
      assessment.onFault(metric);
      listener.onFault(metric, fault);
    }
  }
}

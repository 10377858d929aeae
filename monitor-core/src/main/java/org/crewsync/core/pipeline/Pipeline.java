package org.crewsync.core.pipeline;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.baseline.Baseline;
import org.crewsync.core.coupling.CrewCoupling;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.metric.Workload;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;

/**
 * Turns one crew's samples into updates. It moves in quarter-second steps, each taken once every
 * member's samples are in. One thread owns it, and the same calls always give the same output.
 */
public final class Pipeline {
  /** Samples in a step. */
  public static final int STEP = Grid.RATE / 4;

  /** The longest that a late member holds up the rest. */
  public static final double MAX_WAIT_SECONDS = 2;

  private static final long LONGEST_CONNECTING = 120L * Grid.RATE;

  private final CrewPlan plan;
  private final Instant start;
  private final CrewListener listener;
  private final long hop;
  private final List<MemberTrack> tracks = new ArrayList<>();
  private final MetricStage metrics;
  private final CouplingStage coupling;
  private final BaselineStage baselines;
  private final SkewedReadings skewed;
  private final Map<String, String> workloadSites = new HashMap<>();
  private final Announcer announcer;
  private PhaseState phase;
  private long phaseStart;
  private long position;

  private double now;
  private boolean awaitingSignal;

  /** Begins idle. {@code start} is the moment of time 0. */
  public Pipeline(CrewPlan plan, Instant start, CrewListener listener) {
    this(plan, plan.createMetrics(), start, listener);
  }

  Pipeline(CrewPlan plan, List<Metric> chosen, Instant start, CrewListener listener) {
    this.plan = plan;
    this.start = start;
    this.listener = listener;
    hop = Grid.samples(plan.settings().analysis().hop());
    phase = new PhaseState(Protocol.of(Phases.IDLE), start);
    metrics = new MetricStage(plan, chosen, tracks, listener);
    announcer = new Announcer(plan.id(), start, this::elapsed, listener);
    skewed = new SkewedReadings(tracks, plan.infosOf(chosen));
    coupling = new CouplingStage(plan, tracks, listener);
    baselines = new BaselineStage(plan, metrics.indexedSeries(), announcer);
    Aligner aligner =
        new Aligner(
            plan.seats().size(),
            plan.settings().align(),
            (member, first, channels, length) ->
                tracks.get(member).acceptAligned(first, channels, length));
    for (int i = 0; i < plan.seats().size(); i++) {
      tracks.add(new MemberTrack(i, plan, aligner, chosen));
    }
  }

  /**
   * Takes what a member's source reports.
   *
   * @throws InputException if a stream lacks the seat's channels; that member then has no signal
   */
  public void accept(String member, SourceEvent event) {
    MemberTrack track = track(member);
    if (event instanceof SourceEvent.Samples samples) {
      track.accept(samples.block(), now);
    } else if (event instanceof SourceEvent.Opened opened) {
      onOpened(member, track.open(opened.stream()));
    } else if (event instanceof SourceEvent.Closed closed) {
      track.close(closed.cause());
    } else if (event instanceof SourceEvent.StampError error) {
      track.setStampError(error.seconds());
    } else if (event instanceof SourceEvent.Skew skew) {
      track.accept(skew);
    } else if (event instanceof SourceEvent.Battery battery) {
      track.setBattery(battery.fraction());
    } else if (event instanceof SourceEvent.Marker marker
        && (!track.isPaused() || Scope.CREW.equals(marker.scope()))) {
      Scope scope = Objects.requireNonNullElse(marker.scope(), new Scope.Member(member));
      announcer.holdMarker(marker.time(), scope, marker.text());
    }
  }

  /** Takes every step that is due, now that {@code seconds} have passed since the start. */
  public void advanceTo(double seconds) {
    now = Math.max(now, seconds);
    while (isDue(position + STEP)) {
      step();
    }
  }

  /** Ends the run at {@code seconds}, waiting for nobody. */
  public void finish(double seconds) {
    tracks.forEach(track -> track.close("the recording has ended"));
    // Half a sample of slack, since a run's end is a sum of rounded times.
    advanceTo(seconds + 0.5 / Grid.RATE);
    announcer.markersBefore(seconds);
    baselines.end(time());
  }

  /** Leaves the present phase, and follows the protocol from here. */
  public void follow(Protocol protocol, String user) {
    baselines.end(time());
    phase = new PhaseState(protocol, time());
    coupling().ifPresent(crew -> crew.enter(phase.name()).ifPresent(announcer::coupledAtRest));
    phaseStart = position;
    awaitingSignal = false;
    announcer.phase(phase.name(), user);
    if (phase.name().equals(Phases.BASELINE)) {
      baselines.begin();
    }
  }

  /**
   * For live sources, which take a while to connect: a baseline that opens the run counts its
   * length from when every member's signal has come, or from two minutes on.
   */
  public void awaitSignalForBaseline() {
    awaitingSignal = phase.name().equals(Phases.BASELINE);
  }

  /** Uses a stored baseline, unless other members or settings made it. */
  public void restore(Baseline stored) {
    baselines.restore(stored);
  }

  /** Goes on with a phase of an earlier run, which keeps its start. */
  public void resume(PhaseState earlier) {
    follow(earlier.protocol(), "");
    phase = earlier;
  }

  /** Drops the baseline. One that is being taken comes to nothing. */
  public void discardBaseline() {
    baselines.discard();
  }

  /** The same for the levels that involve one member. */
  public void discardBaseline(String member, String why) {
    baselines.discard(member, why);
  }

  /** A paused member's signal is discarded: it is not analysed, shown or recorded. */
  public void setPaused(String member, boolean paused) {
    track(member).setPaused(paused);
  }

  /**
   * Another person has the seat: its signal so far, and all that was learnt from it, is dropped.
   */
  public void forget(String member) {
    track(member).forgetSignal();
    coupling().ifPresent(crew -> crew.forget(member));
  }

  /** Empty if {@code isc} is not computed. */
  public Optional<CrewCoupling> coupling() {
    return coupling.coupling();
  }

  /**
   * In words, the sites of each member's {@code workload}, once that member's stream has opened.
   */
  public Map<String, String> workloadSites() {
    return Map.copyOf(workloadSites);
  }

  public PhaseState phase() {
    return phase;
  }

  public Optional<Baseline> baseline() {
    return baselines.baseline();
  }

  /** How far the steps have come. */
  public Duration elapsed() {
    return Grid.duration(position);
  }

  public List<MemberStatus> members() {
    return tracks.stream().map(track -> track.status(metrics.duplication(track))).toList();
  }

  private boolean isDue(long end) {
    double waited = now - Grid.seconds(end);
    if (waited < 0 || waited >= MAX_WAIT_SECONDS) {
      return waited >= 0;
    }
    return tracks.stream().noneMatch(track -> track.isAwaited(end, now - MAX_WAIT_SECONDS));
  }

  private void step() {
    tracks.forEach(track -> track.step(listener));
    position += STEP;
    if (awaitingSignal) {
      holdBaseline();
    }
    announcer.markersBefore(Grid.seconds(position));
    coupling.afterStep(position, track -> metrics.duplication(track).isPresent());
    if (position % hop == 0) {
      List<Reading> readings = new ArrayList<>(coupling.read(position, position - phaseStart));
      boolean interference = coupling().filter(CrewCoupling::hasInterference).isPresent();
      readings.addAll(
          metrics.read(
              position,
              position - phaseStart,
              interference ? Quality.UNCERTAIN : Quality.GOOD,
              baselines::index));
      Update update = new Update(plan.id(), time(), elapsed(), phase.name(), readings, members());
      // Skew does not move the level of chance, and a poor link must still get a baseline.
      baselines.add(update, interference);
      listener.onUpdate(skewed.mark(update));
    }
    if (phase.ends().filter(end -> !end.isAfter(time())).isPresent()) {
      follow(phase.protocol().rest(), "");
    }
  }

  /** Moves the baseline's start along while headsets connect, then announces where it stayed. */
  private void holdBaseline() {
    awaitingSignal =
        position <= LONGEST_CONNECTING && tracks.stream().anyMatch(MemberTrack::isYetToDeliver);
    Duration since = Duration.between(start, phase.since());
    if (awaitingSignal) {
      phase = new PhaseState(phase.protocol(), time());
    } else if (Grid.samples(since) > phaseStart) {
      announcer.phaseCountsFrom(since, phase.name());
    }
  }

  private void onOpened(String member, Montage montage) {
    baselines.onChannels(member, montage.analysisLabels());
    if (plan.settings().analysis().metrics().contains(Workload.NAME)) {
      baselines.onWorkloadSites(member, Workload.sitesAmong(montage.allLabels()));
      String sites = Text.oneLine(Workload.describeSites(montage.allLabels()));
      if (!sites.equals(workloadSites.put(member, sites))) {
        announcer.workloadSites(member, sites);
      }
    }
  }

  private Instant time() {
    return start.plus(elapsed());
  }

  private MemberTrack track(String member) {
    for (MemberTrack track : tracks) {
      if (track.id().equals(member)) {
        return track;
      }
    }
    throw new InputException("no member " + Text.quote(member) + " in " + plan.id());
  }
}

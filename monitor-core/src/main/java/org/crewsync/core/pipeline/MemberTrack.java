package org.crewsync.core.pipeline;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.stream.Collectors;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.coupling.MemberPhases;
import org.crewsync.core.metric.MemberWindow;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.quality.ChannelSkew;
import org.crewsync.core.quality.DropoutFiller;
import org.crewsync.core.quality.StuckValueScreen;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ChannelStatus.Condition;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent.Skew;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** One member's stream, from its source through alignment to windows. */
final class MemberTrack {
  /** More findings than this wait for their step only behind one whose stamp is wrong. */
  private static final int MOST_SKEWS_AHEAD = 100;

  private final int index;
  private final Seat seat;
  private final CrewPlan plan;
  private final Aligner aligner;
  private final List<Metric> metrics;
  private final GridQueue queue = new GridQueue();
  private final Queue<Skew> skewsAhead = new ArrayDeque<>();
  private final ChannelSkew skew = new ChannelSkew(skewsAhead::add);
  private @Nullable Montage montage;
  private @Nullable Conditioner conditioner;
  private List<StuckValueScreen> screens = List.of();
  private @Nullable DropoutFiller dropouts;
  private boolean canSkew;
  private boolean open;
  private boolean paused;
  private String closedBecause = "no signal has come yet";
  private OptionalDouble battery = OptionalDouble.empty();
  private double rate;
  private double lastHeard;
  private long position;

  MemberTrack(int index, CrewPlan plan, Aligner aligner, List<Metric> metrics) {
    this.index = index;
    this.seat = plan.seats().get(index);
    this.plan = plan;
    this.aligner = aligner;
    this.metrics = metrics;
  }

  String id() {
    return seat.id();
  }

  /** Starts a stream, and returns how it is read. */
  Montage open(StreamInfo stream) {
    close("reconnecting");
    try {
      Montage next =
          new Montage(
              seat,
              stream,
              metrics,
              plan.isc().map(unused -> plan.settings().analysis().isc()),
              plan.carryAllChannels());
      aligner.open(index, stream.withChannels(next.carriedLabels()), seat.latency());
      if (montage == null || !montage.carriedLabels().equals(next.carriedLabels())) {
        queue.clear();
        conditioner = new Conditioner(next, plan.settings(), metrics, position);
      }
      montage = next;
      screens = next.carried().stream().map(unused -> new StuckValueScreen(stream.rate())).toList();
      dropouts =
          new DropoutFiller(stream.rate(), screens.size(), plan.settings().quality().enabled());
      canSkew = StreamInfo.Counter.BRAINFLOW_MUSE.equals(stream.counter());
      open = true;
      rate = stream.rate();

      return next;
    } catch (InputException e) {
      closedBecause = String.valueOf(e.getMessage());
      throw new InputException(
          Text.oneLine(stream.name()) + " (" + seat.id() + "): " + closedBecause, e);
    }
  }

  void accept(SampleBlock block, double now) {
    if (!open || montage == null || dropouts == null) {
      return;
    }
    lastHeard = now;
    if (canSkew) {
      skew.add(block);
    }
    double[][] carried =
        montage.carried().stream().map(c -> block.microvolts()[c]).toArray(double[][]::new);
    screenAndAlign(dropouts.apply(block.withMicrovolts(carried)), dropouts.filledSamples());
  }

  private void screenAndAlign(SampleBlock block, int filledIn) {
    double[][] channels = block.microvolts().clone();
    for (int c = 0; c < channels.length && plan.settings().quality().enabled(); c++) {
      channels[c] = screens.get(c).apply(channels[c]);
    }
    aligner.countFilledIn(index, filledIn);
    aligner.accept(index, block.withMicrovolts(channels));
  }

  void close(String cause) {
    DropoutFiller last = dropouts;
    if (open && last != null) {
      last.rest().ifPresent(held -> screenAndAlign(held, last.filledSamples()));
      skew.endSession();
      aligner.close(index);
    }
    open = false;
    closedBecause = cause;
  }

  void acceptAligned(long first, double[][] channels, int length) {
    queue.add(first, channels, length);
  }

  void setStampError(double seconds) {
    aligner.setStampError(index, seconds);
  }

  void accept(Skew recorded) {
    skew.apply(recorded);
  }

  /** Whether its channels may have been out of step at any recent time. */
  boolean hasSkewDoubts() {
    return skew.hasDoubts();
  }

  /** Whether too much of the latest window may be skewed for its values to be good. */
  boolean mayBeSkewed(double windowSeconds) {
    double end = Grid.seconds(position);
    double doubtful = skew.doubtfulSeconds(end - windowSeconds, end);
    return Quality.ofUsable(1 - doubtful / windowSeconds) != Quality.GOOD;
  }

  void setBattery(double fraction) {
    battery = fraction >= 0 && fraction <= 1 ? OptionalDouble.of(fraction) : OptionalDouble.empty();
  }

  void setPaused(boolean paused) {
    this.paused = paused;
  }

  boolean isPaused() {
    return paused;
  }

  boolean isYetToDeliver() {
    return !paused && queue.silence() == position;
  }

  /** Whether samples before {@code end} are still to come from a source heard from since then. */
  boolean isAwaited(long end, double heardSince) {
    return open && !paused && !queue.reaches(end) && lastHeard >= heardSince;
  }

  /** Moves on by one step. */
  void step(CrewListener listener) {
    while (!skewsAhead.isEmpty()
        && (skewsAhead.element().time() < Grid.seconds(position + Pipeline.STEP)
            || skewsAhead.size() > MOST_SKEWS_AHEAD)) {
      listener.onSkew(seat.id(), skewsAhead.remove());
    }
    if (paused) {
      queue.clear();
    }
    List<String> labels = montage == null ? List.of() : montage.carriedLabels();
    double[][] carried = queue.take(labels.size());
    if (conditioner != null) {
      conditioner.accept(
          carried, rate, c -> queue.silence() > 0 ? Condition.MISSING : screens.get(c).lastFault());
      listener.onSignal(seat.id(), labels, position, carried);
    }
    position += Pipeline.STEP;
  }

  Optional<MemberWindow> window(List<String> channels, int length) {
    return conditioner == null || paused ? Optional.empty() : conditioner.window(channels, length);
  }

  Optional<MemberPhases> phases() {
    return paused ? Optional.empty() : Optional.ofNullable(conditioner).map(Conditioner::phases);
  }

  /** No later window holds any of the signal so far. */
  void forgetSignal() {
    if (montage != null) {
      conditioner = new Conditioner(montage, plan.settings(), metrics, position);
    }
  }

  /** {@code duplication} is its problem if it shares its signal with another seat. */
  MemberStatus status(Optional<String> duplication) {
    List<ChannelStatus> channels = conditioner == null ? List.of() : conditioner.channels();
    ClockStatus clock = montage == null ? ClockStatus.UNKNOWN : aligner.status(index);
    double usable =
        conditioner == null || duplication.isPresent() ? 0 : conditioner.usableFraction(position);
    return new MemberStatus(
        seat.id(),
        paused,
        Grid.duration(queue.silence()),
        usable,
        duplication.orElseGet(() -> problem(channels, clock)),
        channels,
        clock,
        battery);
  }

  private String problem(List<ChannelStatus> channels, ClockStatus clock) {
    if (paused) {
      return "paused";
    }
    if (!clock.problem().isEmpty() && open) {
      return clock.problem();
    }
    if (queue.silence() > Grid.RATE || channels.isEmpty()) {
      return open ? "no samples are arriving in time" : closedBecause;
    }
    String faults =
        channels.stream()
            .filter(channel -> channel.condition() != Condition.USABLE)
            .map(channel -> channel.label() + " is " + channel.condition().words())
            .collect(Collectors.joining(", "));
    return faults.isEmpty() ? skew.verdictAt(Grid.seconds(position)).problem : faults;
  }
}

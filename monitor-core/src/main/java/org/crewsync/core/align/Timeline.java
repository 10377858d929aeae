package org.crewsync.core.align;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.crewsync.core.align.CrewClocks.Verdict;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.core.signal.StreamInfo.Counter;
import org.jspecify.annotations.Nullable;

/**
 * Checks one stream's stamps against its count of samples, and passes on each sample once the two
 * agree. A sample stamped on time proves that nothing before it was lost, so late ones wait for
 * such a sample. If the stamps settle at another level instead, either samples are missing or the
 * stamps have jumped.
 */
final class Timeline {
  /** Lesser steps are left to the fit where the count rules out a loss. */
  private static final double LEAST_JUMP_SECONDS = 0.1;

  private static final double REALIGN_SECONDS = 10;
  private static final double PATIENCE_SECONDS = 3;
  private static final double STEADY_SLACK = 0.02;
  private static final double PACKET_SECONDS = 0.05;
  private static final double LEAST_LOSS_SECONDS = 0.01;
  private static final double RATE_DOUBT = 1e-3;

  /** Takes the samples whose time is known. */
  interface Listener {
    void timed(StampedSample sample, ClockFit clock);

    /** Places in the stream from now on are not an exact count from those before. */
    void recounted();

    /** Stamps from now on may be offset from those before. */
    void restamped();
  }

  private final int member;
  private final double rate;
  private final @Nullable Counter counter;
  private final double tolerance;
  private final CrewClocks clocks;
  private final Listener listener;
  private final ClockSearch search;
  private final HeldSamples held;
  private final LossMeter loss;
  private @Nullable ClockFit fit;
  private long indexShift;
  private double stampShift;
  private long lastIndex;
  private double lastLateness;
  private long heldSince;

  /** By how much the stamps have jumped, while the stream waits to be realigned; else 0. */
  private double jump;

  private double doubt;

  Timeline(
      int member,
      StreamInfo stream,
      double tolerance,
      CrewClocks clocks,
      LossMeter loss,
      Listener listener) {
    this.member = member;
    this.rate = stream.rate();
    this.counter = stream.counter();
    this.tolerance = tolerance;
    this.clocks = clocks;
    this.listener = listener;
    search = new ClockSearch(rate, stream.channels().size(), tolerance);
    held = new HeldSamples(rate, stream.channels().size());
    this.loss = loss;
  }

  void add(StampedSample numbered) {
    StampedSample sample = numbered.moved(indexShift, stampShift);
    if (jump == 0) {
      clocks.heard(member, sample.stamp());
    }
    route(sample);
  }

  void close() {
    if (fit != null && jump == 0 && !held.samples().isEmpty()) {
      // The start of a burst that was cut short looks late, too; but it does not keep pace.
      double noise = Math.min(fit.resolution(), held.seconds() / 4);
      if (held.samples().size() > 1 && held.isSteady(0, fit.period(), STEADY_SLACK, noise)) {
        explain(fit, 0);
      }
    } else if (fit == null) {
      search.rest().ifPresent(this::start);
    }
  }

  String problem() {
    if (jump == 0) {
      return search.problem();
    }
    return String.format(
        Locale.ROOT,
        "its timestamps jumped %.1f s %s while its samples ran on",
        Math.abs(jump),
        jump > 0 ? "ahead" : "back");
  }

  OptionalDouble measuredRate() {
    return fit == null ? search.wrongRate() : fit.measuredRate();
  }

  OptionalDouble error() {
    return fit == null ? OptionalDouble.empty() : OptionalDouble.of(fit.error() + doubt);
  }

  private void route(StampedSample given) {
    double shift = stampShift;
    if (fit == null) {
      search.endedBy(given).ifPresent(this::start);
    }
    StampedSample sample = given.moved(0, stampShift - shift);
    if (fit == null) {
      search.add(sample).ifPresent(this::start);
    } else {
      follow(fit, sample);
    }
  }

  private void start(ClockSearch.Found asShifted) {
    // A jump that was made up for may have been undone while the clock was lost.
    double stamp = asShifted.steady().get(asShifted.steady().size() - 1).stamp();
    boolean undone =
        Math.abs(stampShift) > CrewClocks.LEAST_JUMP_SECONDS
            && clocks.judge(member, heldSince, stamp, stamp - stampShift) == Verdict.STAMPS;
    ClockSearch.Found found = undone ? asShifted.moved(-stampShift) : asShifted;
    if (undone) {
      stampShift = 0;
      listener.restamped();
    }
    ClockFit clock = new ClockFit(rate, counter != null, found.steady());
    fit = clock;
    listener.recounted();
    found.all().forEach(sample -> releaseOrHold(clock, sample));
  }

  private void follow(ClockFit clock, StampedSample sample) {
    if (releaseOrHold(clock, sample)) {
      review(clock);
    } else if (Math.abs(1 / (clock.period() * rate) - 1) > tolerance) {
      search.refuse(1 / clock.period());
      held.take();
      jump = 0;
      fit = null;
    }
  }

  /** Returns whether what is held is due for review. */
  private boolean releaseOrHold(ClockFit clock, StampedSample sample) {
    double lateness = lateness(clock, sample);
    if (lateness <= latest(clock) && lateness >= -LEAST_JUMP_SECONDS - clock.usualLateness()) {
      if (!held.samples().isEmpty()) {
        held.take().forEach(jump == 0 ? late -> release(clock, late) : loss::arrived);
      }
      jump = 0;
      release(clock, sample);
      return false;
    }
    if (held.samples().isEmpty()) {
      heldSince = clocks.now();
    }
    return held.add(sample);
  }

  private void review(ClockFit clock) {
    int from = held.steadyFrom(1, clock.period(), STEADY_SLACK, clock.resolution());
    if (from != HeldSamples.UNSTEADY) {
      if (jump == 0) {
        explain(clock, from);
      } else if (held.waited() >= REALIGN_SECONDS) {
        realign(clock, from);
      }
    } else if (held.waited() >= PATIENCE_SECONDS + (jump == 0 ? 0 : REALIGN_SECONDS)) {
      boolean catchingUp =
          lateness(clock, held.last()) > 0
              && held.trend(Math.max(0, held.latest(4)), clock.period()) < 0;
      if (!catchingUp) {
        fit = null;
        jump = 0;
        listener.restamped();
        List<StampedSample> samples = held.take();
        long shift = indexShift;
        double stamps = stampShift;
        samples.forEach(sample -> route(sample.moved(indexShift - shift, stampShift - stamps)));
      }
    }
  }

  /** The stamps have settled at another level from {@code from} on. */
  private void explain(ClockFit clock, int from) {
    double step = step(clock, from);
    long places = Math.round(step / clock.period());
    long turns = wholeTurns(clock, step);
    if (step > CrewClocks.LEAST_JUMP_SECONDS && verdict(step) == Verdict.COUNT) {
      declareJump(step);
    } else if (turns != 0) {
      resume(clock, from, turns, 0);
    } else if (counter == null ? step > 0 : countBrokeOff()) {
      // A loss raises the stamps at once and well clear of their noise; a clock creeps.
      boolean crept =
          counter == null
              && (step < Math.max(LEAST_LOSS_SECONDS, 2 * clock.resolution())
                  || steepestRise(clock) < step / 2);
      listener.recounted();
      resume(clock, from, crept ? 0 : places, 0);
    } else {
      declareJump(step);
    }
  }

  private void declareJump(double step) {
    jump = step;
    clocks.jumped(member);
  }

  private void realign(ClockFit clock, int from) {
    double step = step(clock, from);
    boolean clear = Math.abs(step) > CrewClocks.LEAST_JUMP_SECONDS;
    Verdict verdict = clear ? verdict(step) : Verdict.STAMPS;
    // Time does not run backwards, so it takes a witness to believe stamps that say so.
    if (verdict == Verdict.COUNT || (verdict == Verdict.NEITHER && step < 0)) {
      resume(clock, from, 0, -step);
    } else {
      doubt = clear || clocks.anotherJumped(member, heldSince) ? 0 : Math.abs(step);
      listener.restamped();
      resume(clock, from, 0, 0);
    }
  }

  /** Goes on at the new level, without the samples that could belong on either side of the step. */
  private void resume(ClockFit clock, int from, long places, double seconds) {
    double step = step(clock, from);
    List<StampedSample> samples = held.take();
    int first = places == 0 && jump == 0 ? 0 : from;
    while (first > 0 && jump == 0) {
      double excess = lateness(clock, samples.get(first - 1)) - step;
      if (excess < -clock.resolution() || excess > clock.usualLateness() + PACKET_SECONDS) {
        break;
      }
      first--;
    }
    indexShift += places;
    stampShift += seconds;
    List<StampedSample> moved =
        samples.stream().map(sample -> sample.moved(places, seconds)).toList();
    clock.restart(moved.subList(from, moved.size()));
    jump = 0;
    moved.subList(0, first).forEach(loss::arrived);
    moved.subList(first, moved.size()).forEach(sample -> releaseOrHold(clock, sample));
  }

  private Verdict verdict(double step) {
    double stamp = held.last().stamp();
    return clocks.judge(member, heldSince, stamp - step, stamp);
  }

  /** The step in samples if it is whole turns of the counter, else 0. */
  private long wholeTurns(ClockFit clock, double step) {
    if (counter == null || counter.modulus() == 0) {
      return 0;
    }
    long turn = counter.modulus() / counter.step() * counter.samplesPerPacket();
    long places = Math.round(step / clock.period() / turn) * turn;
    double slack = 2 * clock.resolution() + RATE_DOUBT * Math.abs(step);
    boolean fits = Math.abs(step - places * clock.period()) <= slack;
    return fits && (places > 0 || countBrokeOff()) ? places : 0;
  }

  private boolean countBrokeOff() {
    List<StampedSample> samples = held.samples();
    // A loss further into the held stretch came after the step, and does not explain it.
    int near = Math.min(samples.size() - 1, (int) (LEAST_JUMP_SECONDS * rate));
    return samples.get(near).index() - lastIndex != near + 1;
  }

  /** The most that lateness grew within a packet's time while samples were held. */
  private double steepestRise(ClockFit clock) {
    List<StampedSample> samples = held.samples();
    int packet = (int) (PACKET_SECONDS * rate);
    double rise = 0;
    for (int i = 0; i < samples.size(); i++) {
      double before = i < packet ? lastLateness : lateness(clock, samples.get(i - packet));
      rise = Math.max(rise, lateness(clock, samples.get(i)) - before);
    }
    return rise;
  }

  private double step(ClockFit clock, int from) {
    List<StampedSample> steady = held.samples().subList(from, held.samples().size());
    return steady.stream().mapToDouble(sample -> lateness(clock, sample)).min().orElseThrow();
  }

  private double latest(ClockFit clock) {
    if (counter != null) {
      return clock.usualLateness() + LEAST_JUMP_SECONDS;
    }
    // Where the stamps are good enough to show one lost packet, wait rather than miss it.
    return clock.resolution() < PACKET_SECONDS / 2
        ? Math.min(clock.usualLateness(), 0.6 * PACKET_SECONDS)
        : clock.usualLateness();
  }

  private static double lateness(ClockFit clock, StampedSample sample) {
    return sample.stamp() - clock.time(sample.index());
  }

  private void release(ClockFit clock, StampedSample sample) {
    int slips = clock.slips();
    clock.observe(sample, clock.usualLateness() + LEAST_JUMP_SECONDS);
    if (clock.slips() != slips) {
      listener.recounted();
    }
    loss.arrived(sample);
    lastIndex = sample.index();
    lastLateness = lateness(clock, sample);
    listener.timed(sample, clock);
  }
}

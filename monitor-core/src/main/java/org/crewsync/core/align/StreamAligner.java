package org.crewsync.core.align;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.core.signal.StreamInfo.Counter;
import org.jspecify.annotations.Nullable;

/** One open stream's way to the grid: repeats out, then numbered, timed, corrected and placed. */
final class StreamAligner implements Timeline.Listener {
  private static final Counter EACH_SAMPLE = new Counter(0, 1, 1);

  private final double rate;
  private final RepairCounts repairs;
  private final RepeatFilter repeats;
  private final @Nullable StampCounter stampCounter;
  private final Consumer<StampedSample> entry;
  private final Sequencer sequencer;
  private final Timeline timeline;
  private final TriggerWatch triggers;
  private final GapFiller filler;
  private double stampError;

  /** What the members of one crew have in common. */
  record Crew(AlignSettings settings, CrewClocks clocks, SharedTriggers triggers) {}

  StreamAligner(int member, StreamInfo stream, Crew crew, GridWriter writer, RepairCounts repairs) {
    this.rate = stream.rate();
    this.repairs = repairs;
    Counter counter = stream.counter();
    filler = new GapFiller(rate, stream.channels().size(), writer, repairs);
    triggers = new TriggerWatch(member, stream, crew.triggers());
    repairs.loss.beginStream(rate);
    timeline =
        new Timeline(
            member, stream, crew.settings().rateTolerance(), crew.clocks(), repairs.loss, this);
    sequencer =
        new Sequencer(counter == null ? EACH_SAMPLE : counter, rate, repairs, timeline::add);
    stampCounter = counter == null ? new StampCounter(rate, sequencer::add) : null;
    entry = stampCounter == null ? sequencer::add : stampCounter::add;
    repeats = new RepeatFilter(counter);
  }

  void add(StampedSample sample) {
    if (repeats.isRepeat(sample)) {
      repairs.repeats++;
    } else {
      entry.accept(sample);
    }
  }

  double stampError() {
    return stampError;
  }

  void setStampError(double seconds) {
    stampError = seconds;
  }

  boolean hasUselessCounter() {
    return stampCounter == null && sequencer.isHopeless();
  }

  void close() {
    if (stampCounter != null) {
      stampCounter.close();
    }
    sequencer.close();
    timeline.close();
    filler.close();
  }

  @Override
  public void timed(StampedSample sample, ClockFit clock) {
    double time = triggers.time(sample, clock);
    repairs.continuity.add(
        sample.index(), time, clock.period(), stampCounter == null || clock.isSmooth());
    filler.place(sample, time, clock.period());
  }

  @Override
  public void recounted() {
    triggers.recounted();
  }

  @Override
  public void restamped() {
    triggers.restamped();
  }

  ClockStatus status() {
    String problem = timeline.problem().isEmpty() ? filler.problem() : timeline.problem();
    OptionalDouble measured = timeline.measuredRate().stream().map(triggers::rateOr).findAny();
    boolean byTriggers = problem.isEmpty() && triggers.error().isPresent();
    OptionalDouble error =
        byTriggers
            ? triggers.error()
            : timeline.error().stream().map(scatter -> scatter + stampError).findAny();
    return new ClockStatus(
        measured,
        measured.stream().map(hz -> (hz / rate - 1) * 1e6).findAny(),
        repairs.loss.fraction(),
        repairs.interpolated,
        problem.isEmpty() ? error : OptionalDouble.empty(),
        byTriggers,
        problem,
        repairs.repeats);
  }
}

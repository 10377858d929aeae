package org.crewsync.core.align;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the samples of a stream that has no counter. While its stamps are whole periods apart, as
 * in most files, they show exactly which samples are missing, doubled or swapped. Stamps that
 * jitter cannot, so those samples are numbered as they come.
 */
final class StampCounter {
  /** Stamps are often rounded to milliseconds. */
  private static final double ROUNDING_SECONDS = 1.05e-3;

  /** A longer step may be a clock's and not a loss: the {@link Timeline} judges it. */
  private static final double LONGEST_STEP_SECONDS = 1;

  private static final long UNEVEN = Long.MIN_VALUE;

  private final double period;
  private final int trial;
  private final Consumer<StampedSample> next;
  private final List<StampedSample> opening = new ArrayList<>();
  private boolean opened;
  private long evenRun;
  private @Nullable StampedSample last;

  /** A sample after a step, which counts only if the stamps go on evenly from it. */
  private @Nullable StampedSample afterStep;

  StampCounter(double rate, Consumer<StampedSample> next) {
    this.period = 1 / rate;
    this.trial = (int) (rate * 0.9);
    this.next = next;
  }

  void add(StampedSample sample) {
    if (opened) {
      number(sample);
    } else {
      opening.add(sample);
      if (opening.size() == trial) {
        open();
      }
    }
  }

  void close() {
    open();
    if (afterStep != null && last != null) {
      pass(afterStep, last.index() + periods(last, afterStep));
    }
  }

  private void open() {
    int single = 0;
    boolean even = true;
    for (int i = 1; i < opening.size(); i++) {
      StampedSample before = opening.get(i - 1);
      StampedSample sample = opening.get(i);
      long periods = periods(before, sample);
      even &= periods != UNEVEN || sample.stamp() - before.stamp() > LONGEST_STEP_SECONDS;
      single += periods == 1 ? 1 : 0;
    }
    // Without mostly single steps it is a slower stream than it claims, not one with losses.
    if (!opened && even && single > 0.6 * opening.size()) {
      evenRun = trial;
    }
    opened = true;
    opening.forEach(this::number);
    opening.clear();
  }

  private void number(StampedSample sample) {
    if (afterStep != null && last != null) {
      boolean confirmed = periods(afterStep, sample) != UNEVEN;
      pass(afterStep, last.index() + (confirmed ? periods(last, afterStep) : 1));
    }
    if (last == null) {
      pass(sample, 0);
      return;
    }
    long periods = periods(last, sample);
    if (periods != 1 && periods != UNEVEN && evenRun >= trial) {
      afterStep = sample;
      return;
    }
    if (periods == 1) {
      evenRun++;
    } else if (Math.abs(sample.stamp() - last.stamp()) <= LONGEST_STEP_SECONDS) {
      evenRun = 0;
    }
    pass(sample, last.index() + 1);
  }

  private void pass(StampedSample sample, long count) {
    afterStep = null;
    last = sample.at(count);
    next.accept(last);
  }

  private long periods(StampedSample before, StampedSample sample) {
    double step = sample.stamp() - before.stamp();
    long periods = Math.round(step / period);
    boolean even =
        Math.abs(step) <= LONGEST_STEP_SECONDS
            && Math.abs(step - periods * period) <= Math.min(ROUNDING_SECONDS, 0.3 * period)
            && (periods != 0 || before.hasValuesOf(sample));
    return even ? periods : UNEVEN;
  }
}

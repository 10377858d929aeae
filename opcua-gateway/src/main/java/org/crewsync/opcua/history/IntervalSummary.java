package org.crewsync.opcua.history;

import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * All that the aggregates need to know of one processing interval, however many values it holds.
 */
final class IntervalSummary {
  /** The smallest or the largest Good value so far, and whether it has come more than once. */
  static final class Extreme {
    @Nullable DataValue value;
    boolean repeated;

    private void offer(DataValue next, int sign) {
      double gain =
          value == null ? 1 : sign * (Interpolation.number(next) - Interpolation.number(value));
      if (gain >= 0) {
        repeated = gain == 0;
        value = repeated ? value : next;
      }
    }
  }

  final Interpolation interpolation;

  /**
   * The time that results bear: the interval's start, which in a backward read is its later end.
   */
  final long stamp;

  final boolean backward;
  final long from;
  final long to;
  final Extreme lowest = new Extreme();
  final Extreme highest = new Extreme();
  DataValue atStamp;
  @Nullable DataValue first;
  @Nullable DataValue last;
  @Nullable DataValue firstGood;
  @Nullable DataValue lastGood;
  StatusCode worst = StatusCode.GOOD;
  int count;
  int goodCount;
  int badCount;
  int transitions;
  double mean;
  double squaredDeviations;

  /**
   * Milliseconds for which anything is known, a value is usable, it is Good, and it is not zero.
   */
  long knownMillis;

  long usableMillis;
  long goodMillis;
  long nonZeroMillis;

  /** Milliseconds in which the value rests on Good values at both ends. */
  long sureMillis;

  /** The integral of the value over its usable time, in value times milliseconds. */
  double area;

  private final boolean shortened;
  private long knownTo;

  IntervalSummary(Interpolation interpolation, long start, long end, boolean shortened) {
    this.interpolation = interpolation;
    this.shortened = shortened;
    stamp = start;
    backward = end < start;
    from = Math.min(start, end);
    to = Math.max(start, end);
    knownTo = from;
    atStamp = interpolation.at(stamp, null, null);
  }

  /**
   * Takes a stored value, and the time until the next.
   *
   * @param previous the value before it, if that is usable
   */
  void add(@Nullable DataValue previous, DataValue value, @Nullable DataValue next) {
    long time = ValueStore.timeOf(value);
    long until = interpolation.knownUntil(value, next);
    if (time <= stamp && stamp < until) {
      atStamp = interpolation.at(stamp, value, next);
    }
    if (backward ? time > from && time <= to : time >= from && time < to) {
      addValue(previous, value);
    }
    long start = Math.max(from, time);
    long end = Math.min(to, until);
    if (start >= end) {
      return;
    }
    long millis = end - start;
    boolean good = value.statusCode().isGood();
    knownMillis += millis;
    knownTo = end;
    goodMillis += good ? millis : 0;
    if (interpolation.isUsable(value)) {
      usableMillis += millis;
      nonZeroMillis += Interpolation.number(value) != 0 ? millis : 0;
      sureMillis +=
          good && (interpolation.stepped() || (next != null && next.statusCode().isGood()))
              ? millis
              : 0;
      area +=
          (double) millis
              * (interpolation.numberAt(start, value, next)
                  + interpolation.numberAt(end, value, next))
              / 2;
    }
  }

  private void addValue(@Nullable DataValue previous, DataValue value) {
    StatusCode status = value.statusCode();
    count++;
    first = first == null ? value : first;
    last = value;
    if (!worst.isBad() && (status.isBad() || worst.isGood())) {
      worst = status;
    }
    if (!interpolation.isUsable(value)) {
      badCount++;
    } else if (previous != null && !previous.value().equals(value.value())) {
      transitions++;
    }
    if (status.isGood()) {
      firstGood = firstGood == null ? value : firstGood;
      lastGood = value;
      lowest.offer(value, -1);
      highest.offer(value, 1);
      double deviation = Interpolation.number(value) - mean;
      mean += deviation / ++goodCount;
      squaredDeviations += deviation * (Interpolation.number(value) - mean);
    }
  }

  /** Its length, without what is still to come. */
  long millis() {
    return Math.max(knownTo, Math.min(to, interpolation.now() + 1)) - from;
  }

  /** The Partial bit, if the interval is cut short or reaches beyond what is stored. */
  long partial() {
    return shortened || knownMillis < to - from ? Interpolation.PARTIAL : 0;
  }

  long statusByCount() {
    return status(goodCount, badCount, count);
  }

  long statusByTime(long goodPart) {
    return status(goodPart, millis() - usableMillis, millis());
  }

  private long status(long good, long bad, long all) {
    AggregateConfiguration settings = interpolation.settings();
    if (100 * good >= settings.getPercentDataGood().longValue() * all) {
      return StatusCodes.Good;
    }
    return 100 * bad >= settings.getPercentDataBad().longValue() * all
        ? StatusCode.BAD.value()
        : StatusCodes.Uncertain_DataSubNormal;
  }
}

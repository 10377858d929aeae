package org.crewsync.opcua.history;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.jspecify.annotations.Nullable;

/**
 * ReadProcessed (Parts 11 and 13): an aggregate for each interval.
 *
 * @param end before the start for a backward read
 * @param step the intervals' length in milliseconds
 */
record ProcessedValues(
    ValueStore store,
    Interpolation interpolation,
    Aggregate aggregate,
    long start,
    long end,
    long step)
    implements ComputedValues {
  private static final int VALUES_A_READ = 4_096;

  /** The stored time that one part covers, unless a single interval is longer. */
  private static final long MILLIS_A_PART = Duration.ofHours(6).toMillis();

  static ProcessedValues of(
      ReadProcessedDetails asked,
      NodeId aggregate,
      HistoricalVariables.Source source,
      ValueStore store,
      long now)
      throws UaException {
    AggregateConfiguration settings = asked.getAggregateConfiguration();
    if (settings.getUseServerCapabilitiesDefaults()) {
      settings = Interpolation.DEFAULTS;
    }
    int good = settings.getPercentDataGood().intValue();
    int bad = settings.getPercentDataBad().intValue();
    if (good > 100 || bad > 100 || good + bad < 100) {
      throw new UaException(StatusCodes.Bad_AggregateInvalidInputs);
    }
    if (asked.getStartTime().getUtcTime() <= 0 || asked.getEndTime().getUtcTime() <= 0) {
      throw new UaException(StatusCodes.Bad_InvalidTimestampArgument);
    }
    long start = asked.getStartTime().getJavaTime();
    long end = asked.getEndTime().getJavaTime();
    double interval = asked.getProcessingInterval();
    if (start == end || !(interval == 0 || interval >= 1)) {
      throw new UaException(StatusCodes.Bad_InvalidArgument);
    }
    long whole = Math.abs(end - start);
    return new ProcessedValues(
        store,
        new Interpolation(source.stepped(), settings, now),
        Aggregate.of(aggregate, source.numeric()),
        start,
        end,
        interval == 0 ? whole : Math.min(whole, Math.round(interval)));
  }

  @Override
  public long size() {
    return (Math.abs(end - start) + step - 1) / step;
  }

  @Override
  public List<DataValue> from(long position, int most) {
    long count = Math.min(Math.min(most, size() - position), Math.max(1, MILLIS_A_PART / step));
    List<IntervalSummary> intervals =
        LongStream.range(position, position + count).mapToObj(this::interval).toList();
    summarise(
        intervals.stream().sorted(Comparator.comparingLong(interval -> interval.from)).toList());
    return intervals.stream().map(aggregate.result()).toList();
  }

  private IntervalSummary interval(long position) {
    int direction = Long.signum(end - start);
    long length = Math.min(step, Math.abs(end - start) - position * step);
    long first = start + direction * position * step;
    return new IntervalSummary(interpolation, first, first + direction * length, length < step);
  }

  /** One pass over the stored values, from the one before the intervals to the one after. */
  private void summarise(List<IntervalSummary> intervals) {
    long from = intervals.get(0).from;
    long to = intervals.get(intervals.size() - 1).to + 1;
    DataValue previous = null;
    DataValue value = store.lastBefore(from).orElse(null);
    int open = 0;
    for (boolean more = true; more; ) {
      List<@Nullable DataValue> page =
          new ArrayList<>(store.values(from, to, false, VALUES_A_READ));
      more = page.size() == VALUES_A_READ;
      if (more) {
        from = ValueStore.timeOf(requireNonNull(page.get(page.size() - 1))) + 1;
      } else {
        page.add(store.firstFrom(to).orElse(null));
      }
      for (DataValue next : page) {
        if (value != null) {
          while (intervals.get(open).to < ValueStore.timeOf(value)) {
            open++;
          }
          long until = interpolation.knownUntil(value, next);
          for (int i = open; i < intervals.size() && intervals.get(i).from < until; i++) {
            intervals.get(i).add(previous, value, next);
          }
          // Across a Bad value nobody knows whether it changed, or how often.
          previous = interpolation.isUsable(value) ? value : null;
        }
        value = next;
      }
    }
  }
}

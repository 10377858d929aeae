package org.crewsync.opcua.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.crewsync.opcua.node.DataValues;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/**
 * What is left of a raw read, by the rules of Part 11. It is its own continuation point.
 *
 * <p>Places are Unix milliseconds times the direction, so that they rise in the order of reading.
 *
 * @param direction 1 for forward, -1 for backward
 * @param from the first place still to be read
 * @param to the last place to be read
 * @param pageSize the most values that the client wants at a time
 * @param left the most values still to come
 * @param missingFirst whether a Bad_BoundNotFound at {@code from} is due before the values
 * @param missingLast whether one is due after them, one place past {@code to}
 */
public record HistoryCursor(
    int direction,
    long from,
    long to,
    long pageSize,
    long left,
    boolean missingFirst,
    boolean missingLast) {
  private static final long FAR = ValueStore.FAR;

  private static final long UNIX_EPOCH_TICKS = 116_444_736_000_000_000L;
  private static final long TICKS_A_MILLISECOND = 10_000;

  public record Page(List<DataValue> values, Optional<HistoryCursor> rest) {}

  /** The places that a request's times span, without bounds. */
  static HistoryCursor period(DateTime startTime, DateTime endTime, UInteger numValues)
      throws UaException {
    long start = startTime.getUtcTime();
    long end = endTime.getUtcTime();
    long count = numValues.longValue();
    boolean closed = start > 0 && end > 0;
    if (!closed && (count == 0 || Math.max(start, end) <= 0)) {
      throw new UaException(StatusCodes.Bad_InvalidTimestampArgument);
    }
    int direction = start <= 0 || (closed && end < start) ? -1 : 1;
    long first = direction * ((start > 0 ? start : end) - UNIX_EPOCH_TICKS);
    long from = ceiling(first);
    long to = closed ? ceiling(direction * (end - UNIX_EPOCH_TICKS)) - 1 : FAR;
    if (start == end) {
      to = Math.floorDiv(first, TICKS_A_MILLISECOND);
    }
    return new HistoryCursor(
        direction, from, to, count == 0 ? FAR : count, closed ? FAR : count, false, false);
  }

  public static HistoryCursor open(ReadRawModifiedDetails asked, ValueStore store)
      throws UaException {
    HistoryCursor period =
        period(asked.getStartTime(), asked.getEndTime(), asked.getNumValuesPerNode());
    if (!asked.getReturnBounds()) {
      return period;
    }
    int direction = period.direction;
    DateTime first =
        asked.getStartTime().getUtcTime() > 0 ? asked.getStartTime() : asked.getEndTime();
    long atOrBeforeFirst =
        Math.floorDiv(direction * (first.getUtcTime() - UNIX_EPOCH_TICKS), TICKS_A_MILLISECOND);
    List<DataValue> before = read(store, -direction, -atOrBeforeFirst, FAR, 1);
    boolean closed = period.to < FAR;
    List<DataValue> after = closed ? read(store, direction, period.to + 1, FAR, 1) : List.of();
    return new HistoryCursor(
        direction,
        before.isEmpty() ? period.from : place(before.get(0), direction),
        after.isEmpty() ? period.to : place(after.get(0), direction),
        period.pageSize,
        period.left,
        before.isEmpty(),
        closed && after.isEmpty());
  }

  public Page next(ValueStore store, int mostValues) {
    int size = (int) Math.min(mostValues, Math.min(pageSize, left));
    List<DataValue> values = new ArrayList<>();
    if (missingFirst) {
      values.add(missingBound(from));
    }
    // One more than fits, to know whether a continuation point is needed.
    List<DataValue> stored = read(store, direction, from, to, size - values.size() + 1);
    values.addAll(stored);
    if (missingLast && values.size() <= size) {
      values.add(missingBound(to + 1));
    }
    if (values.size() <= size || size == left) {
      return new Page(values.subList(0, Math.min(size, values.size())), Optional.empty());
    }
    long next = place(values.get(size), direction);
    return new Page(
        values.subList(0, size),
        Optional.of(
            new HistoryCursor(direction, next, to, pageSize, left - size, false, missingLast)));
  }

  public ByteString encode(String variable) {
    return ContinuationPoints.encode(
        variable, direction, from, to, pageSize, left, missingLast ? 1 : 0);
  }

  public static HistoryCursor decode(ByteString point, String variable) throws UaException {
    long[] parts = ContinuationPoints.decode(point, variable, 6);
    ContinuationPoints.check(Math.abs(parts[0]) == 1 && parts[3] > 0 && parts[4] > 0);
    return new HistoryCursor(
        (int) parts[0], parts[1], parts[2], parts[3], parts[4], false, parts[5] != 0);
  }

  private DataValue missingBound(long place) {
    return DataValues.of(
        null, StatusCodes.Bad_BoundNotFound, Instant.ofEpochMilli(direction * place));
  }

  private static List<DataValue> read(
      ValueStore store, int direction, long from, long to, int limit) {
    long earliest = direction > 0 ? from : -to;
    long latest = direction > 0 ? to : -from;
    return store.values(earliest, latest + 1, direction < 0, limit);
  }

  private static long place(DataValue value, int direction) {
    return direction * ValueStore.timeOf(value);
  }

  private static long ceiling(long ticks) {
    return -Math.floorDiv(-ticks, TICKS_A_MILLISECOND);
  }
}

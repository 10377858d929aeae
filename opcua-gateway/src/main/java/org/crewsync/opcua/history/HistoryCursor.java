package org.crewsync.opcua.history;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.crewsync.opcua.node.DataValues;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/**
 * What is left of a raw read, by the rules of Part 11. It is its own continuation point, so the
 * server keeps nothing, and a point outlives a restart.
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
  /** Further from 1970 than any DateTime. */
  private static final long FAR = 1L << 50;

  private static final long UNIX_EPOCH_TICKS = 116_444_736_000_000_000L;
  private static final long TICKS_A_MILLISECOND = 10_000;
  private static final byte VERSION = 1;
  private static final int LENGTH = 3 + 4 * Long.BYTES + Integer.BYTES;

  /** Up to {@code limit} values with {@code from <= time < to}, as the historian gives them. */
  @FunctionalInterface
  public interface Store {
    List<DataValue> values(Instant from, Instant to, boolean backward, int limit);
  }

  public record Page(List<DataValue> values, Optional<HistoryCursor> rest) {}

  public static HistoryCursor open(ReadRawModifiedDetails asked, Store store) throws UaException {
    long start = asked.getStartTime().getUtcTime();
    long end = asked.getEndTime().getUtcTime();
    long count = asked.getNumValuesPerNode().longValue();
    boolean closed = start > 0 && end > 0;
    if (!closed && (count == 0 || Math.max(start, end) <= 0)) {
      throw new UaException(StatusCodes.Bad_InvalidTimestampArgument);
    }
    int direction = start <= 0 || (closed && end < start) ? -1 : 1;
    long first = direction * ((start > 0 ? start : end) - UNIX_EPOCH_TICKS);
    long from = ceiling(first);
    long to = closed ? ceiling(direction * (end - UNIX_EPOCH_TICKS)) - 1 : FAR;
    long atOrBeforeFirst = Math.floorDiv(first, TICKS_A_MILLISECOND);
    if (start == end) {
      to = atOrBeforeFirst;
    }
    boolean missingFirst = false;
    boolean missingLast = false;
    if (asked.getReturnBounds()) {
      List<DataValue> before = read(store, -direction, -atOrBeforeFirst, FAR, 1);
      missingFirst = before.isEmpty();
      from = missingFirst ? from : place(before.get(0), direction);
      if (closed) {
        List<DataValue> after = read(store, direction, to + 1, FAR, 1);
        missingLast = after.isEmpty();
        to = missingLast ? to : place(after.get(0), direction);
      }
    }
    return new HistoryCursor(
        direction,
        from,
        to,
        count == 0 ? FAR : count,
        closed ? FAR : count,
        missingFirst,
        missingLast);
  }

  public Page next(Store store, int mostValues) {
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
    return ByteString.of(
        ByteBuffer.allocate(LENGTH)
            .put(VERSION)
            .put((byte) direction)
            .put((byte) (missingLast ? 1 : 0))
            .putLong(from)
            .putLong(to)
            .putLong(pageSize)
            .putLong(left)
            .putInt(variable.hashCode())
            .array());
  }

  /** It needs no signature: whoever can present a point may read the whole series anyway. */
  public static HistoryCursor decode(ByteString point, String variable) throws UaException {
    ByteBuffer bytes = ByteBuffer.wrap(point.bytesOrEmpty());
    if (bytes.remaining() == LENGTH && bytes.get() == VERSION) {
      int direction = bytes.get();
      boolean missingLast = bytes.get() != 0;
      HistoryCursor cursor =
          new HistoryCursor(
              direction,
              bytes.getLong(),
              bytes.getLong(),
              bytes.getLong(),
              bytes.getLong(),
              false,
              missingLast);
      if (bytes.getInt() == variable.hashCode() && cursor.isSound()) {
        return cursor;
      }
    }
    throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
  }

  private boolean isSound() {
    return Math.abs(direction) == 1
        && pageSize > 0
        && left > 0
        && LongStream.of(from, to).allMatch(place -> place >= -FAR && place <= FAR);
  }

  private DataValue missingBound(long place) {
    return DataValues.of(
        null, StatusCodes.Bad_BoundNotFound, Instant.ofEpochMilli(direction * place));
  }

  private static List<DataValue> read(Store store, int direction, long from, long to, int limit) {
    long earliest = direction > 0 ? from : -to;
    long latest = direction > 0 ? to : -from;
    return store.values(
        Instant.ofEpochMilli(earliest), Instant.ofEpochMilli(latest + 1), direction < 0, limit);
  }

  private static long place(DataValue value, int direction) {
    return direction * requireNonNull(value.sourceTime()).getJavaTime();
  }

  private static long ceiling(long ticks) {
    return -Math.floorDiv(-ticks, TICKS_A_MILLISECOND);
  }
}

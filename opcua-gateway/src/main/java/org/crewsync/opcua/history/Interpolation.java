package org.crewsync.opcua.history;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import java.time.Instant;
import org.crewsync.opcua.node.DataValues;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * A variable's value between its stored values, by the simple bounding values of Part 13. The other
 * kind would bridge a Bad value, which is a guess, so it is never used.
 *
 * @param now the crew's present time, beyond which nothing is known
 */
record Interpolation(boolean stepped, AggregateConfiguration settings, long now) {
  /** Our Uncertain values are usable: part of a window, or a mean that lacks a member. */
  static final AggregateConfiguration DEFAULTS =
      new AggregateConfiguration(true, false, ubyte(100), ubyte(100), false);

  // The historian's bits of a StatusCode (Part 4), which count only with the info type DataValue.
  static final long CALCULATED = 0x401;
  static final long INTERPOLATED = 0x402;
  static final long PARTIAL = 0x404;
  static final long MULTIPLE_VALUES = 0x410;

  boolean isUsable(DataValue value) {
    return value.statusCode().isGood()
        || (value.statusCode().isUncertain() && !settings.getTreatUncertainAsBad());
  }

  /** The value at a time, from the stored ones at or before it and after it. */
  DataValue at(long time, @Nullable DataValue before, @Nullable DataValue after) {
    Instant stamp = Instant.ofEpochMilli(time);
    if (before != null && ValueStore.timeOf(before) == time) {
      return before;
    }
    if (before == null || !isUsable(before) || time >= knownUntil(before, after)) {
      return DataValues.of(null, StatusCodes.Bad_NoData, stamp);
    }
    boolean sure =
        before.statusCode().isGood() && (stepped || (after != null && after.statusCode().isGood()));
    return DataValues.of(
        stepped ? before.value().value() : (Object) numberAt(time, before, after),
        (sure ? StatusCodes.Good : StatusCodes.Uncertain_DataSubNormal) | INTERPOLATED,
        stamp);
  }

  /** The end of the time that a stored value speaks for. */
  long knownUntil(DataValue before, @Nullable DataValue after) {
    return after != null ? ValueStore.timeOf(after) : Math.max(now, ValueStore.timeOf(before)) + 1;
  }

  /** Held, unless there is a usable value to slope towards. */
  double numberAt(long time, DataValue before, @Nullable DataValue after) {
    if (stepped || after == null || !isUsable(after)) {
      return number(before);
    }
    long start = ValueStore.timeOf(before);
    double share = (double) (time - start) / (double) (ValueStore.timeOf(after) - start);
    return number(before) + share * (number(after) - number(before));
  }

  /** A Boolean counts as 0 or 1, and text as 0. */
  static double number(DataValue stored) {
    Object value = stored.value().value();
    return value instanceof Number number
        ? number.doubleValue()
        : Boolean.TRUE.equals(value) ? 1 : 0;
  }
}

package org.crewsync.opcua.node;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.OptionalDouble;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/** Turns our values and qualities into those of OPC UA. What is Bad carries no value. */
public final class DataValues {
  public static final DataValue WAITING =
      new DataValue(
          Variant.NULL_VALUE, new StatusCode(StatusCodes.Bad_WaitingForInitialData), null, null);

  private DataValues() {}

  /** Cut to milliseconds, as the journal does, so that live and stored values have equal times. */
  public static DateTime time(Instant time) {
    return new DateTime(time.truncatedTo(ChronoUnit.MILLIS));
  }

  public static DataValue of(@Nullable Object value, long status, Instant time) {
    StatusCode code = new StatusCode(status);
    return new DataValue(
        code.isBad() ? Variant.NULL_VALUE : new Variant(value), code, time(time), null);
  }

  /** Good, unless there is no value yet. */
  public static DataValue of(@Nullable Object value, Instant time) {
    return of(
        value, value == null ? StatusCodes.Bad_WaitingForInitialData : StatusCodes.Good, time);
  }

  public static DataValue of(Reading reading, Field field, Instant time) {
    Double number = number(field.of(reading), 1);
    if (reading.quality() == Quality.BAD) {
      return of(null, StatusCodes.Bad_SensorFailure, time);
    }
    return number != null && reading.quality() == Quality.UNCERTAIN
        ? of(number, StatusCodes.Uncertain_SubNormal, time)
        : of(number, time);
  }

  public static @Nullable Double number(OptionalDouble value, double factor) {
    return value.isPresent() && Double.isFinite(value.getAsDouble() * factor)
        ? value.getAsDouble() * factor
        : null;
  }
}

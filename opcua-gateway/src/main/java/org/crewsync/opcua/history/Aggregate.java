package org.crewsync.opcua.history;

import static org.crewsync.opcua.history.Interpolation.CALCULATED;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.crewsync.opcua.node.DataValues;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of Part 13.
 *
 * @param needsNumbers whether it makes no sense for text
 */
record Aggregate(NodeId id, boolean needsNumbers, Function<IntervalSummary, DataValue> result) {

  static final List<Aggregate> ALL =
      List.of(
          ofAny(NodeIds.AggregateFunction_Interpolative, in -> in.atStamp),
          ofNumbers(
              NodeIds.AggregateFunction_Average,
              in ->
                  in.goodCount == 0
                      ? noData(in)
                      : value(in, in.mean, in.statusByCount() | CALCULATED)),
          ofNumbers(NodeIds.AggregateFunction_TimeAverage, Aggregate::timeAverage),
          ofNumbers(NodeIds.AggregateFunction_TimeAverage2, Aggregate::timeAverage),
          ofNumbers(NodeIds.AggregateFunction_Total, Aggregate::total),
          ofNumbers(NodeIds.AggregateFunction_Total2, Aggregate::total),
          ofNumbers(NodeIds.AggregateFunction_Minimum, in -> extreme(in, in.lowest, false)),
          ofNumbers(NodeIds.AggregateFunction_Maximum, in -> extreme(in, in.highest, false)),
          ofNumbers(
              NodeIds.AggregateFunction_MinimumActualTime, in -> extreme(in, in.lowest, true)),
          ofNumbers(
              NodeIds.AggregateFunction_MaximumActualTime, in -> extreme(in, in.highest, true)),
          ofNumbers(
              NodeIds.AggregateFunction_Range,
              in -> difference(in, in.lowest.value, in.highest.value)),
          ofNumbers(
              NodeIds.AggregateFunction_Delta,
              in ->
                  in.backward
                      ? difference(in, in.lastGood, in.firstGood)
                      : difference(in, in.firstGood, in.lastGood)),
          ofNumbers(
              NodeIds.AggregateFunction_StandardDeviationSample,
              in -> deviation(in, in.goodCount - 1)),
          ofNumbers(
              NodeIds.AggregateFunction_StandardDeviationPopulation,
              in -> deviation(in, in.goodCount)),
          ofNumbers(
              NodeIds.AggregateFunction_DurationInStateNonZero,
              in -> inState(in, in.nonZeroMillis)),
          ofNumbers(
              NodeIds.AggregateFunction_DurationInStateZero,
              in -> inState(in, in.usableMillis - in.nonZeroMillis)),
          ofAny(NodeIds.AggregateFunction_Count, in -> counted(in, in.goodCount)),
          ofAny(NodeIds.AggregateFunction_NumberOfTransitions, in -> counted(in, in.transitions)),
          ofAny(NodeIds.AggregateFunction_Start, in -> stored(in, in.first)),
          ofAny(NodeIds.AggregateFunction_End, in -> stored(in, in.last)),
          ofAny(NodeIds.AggregateFunction_DurationGood, in -> quality(in, (double) in.goodMillis)),
          ofAny(
              NodeIds.AggregateFunction_DurationBad,
              in -> quality(in, (double) (in.millis() - in.usableMillis))),
          ofAny(
              NodeIds.AggregateFunction_PercentGood,
              in -> quality(in, 100.0 * (double) in.goodMillis / (double) in.millis())),
          ofAny(
              NodeIds.AggregateFunction_PercentBad,
              in -> quality(in, 100 - 100.0 * (double) in.usableMillis / (double) in.millis())),
          ofAny(
              NodeIds.AggregateFunction_WorstQuality,
              in -> in.count == 0 ? noData(in) : quality(in, in.worst)));

  static Aggregate of(NodeId id, boolean numeric) throws UaException {
    return ALL.stream()
        .filter(aggregate -> aggregate.id.equals(id) && (numeric || !aggregate.needsNumbers))
        .findFirst()
        .orElseThrow(() -> new UaException(StatusCodes.Bad_AggregateNotSupported));
  }

  private static Aggregate ofNumbers(NodeId id, Function<IntervalSummary, DataValue> result) {
    return new Aggregate(id, true, result);
  }

  private static Aggregate ofAny(NodeId id, Function<IntervalSummary, DataValue> result) {
    return new Aggregate(id, false, result);
  }

  private static DataValue timeAverage(IntervalSummary in) {
    return in.usableMillis == 0
        ? noData(in)
        : calculated(in, in.area / (double) in.usableMillis, in.statusByTime(in.sureMillis));
  }

  private static DataValue total(IntervalSummary in) {
    return in.usableMillis == 0
        ? noData(in)
        : calculated(in, in.area / 1e3, in.statusByTime(in.sureMillis));
  }

  private static DataValue extreme(
      IntervalSummary in, IntervalSummary.Extreme extreme, boolean atItsTime) {
    DataValue found = extreme.value;
    if (found == null) {
      return noData(in);
    }
    long time = atItsTime ? ValueStore.timeOf(found) : in.stamp;
    long bits =
        in.partial()
            | (extreme.repeated ? Interpolation.MULTIPLE_VALUES : 0)
            | (time == ValueStore.timeOf(found) ? 0 : CALCULATED);
    return DataValues.of(
        found.value().value(), goodIfAllAre(in) | bits, Instant.ofEpochMilli(time));
  }

  private static DataValue difference(
      IntervalSummary in, @Nullable DataValue from, @Nullable DataValue to) {
    return from == null || to == null
        ? noData(in)
        : calculated(in, Interpolation.number(to) - Interpolation.number(from), goodIfAllAre(in));
  }

  private static DataValue deviation(IntervalSummary in, int divisor) {
    return in.goodCount == 0
        ? noData(in)
        : calculated(in, Math.sqrt(in.squaredDeviations / Math.max(1, divisor)), goodIfAllAre(in));
  }

  private static DataValue inState(IntervalSummary in, long millis) {
    return in.knownMillis == 0
        ? noData(in)
        : calculated(in, (double) millis, in.statusByTime(in.goodMillis));
  }

  /** An interval without values counts 0, unless nothing is known of it. */
  private static DataValue counted(IntervalSummary in, int number) {
    return in.count == 0 && in.usableMillis == 0
        ? noData(in)
        : calculated(in, number, in.statusByCount());
  }

  private static DataValue stored(IntervalSummary in, @Nullable DataValue value) {
    return value == null
        ? noData(in)
        : value.withStatus(new StatusCode(value.statusCode().value() | in.partial()));
  }

  private static DataValue quality(IntervalSummary in, Object value) {
    return in.knownMillis == 0 ? noData(in) : calculated(in, value, StatusCodes.Good);
  }

  private static long goodIfAllAre(IntervalSummary in) {
    return in.goodCount == in.count ? StatusCodes.Good : StatusCodes.Uncertain_DataSubNormal;
  }

  private static DataValue calculated(IntervalSummary in, Object value, long status) {
    return value(in, value, status | CALCULATED | in.partial());
  }

  private static DataValue noData(IntervalSummary in) {
    return value(in, null, StatusCodes.Bad_NoData);
  }

  private static DataValue value(IntervalSummary in, @Nullable Object value, long status) {
    return DataValues.of(value, status, Instant.ofEpochMilli(in.stamp));
  }
}

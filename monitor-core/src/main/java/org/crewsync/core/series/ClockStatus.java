package org.crewsync.core.series;

import java.util.OptionalDouble;

/**
 * How well one member's stream sits on the crew's clock. What is not known yet is empty.
 *
 * @param rateHz the measured sampling rate
 * @param driftPpm how far that is from the nominal rate
 * @param packetLoss the fraction of recent samples that never came, or lacked a channel
 * @param interpolated samples filled in across gaps of up to 50 ms, since the run began
 * @param errorSeconds an estimate of the alignment error; without triggers it cannot include a
 *     constant latency
 * @param byTriggers whether shared triggers, not only timestamps, place this stream
 * @param problem why the stream's times cannot be trusted; empty if they can
 * @param repeats samples dropped because they came twice or too far out of order, since the run
 *     began
 */
public record ClockStatus(
    OptionalDouble rateHz,
    OptionalDouble driftPpm,
    OptionalDouble packetLoss,
    long interpolated,
    OptionalDouble errorSeconds,
    boolean byTriggers,
    String problem,
    long repeats) {

  public static final ClockStatus UNKNOWN =
      new ClockStatus(
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          0,
          OptionalDouble.empty(),
          false,
          "");

  /** The status of a stream that has never repeated itself. */
  public ClockStatus(
      OptionalDouble rateHz,
      OptionalDouble driftPpm,
      OptionalDouble packetLoss,
      long interpolated,
      OptionalDouble errorSeconds,
      boolean byTriggers,
      String problem) {
    this(rateHz, driftPpm, packetLoss, interpolated, errorSeconds, byTriggers, problem, 0);
  }
}

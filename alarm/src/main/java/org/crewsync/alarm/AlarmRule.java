package org.crewsync.alarm;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * When an alarm arms, raises and clears, and what to do about it.
 *
 * @param phases where it applies; empty for everywhere
 * @param arm what must be reached before it can raise, if anything
 * @param suppressedBy alarms that explain this one while they are active
 * @param message what has happened, in a few words
 * @param guidance what the supervisor should do
 */
public record AlarmRule(
    AlarmId id,
    Priority priority,
    Watch watch,
    Direction direction,
    Set<String> phases,
    Optional<Threshold> arm,
    Threshold raise,
    Threshold clear,
    List<AlarmId> suppressedBy,
    String message,
    String guidance) {

  /** A level, and how long the value must stay on one side of it. */
  public record Threshold(double level, Duration delay) {}

  /** The side of a level that is abnormal. The level itself is normal. */
  public enum Direction {
    BELOW,
    ABOVE;

    boolean isBeyond(double value, double level) {
      return this == BELOW ? value < level : value > level;
    }
  }

  /** Whether this is the one alarm that is still judged while the pipeline has stalled. */
  public boolean watchesLateness() {
    return watch.equals(new Watch.OfSystem(SystemFault.PROCESSING_LATE));
  }

  boolean appliesIn(String phase) {
    return phases.isEmpty() || phases.contains(phase);
  }

  /** Whether the other rule would move at the same moments as this one. */
  boolean hasSameLimits(AlarmRule other) {
    return watch.equals(other.watch)
        && direction == other.direction
        && arm.equals(other.arm)
        && raise.equals(other.raise)
        && clear.equals(other.clear);
  }
}

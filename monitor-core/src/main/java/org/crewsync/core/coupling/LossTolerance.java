package org.crewsync.core.coupling;

import java.time.Duration;
import java.util.Optional;

/**
 * What a user will put up with from an alarm on lost coupling.
 *
 * @param falseAlarmEvery the least mean time between false alarms while the coupling is steady
 * @param shortestLoss a shorter lapse never counts; if empty, that depends on the crew's pauses
 */
public record LossTolerance(Duration falseAlarmEvery, Optional<Duration> shortestLoss) {
  public static final LossTolerance USUAL =
      new LossTolerance(Duration.ofHours(24), Optional.empty());
}

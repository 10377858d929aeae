package org.crewsync.alarm;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.crewsync.core.coupling.LossTolerance;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * The key {@code alarms}.
 *
 * @param maxShelve the longest that an alarm may be shelved at a time
 * @param rules users' own rules, and changes to the built-in ones
 * @param falseAlarmEvery see {@link LossTolerance}
 * @param shortestLoss likewise
 */
public record AlarmSettings(
    @Default("8h") Duration maxShelve,
    List<RuleSettings> rules,
    @Default("24h") Duration falseAlarmEvery,
    @Nullable Duration shortestLoss) {
  private static final int MAX_RULES = 500;

  public AlarmSettings {
    SettingsException.check(!maxShelve.isZero(), "max-shelve", "must be longer than 0 s");
    SettingsException.check(
        rules.size() <= MAX_RULES, "rules", "takes " + MAX_RULES + " rules at most");
    SettingsException.check(
        isWithin(falseAlarmEvery, Duration.ofHours(1), Duration.ofDays(365)),
        "false-alarm-every",
        "must be from 1h to 365d");
    SettingsException.check(
        shortestLoss == null
            || isWithin(shortestLoss, Duration.ofSeconds(8), Duration.ofMinutes(10)),
        "shortest-loss",
        "must be from 8s to 10m");
  }

  public LossTolerance lossTolerance() {
    return new LossTolerance(falseAlarmEvery, Optional.ofNullable(shortestLoss));
  }

  private static boolean isWithin(Duration duration, Duration least, Duration most) {
    return duration.compareTo(least) >= 0 && duration.compareTo(most) <= 0;
  }
}

package org.crewsync.historian;

import java.time.Duration;
import java.util.List;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * The {@code historian} section.
 *
 * @param retention how long the journal keeps a row, counted from when it was stored
 * @param maxSizeMb the size above which the journal drops its oldest rows
 * @param maxBacklog how long a row may wait for InfluxDB before that is a problem
 */
public record HistorianSettings(
    @Nullable InfluxSettings influxdb,
    @Default("90d") RetentionPeriod retention,
    @Default("10000") int maxSizeMb,
    @Default("5m") Duration maxBacklog) {
  public HistorianSettings {
    SettingsException.check(
        retention.duration().map(period -> period.toMinutes() >= 1).orElse(true),
        "retention",
        "must be at least 1m; write days like 90d");
    SettingsException.check(maxSizeMb >= 1, "max-size-mb", "must be at least 1");
    SettingsException.check(maxBacklog.toSeconds() >= 1, "max-backlog", "must be at least 1s");
  }

  /** What is valid here but surely not meant, a line each. */
  public List<String> warnings() {
    return retention.duration().isPresent()
        ? List.of()
        : List.of(
            "historian.retention: %1$s has no unit, so nothing is erased by age. Write %1$sd for days, or %1$sh for hours"
                .formatted(retention));
  }
}

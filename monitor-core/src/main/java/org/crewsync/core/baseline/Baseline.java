package org.crewsync.core.baseline;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.crewsync.core.series.Series;

/**
 * The resting level of each series that has one, with what made it.
 *
 * @param settings the members and the settings that shape a value, by key
 * @param channels each member's analysis channels
 * @param captured when it was taken; a retake that renews only some of the levels keeps the time
 */
public record Baseline(
    Map<String, String> settings,
    Map<String, List<String>> channels,
    Map<Series, Double> levels,
    Instant captured) {

  public Baseline {
    settings = Map.copyOf(settings);
    channels = Map.copyOf(channels);
    levels = Map.copyOf(levels);
  }

  /** Where {@link #channels} holds the sites of a member's workload. */
  public static String workloadKey(String member) {
    return member + "/workload";
  }

  /** The value over its series' level; empty if there is no level above zero. */
  public OptionalDouble index(Series series, double value) {
    double level = levels.getOrDefault(series, 0.0);
    return level > 0 && Double.isFinite(value / level)
        ? OptionalDouble.of(value / level)
        : OptionalDouble.empty();
  }

  /** The same, less every level that involves the member. */
  public Baseline without(String member) {
    Map<String, List<String>> otherChannels = new HashMap<>(channels);
    otherChannels.remove(member);
    otherChannels.remove(workloadKey(member));
    Map<Series, Double> otherLevels = new HashMap<>(levels);
    otherLevels.keySet().removeIf(series -> series.scope().members().contains(member));
    return new Baseline(settings, otherChannels, otherLevels, captured);
  }
}

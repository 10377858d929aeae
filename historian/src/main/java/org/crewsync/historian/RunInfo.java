package org.crewsync.historian;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.crewsync.core.series.MetricInfo;

/**
 * What made a crew's numbers from {@code start} on.
 *
 * @param start on the clock of the run's updates
 * @param settings every setting in force, by its dotted key; never a secret
 */
public record RunInfo(
    String crew,
    Instant start,
    String version,
    Map<String, String> settings,
    List<String> sources,
    List<MetricInfo> metrics,
    List<String> members) {
  public RunInfo {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    sources = List.copyOf(sources);
    metrics = List.copyOf(metrics);
    members = List.copyOf(members);
  }

  /**
   * Without the settings beside {@code members.N.id: MEMBER}, and the source {@code MEMBER=...}.
   */
  public RunInfo withoutSettingsOf(String member) {
    Map<String, String> kept = new TreeMap<>(settings);
    settings.forEach(
        (key, value) -> {
          if (value.equals(member) && key.matches("(.*\\.)?members\\.\\d+\\.id")) {
            String seat = key.substring(0, key.length() - "id".length());
            kept.keySet().removeIf(other -> other.startsWith(seat));
          }
        });
    List<String> others =
        sources.stream().filter(source -> !source.startsWith(member + "=")).toList();
    return new RunInfo(crew, start, version, kept, others, metrics, members);
  }
}

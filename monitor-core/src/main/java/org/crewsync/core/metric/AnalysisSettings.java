package org.crewsync.core.metric;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.settings.SettingsException;

/**
 * What is computed, and how often.
 *
 * @param hop the time between updates
 * @param window how much signal each of the core metrics reads
 * @param channels the analysis channels of members who name none
 * @param reference the reference of members who name none
 */
public record AnalysisSettings(
    @Default("4s") Duration hop,
    @Default("32s") Duration window,
    @Default("isc, bicoherence, bispectrum, mi, te, te_mib, pdc, workload") List<String> metrics,
    List<String> channels,
    List<String> reference,
    SynchronySettings synchrony,
    PowerSettings power,
    IscSettings isc) {

  public AnalysisSettings {
    checkSteps("hop", hop, 250, 250, 4_000);
    checkSteps("window", window, 4_000, 16_000, 120_000);
    SettingsException.check(!metrics.isEmpty(), "metrics", "name at least one metric");
    metrics = metrics.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().toList();
    for (String name : metrics) {
      if (!Metrics.names().contains(name)) {
        throw new SettingsException(
            "metrics",
            "unknown metric " + Text.quote(name) + "; " + Text.suggest(name, Metrics.names()));
      }
    }
  }

  public AnalysisSettings withMetrics(List<String> others) {
    return new AnalysisSettings(hop, window, others, channels, reference, synchrony, power, isc);
  }

  /** The band synchrony metrics among those chosen. */
  public List<String> synchronyMetrics() {
    return metrics.stream().filter(Metrics::isSynchrony).toList();
  }

  /** The configurable bands that the chosen metrics read. */
  public List<Band> bandsInUse() {
    List<Band> bands =
        new ArrayList<>(synchronyMetrics().isEmpty() ? List.of() : synchrony.bands());
    bands.addAll(metrics.contains(BandPower.NAME) ? power.bands() : List.of());
    bands.addAll(metrics.contains(Fatigue.NAME) ? List.of(Fatigue.THETA, Fatigue.BETA) : List.of());
    return bands;
  }

  /** What is allowed but unwise. */
  public List<String> warnings() {
    return synchronyMetrics().isEmpty() ? List.of() : synchrony.warnings();
  }

  /** The settings that shape a value, by key. */
  public Map<String, String> shaping() {
    return Map.of(
        "hop", Durations.format(hop),
        "window", Durations.format(window),
        "synchrony.window", Durations.format(synchrony.window()),
        "synchrony.pairing", synchrony.pairing().name(),
        "synchrony.lag-ms", String.valueOf(synchrony.lagMs()),
        "synchrony.bands", synchrony.bands().toString(),
        "power.window", Durations.format(powerWindow()),
        "power.bands", power.bands().toString());
  }

  Duration powerWindow() {
    return Objects.requireNonNullElse(power.window(), window);
  }

  static void checkSteps(
      String key, Duration duration, long stepMillis, long leastMillis, long mostMillis) {
    if (duration.toNanos() % (stepMillis * 1_000_000) != 0
        || duration.toMillis() < leastMillis
        || duration.toMillis() > mostMillis) {
      Object[] limits =
          Stream.of(leastMillis, mostMillis, stepMillis)
              .map(Duration::ofMillis)
              .map(Durations::format)
              .toArray();
      throw new SettingsException(
          key, "must be from %s to %s, in steps of %s".formatted(limits[0], limits[1], limits[2]));
    }
  }
}

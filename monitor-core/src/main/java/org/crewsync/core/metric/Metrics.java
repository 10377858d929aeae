package org.crewsync.core.metric;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.crewsync.core.coupling.Isc;

/** Every metric there is, by name. */
public final class Metrics {

  /** Makes a metric for each of its bands and choices of channels. */
  @FunctionalInterface
  private interface Factory {
    List<? extends Metric> create(AnalysisSettings settings, List<String> channelNames);
  }

  private static final List<Synchrony> SYNCHRONIES =
      List.of(
          new Coherence(),
          new ImaginaryCoherence(),
          new EnvelopeCorrelation(),
          new PowerCorrelation(),
          new PhaseLocking(),
          new CircularCorrelation(),
          new AdjustedCircularCorrelation());

  private static final Map<String, Factory> ALL = new LinkedHashMap<>();

  static {
    // It learns from one window to the next, and so is a stage of the pipeline on its own.
    ALL.put(Isc.NAME, (settings, names) -> List.of());
    addCore(Workload.NAME, Workload::new);
    addCore(Bicoherence.NAME, Bicoherence::new);
    addCore(Bispectrum.NAME, Bispectrum::new);
    addCore(MutualInformation.NAME, MutualInformation::new);
    addCore(TransferEntropy.NAME, TransferEntropy::new);
    addCore(WeakestSplitTransfer.NAME, WeakestSplitTransfer::new);
    addCore(PartialDirectedCoherence.NAME, PartialDirectedCoherence::new);
    for (Synchrony measure : SYNCHRONIES) {
      ALL.put(
          measure.about().name(),
          (settings, names) -> BandSynchrony.all(measure, settings.synchrony()));
    }
    ALL.put(BandBispectrum.NAME, (settings, names) -> BandBispectrum.all(names));
    ALL.put(BandPower.NAME, (settings, names) -> BandPower.all(settings));
    ALL.put(Fatigue.NAME, (settings, names) -> List.of(new Fatigue(settings.powerWindow())));
  }

  private Metrics() {}

  public static Set<String> names() {
    return Collections.unmodifiableSet(ALL.keySet());
  }

  /**
   * The metrics that the settings ask for, in their order.
   *
   * @param channelNames what to call the analysis channels in the names of series, by position
   */
  public static List<Metric> create(AnalysisSettings settings, List<String> channelNames) {
    return settings.metrics().stream()
        .<Metric>flatMap(
            name -> requireNonNull(ALL.get(name)).create(settings, channelNames).stream())
        .toList();
  }

  static boolean isSynchrony(String name) {
    return SYNCHRONIES.stream().anyMatch(measure -> measure.about().name().equals(name));
  }

  private static void addCore(String name, Function<Duration, Metric> ofWindow) {
    ALL.put(name, (settings, names) -> List.of(ofWindow.apply(settings.window())));
  }
}

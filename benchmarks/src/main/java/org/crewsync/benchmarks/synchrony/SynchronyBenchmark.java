package org.crewsync.benchmarks.synchrony;

import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;

/** Ten people of 8 channels at 1 kHz, three bands, all seven metrics, four updates a second. */
public final class SynchronyBenchmark implements CrewListener {
  private static final int WARM_UP_SECONDS = 40;
  private static final int MEASURED_SECONDS = 60;
  private static final String CHANNELS = "Fp1,Fp2,C3,C4,P7,P8,O1,O2";

  private final List<Long> nanosAtUpdate = new ArrayList<>();
  private long values;

  private SynchronyBenchmark() {}

  public static void main(String[] args) {
    Simulation feed =
        Simulation.of(
            SimulationSettings.of(
                Map.of(
                    "members",
                    10,
                    "rate",
                    1000,
                    "channels",
                    CHANNELS,
                    "seconds",
                    WARM_UP_SECONDS + MEASURED_SECONDS)));
    Map<String, String> analysis =
        Map.of(
            "hop",
            "0.25s",
            "channels",
            CHANNELS,
            "metrics",
            "coh,imcoh,envcorr,powcorr,plv,ccorr,accorr");
    CrewPlan plan =
        CrewPlan.of(
            "room",
            feed.members(),
            Settings.bind(PipelineSettings.class, Map.of("analysis", analysis)));
    SynchronyBenchmark run = new SynchronyBenchmark();
    new CrewMonitor(
            new CrewSetup(plan, Optional.empty(), false, Settings.defaults(AlarmSettings.class)),
            Instant.EPOCH,
            run)
        .playAll(feed, () -> {});

    List<Long> nanos = run.nanosAtUpdate;
    double[] millis =
        IntStream.range(1, nanos.size())
            .mapToDouble(i -> (nanos.get(i) - nanos.get(i - 1)) / 1e6)
            .sorted()
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "%d updates, %d values. Thread time for each 250 ms: median %.0f ms, worst %.0f ms%n",
        millis.length,
        run.values,
        millis[millis.length / 2],
        millis[millis.length - 1]);
  }

  @Override
  public void onUpdate(Update update) {
    if (update.elapsed().toSeconds() >= WARM_UP_SECONDS) {
      nanosAtUpdate.add(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
      values += update.readings().stream().filter(reading -> reading.value().isPresent()).count();
    }
  }
}

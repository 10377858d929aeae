package org.crewsync.analysis.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.Grid;

/**
 * Gathers each phase's plane from windows that do not overlap. A long phase is sampled ever more
 * thinly, and a window weighs as much as the time that it stands for.
 */
final class Planes {
  static final Duration WINDOW = Grid.duration((long) EpochSpectra.EPOCHS * EpochSpectra.EPOCH);

  private static final int WINDOWS_BEFORE_THINNING = 16;

  /** One phase's plane, and how many of its windows are in it. */
  static final class Sampled {
    final Plane plane = new Plane();
    long offered;
    long used;
  }

  private final CrewPlan plan;
  private final RawSignal signal;
  private final EpochSpectra spectra;
  private final Map<String, Sampled> phases = new LinkedHashMap<>();
  private long nextEnd = Long.MIN_VALUE;
  private boolean sawSignal;

  Planes(CrewPlan plan, RawSignal signal) {
    this.plan = plan;
    this.signal = signal;
    spectra = new EpochSpectra(plan.settings());
  }

  void add(Update update, Coverage.Hop hop) {
    if (hop.inPhase() < WINDOW.toMillis() || hop.to() < nextEnd) {
      return;
    }
    nextEnd = hop.to() + WINDOW.toMillis();
    Sampled phase = phases.computeIfAbsent(hop.phase(), unused -> new Sampled());
    long stride = Math.max(1, 2 * Long.highestOneBit(phase.offered / WINDOWS_BEFORE_THINNING));
    if (phase.offered++ % stride != 0) {
      return;
    }
    List<double[][]> members = new ArrayList<>();
    for (Seat seat : plan.seats()) {
      if (update.members().stream()
          .noneMatch(status -> status.id().equals(seat.id()) && status.quality() == Quality.BAD)) {
        Optional<RawSignal.Excerpt> excerpt =
            signal.before(seat.id(), update, EpochSpectra.SAMPLES_READ);
        sawSignal |= excerpt.isPresent();
        excerpt.flatMap(present -> spectra.of(seat, present)).ifPresent(members::add);
      }
    }
    for (int a = 0; a < members.size(); a++) {
      for (int b = a + 1; b < members.size(); b++) {
        phase.plane.add(new PairBispectrum(members.get(a), members.get(b)), (double) stride);
      }
    }
    phase.used += members.size() > 1 ? 1 : 0;
  }

  /** The phases that have a plane. */
  Map<String, Sampled> byPhase() {
    Map<String, Sampled> present = new LinkedHashMap<>(phases);
    present.values().removeIf(phase -> phase.plane.isEmpty());
    return present;
  }

  boolean sawSignal() {
    return sawSignal;
  }
}

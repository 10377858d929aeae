package org.crewsync.benchmarks.endurance;

import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Update;

/** The largest differences between two computations: relative for values, and absolute for z. */
record Difference(double value, double z) {
  private static final double VALUE_TOLERANCE = 1e-4;
  private static final double Z_TOLERANCE = 0.02;

  static Difference of(List<Update> stored, List<Update> fresh) {
    double value = 0;
    double z = 0;
    for (Update update : stored) {
      Update again =
          fresh.stream()
              .filter(each -> each.time().equals(update.time()))
              .findFirst()
              .orElseThrow();
      for (Reading reading : update.readings()) {
        // It learns from all earlier signal, which a fresh computation does not have.
        if (reading.series().metric().startsWith(Isc.NAME)) {
          continue;
        }
        Reading other = again.reading(reading.series()).orElseThrow();
        double size = Math.max(Double.MIN_NORMAL, Math.abs(other.value().orElse(1)));
        value = Math.max(value, gap(reading.value(), other.value()) / size);
        z = Math.max(z, gap(reading.z(), other.z()));
      }
    }
    return new Difference(value, z);
  }

  /** By the tolerances that hold against the reference implementation. */
  boolean isTolerable() {
    return value <= VALUE_TOLERANCE && z <= Z_TOLERANCE;
  }

  private static double gap(OptionalDouble one, OptionalDouble other) {
    return one.isPresent() == other.isPresent()
        ? Math.abs(one.orElse(0) - other.orElse(0))
        : Double.POSITIVE_INFINITY;
  }
}

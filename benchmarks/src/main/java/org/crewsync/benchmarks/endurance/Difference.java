package org.crewsync.benchmarks.endurance;

import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Update;

/**
 * The largest differences between two computations: relative for values and indices, and absolute
 * for z.
 */
record Difference(double value, double z) {
  private static final double VALUE_TOLERANCE = 1e-4;
  private static final double Z_TOLERANCE = 0.02;

  static final Difference NONE = new Difference(0, 0);

  /** Of all that is stored, for a fresh computation that began before the shift did. */
  static Difference ofEverything(List<Update> stored, List<Update> fresh) {
    return of(stored, fresh, true);
  }

  /** Later in a shift, a fresh computation has neither the baseline nor what {@code isc} learnt. */
  static Difference ofWindows(List<Update> stored, List<Update> fresh) {
    return of(stored, fresh, false);
  }

  private static Difference of(List<Update> stored, List<Update> fresh, boolean withLearnt) {
    double value = 0;
    double z = 0;
    for (Update update : stored) {
      Update again =
          fresh.stream()
              .filter(each -> each.time().equals(update.time()))
              .findFirst()
              .orElseThrow();
      for (Reading reading : update.readings()) {
        if (!withLearnt && reading.series().metric().startsWith(Isc.NAME)) {
          continue;
        }
        Reading other = again.reading(reading.series()).orElseThrow();
        value = Math.max(value, relativeGap(reading.value(), other.value()));
        value = Math.max(value, withLearnt ? relativeGap(reading.index(), other.index()) : 0);
        z = Math.max(z, gap(reading.z(), other.z()));
      }
    }
    return new Difference(value, z);
  }

  Difference orLarger(Difference other) {
    return new Difference(Math.max(value, other.value), Math.max(z, other.z));
  }

  /** By the tolerances that hold against the reference implementation. */
  boolean isTolerable() {
    return value <= VALUE_TOLERANCE && z <= Z_TOLERANCE;
  }

  private static double relativeGap(OptionalDouble one, OptionalDouble other) {
    return gap(one, other) / Math.max(Double.MIN_NORMAL, Math.abs(other.orElse(1)));
  }

  private static double gap(OptionalDouble one, OptionalDouble other) {
    return one.isPresent() == other.isPresent()
        ? Math.abs(one.orElse(0) - other.orElse(0))
        : Double.POSITIVE_INFINITY;
  }
}

package org.crewsync.core.align;

import org.crewsync.core.signal.StreamInfo.Counter;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a stretch that is sent again, as after a stop and start. It looks only where the count
 * or the stamps break off, so equal samples of a flat signal are never taken for repeats.
 */
final class RepeatFilter {
  private static final int MEMORY = 4096;

  private final @Nullable Counter counter;
  private final long[] fingerprints = new long[MEMORY];
  private long seen;

  /** The remembered sample that a repeat in progress would bring next. */
  private long echo;

  private @Nullable StampedSample last;

  RepeatFilter(@Nullable Counter counter) {
    this.counter = counter;
  }

  boolean isRepeat(StampedSample sample) {
    // A device with a counter may be stamped anew when it repeats itself.
    long origin = counter == null ? Double.doubleToLongBits(sample.stamp()) : sample.index();
    long fingerprint = origin * 0x9E3779B97F4A7C15L + sample.hashOfValues();
    if (echo < seen && recalled(echo) == fingerprint) {
      echo++;
      return true;
    }
    if (last != null && breaksOff(last, sample)) {
      for (long earlier = seen - 1; earlier >= Math.max(0, seen - MEMORY); earlier--) {
        if (recalled(earlier) == fingerprint) {
          echo = earlier + 1;
          return true;
        }
      }
    }
    fingerprints[(int) (seen++ % MEMORY)] = fingerprint;
    echo = seen;
    last = sample;
    return false;
  }

  private long recalled(long position) {
    return fingerprints[(int) (position % MEMORY)];
  }

  private boolean breaksOff(StampedSample before, StampedSample sample) {
    if (counter == null) {
      return sample.stamp() < before.stamp();
    }
    long rise = sample.index() - before.index();
    long wrapped = counter.modulus() == 0 ? rise : Math.floorMod(rise, counter.modulus());
    return wrapped != 0 && wrapped != counter.step() && !before.hasValuesOf(sample);
  }
}

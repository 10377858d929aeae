package org.crewsync.core.coupling;

import java.time.Duration;
import java.util.OptionalDouble;
import org.crewsync.core.series.Reading;

/** The inter-subject correlation of any stretch, from one scope's readings of {@link Isc#BLOCK}. */
public final class BlockTotal {
  private double lastZ = Double.NaN;
  private final ScoreSums sums = new ScoreSums();

  /** Returns whether it was a new block: with a short hop, several updates hold the same one. */
  public boolean add(Reading block) {
    double z = block.z().orElse(Double.NaN);
    if (Double.isNaN(z) || z == lastZ) {
      return false;
    }
    lastZ = z;
    sums.add(block.value().orElseThrow(), z);
    return true;
  }

  public long blocks() {
    return sums.count();
  }

  public Duration length() {
    return CrewCoupling.BLOCK.multipliedBy(blocks());
  }

  public OptionalDouble z() {
    return ifAny(sums.z());
  }

  public OptionalDouble correlation() {
    return ifAny(sums.correlation());
  }

  /** The weakest correlation that this much signal would have shown. */
  public OptionalDouble weakestShown() {
    return sums.correlationForEachZ().stream()
        .map(scale -> Isc.weakestShown(blocks(), scale))
        .findAny();
  }

  private OptionalDouble ifAny(double number) {
    return blocks() > 0 ? OptionalDouble.of(number) : OptionalDouble.empty();
  }
}

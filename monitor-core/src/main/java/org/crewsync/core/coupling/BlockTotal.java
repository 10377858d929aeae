package org.crewsync.core.coupling;

import java.time.Duration;
import java.util.OptionalDouble;
import org.crewsync.core.series.Reading;

/** The inter-subject correlation of any stretch, from one scope's readings of {@link Isc#BLOCK}. */
public final class BlockTotal {
  private double lastZ = Double.NaN;
  private long blocks;
  private double zs;
  private double correlations;
  private double products;
  private double squares;

  /** Returns whether it was a new block: with a short hop, several updates hold the same one. */
  public boolean add(Reading block) {
    double z = block.z().orElse(Double.NaN);
    if (Double.isNaN(z) || z == lastZ) {
      return false;
    }
    lastZ = z;
    blocks++;
    zs += z;
    correlations += block.value().orElseThrow();
    products += block.value().orElseThrow() * z;
    squares += z * z;
    return true;
  }

  public long blocks() {
    return blocks;
  }

  public Duration length() {
    return CrewCoupling.BLOCK.multipliedBy(blocks);
  }

  public OptionalDouble z() {
    return ifAny(zs / Math.sqrt((double) blocks));
  }

  public OptionalDouble correlation() {
    return ifAny(correlations / blocks);
  }

  /** The weakest correlation that this much signal would have shown. */
  public OptionalDouble weakestShown() {
    return products > 0
        ? ifAny(Isc.weakestShown(blocks, products / squares))
        : OptionalDouble.empty();
  }

  private OptionalDouble ifAny(double number) {
    return blocks > 0 ? OptionalDouble.of(number) : OptionalDouble.empty();
  }
}

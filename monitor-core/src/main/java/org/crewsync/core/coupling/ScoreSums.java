package org.crewsync.core.coupling;

import java.util.OptionalDouble;

/** What several blocks' scores give together. */
final class ScoreSums {
  private long count;
  private double zs;
  private double correlations;
  private double products;
  private double squares;

  void add(double correlation, double z) {
    count++;
    zs += z;
    correlations += correlation;
    products += correlation * z;
    squares += z * z;
  }

  long count() {
    return count;
  }

  /** Σz / √n. */
  double z() {
    return zs / Math.sqrt((double) count);
  }

  double correlation() {
    return correlations / count;
  }

  /** How large a block's correlation is for each unit of its z. */
  OptionalDouble correlationForEachZ() {
    return products > 0 ? OptionalDouble.of(products / squares) : OptionalDouble.empty();
  }
}

package org.crewsync.core.coupling;

import java.util.Collection;
import java.util.Optional;

/**
 * One scope's coupling in one block.
 *
 * @param z a standard normal by chance, whatever earlier blocks gave
 * @param correlation from -1 to 1
 * @param sensitivity the share of its usual z that an unchanged coupling would give here
 * @param whole whether all of the scope's pairs had a score
 */
record BlockScore(double z, double correlation, double sensitivity, boolean whole) {
  /** Σz / √n of those pairs that have a score, out of {@code pairs}. */
  static Optional<BlockScore> ofPairs(Collection<BlockScore> present, int pairs) {
    int count = present.size();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new BlockScore(
                present.stream().mapToDouble(BlockScore::z).sum() / Math.sqrt(count),
                present.stream().mapToDouble(BlockScore::correlation).sum() / count,
                present.stream().mapToDouble(BlockScore::sensitivity).sum() / count,
                count == pairs));
  }

  BlockScore withZ(double other) {
    return new BlockScore(other, correlation, sensitivity, whole);
  }
}

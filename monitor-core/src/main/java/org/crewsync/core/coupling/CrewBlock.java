package org.crewsync.core.coupling;

import java.util.List;
import java.util.Map;
import org.crewsync.core.series.Scope;

/**
 * A crew's coupling in one block.
 *
 * @param scores for the crew, members and pairs that had enough usable signal
 * @param bySite how much of the crew's z each site gave
 * @param byBin the same for each of {@link Bins#BRAIN}
 * @param withBlinks the same for the segments in which both of a pair blinked
 * @param pickedUpBy the members whose headsets share a signal that is not from brains
 * @param suspect whether there are signs of that, which may not be certain yet
 * @param fromLines whether the latest scores seem to have come from steady lines
 */
record CrewBlock(
    Map<Scope, BlockScore> scores,
    Map<String, Double> bySite,
    Map<Integer, Double> byBin,
    double withBlinks,
    List<String> pickedUpBy,
    boolean suspect,
    boolean fromLines) {
  static final CrewBlock EMPTY =
      new CrewBlock(Map.of(), Map.of(), Map.of(), 0, List.of(), false, false);
}

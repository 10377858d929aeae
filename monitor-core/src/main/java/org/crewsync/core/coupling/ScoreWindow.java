package org.crewsync.core.coupling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.OptionalDouble;
import org.crewsync.core.metric.Estimate;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Scope;

/** The latest blocks, over which {@code isc} has its value and z. */
final class ScoreWindow {
  /** A value needs half as many scores as this, and one as recent as that. */
  private static final int LATEST = (int) Isc.SHORTEST.dividedBy(CrewCoupling.BLOCK);

  private final int length;
  private final Deque<Map<Scope, BlockScore>> blocks = new ArrayDeque<>();

  ScoreWindow(int length) {
    this.length = length;
  }

  void add(Map<Scope, BlockScore> scores) {
    blocks.addFirst(scores);
    if (blocks.size() > length) {
      blocks.removeLast();
    }
  }

  /** Leaves out the latest blocks, which pickup has spoilt. */
  void dropLatest(int count) {
    int dropped = Math.min(count, blocks.size());
    for (int i = 0; i < dropped; i++) {
      blocks.removeFirst();
    }
    for (int i = 0; i < dropped; i++) {
      blocks.addFirst(Map.of());
    }
  }

  void clear() {
    blocks.clear();
  }

  /** The mean correlation, with Σz / √n. */
  Estimate estimate(Scope scope) {
    ScoreSums sums = new ScoreSums();
    int whole = 0;
    int age = 0;
    for (Iterator<Map<Scope, BlockScore>> each = blocks.iterator(); each.hasNext(); age++) {
      BlockScore score = each.next().get(scope);
      if (score != null) {
        sums.add(score.correlation(), score.z());
        whole += score.whole() ? 1 : 0;
      } else if (sums.count() == 0 && age == LATEST / 2) {
        return Estimate.NONE;
      }
    }
    return sums.count() < LATEST / 2
        ? Estimate.NONE
        : new Estimate(
            sums.correlation(),
            OptionalDouble.of(sums.z()),
            4 * whole >= 3 * blocks.size() ? Quality.GOOD : Quality.UNCERTAIN);
  }

  OptionalDouble correlationForEachZ(Scope scope) {
    ScoreSums sums = new ScoreSums();
    for (Map<Scope, BlockScore> block : blocks) {
      BlockScore score = block.get(scope);
      if (score != null) {
        sums.add(score.correlation(), score.z());
      }
    }
    return sums.correlationForEachZ();
  }
}

package org.crewsync.core.coupling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.series.Scope;

/**
 * Which pairs carry a crew's coupling. If those drop out, the rest are at chance with no change in
 * anyone, and that must not look like a loss.
 */
final class PairLevels {
  private final Map<Scope.Pair, ScoreRun> runs = new HashMap<>();
  private final Map<Scope.Pair, Double> levels = new HashMap<>();

  void learn(Scope.Pair pair, BlockScore score) {
    ScoreRun run = runs.computeIfAbsent(pair, unused -> new ScoreRun());
    run.add(new ScoreRun.Entry((float) score.z(), (float) score.sensitivity()));
    levels.put(pair, Math.max(0, run.level(1.5)));
  }

  void forget(String member) {
    runs.keySet().removeIf(pair -> pair.members().contains(member));
    levels.keySet().removeIf(pair -> pair.members().contains(member));
  }

  /** The least z that these pairs should give together in this block, if nothing has changed. */
  double expected(List<Scope.Pair> pairs, Map<Scope, BlockScore> scores) {
    double sum = 0;
    int present = 0;
    for (Scope.Pair pair : pairs) {
      BlockScore score = scores.get(pair);
      if (score != null) {
        sum += levels.getOrDefault(pair, 0.0) * score.sensitivity();
        present++;
      }
    }
    return present == 0 ? 0 : sum / Math.sqrt(present);
  }

  /** That z, as a share of what they give with every signal at its best. */
  double sensitivity(List<Scope.Pair> pairs, Map<Scope, BlockScore> scores, BlockScore together) {
    if (together.whole() || levels.isEmpty()) {
      return together.sensitivity() * (together.whole() ? 1 : 0);
    }
    List<Double> known = pairs.stream().filter(levels::containsKey).map(levels::get).toList();
    double usual =
        known.stream().mapToDouble(level -> level).sum() / Math.sqrt(Math.max(1, known.size()));
    return usual > 0 ? Math.min(1, expected(pairs, scores) / usual) : 0;
  }

  Map<Scope.Pair, Double> levels() {
    return Map.copyOf(levels);
  }

  /** Each level stands in for a minute of scores, which later ones outweigh. */
  void restore(Map<Scope.Pair, Double> stored) {
    stored.forEach(
        (pair, level) -> {
          for (int block = 0; block < 15; block++) {
            learn(pair, new BlockScore(level, 0, 1, true));
          }
        });
    levels.putAll(stored);
  }
}

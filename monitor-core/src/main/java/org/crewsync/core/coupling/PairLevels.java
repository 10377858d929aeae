package org.crewsync.core.coupling;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.crewsync.core.series.Scope;

/**
 * Which pairs carry a crew's coupling. If those drop out, the rest are at chance with no change in
 * anyone, and that must not look like a loss.
 */
final class PairLevels {
  private static final double STANDARD_ERRORS = 1.5;

  private final Map<Scope.Pair, ScoreRun> runs = new HashMap<>();

  /** The least that each pair's mean score is likely to be. */
  private final Map<Scope.Pair, UsualScore> levels = new HashMap<>();

  void learn(Scope.Pair pair, BlockScore score) {
    ScoreRun run = runs.computeIfAbsent(pair, unused -> new ScoreRun());
    run.add(new ScoreRun.Entry((float) score.z(), (float) score.sensitivity()));
    levels.put(pair, run.usual(STANDARD_ERRORS));
  }

  void forget(String member) {
    runs.keySet().removeIf(pair -> pair.members().contains(member));
    levels.keySet().removeIf(pair -> pair.members().contains(member));
  }

  /** The least z that these pairs should give together in this block, if nothing has changed. */
  double expected(List<Scope.Pair> pairs, Map<Scope, BlockScore> scores) {
    return together(
        pairs.stream()
            .filter(scores::containsKey)
            .mapToDouble(
                pair -> level(pair).expectedAt(requireNonNull(scores.get(pair)).sensitivity())));
  }

  /** The share of these pairs' usual z that those with a score give. */
  double sharePresent(List<Scope.Pair> pairs, Map<Scope, BlockScore> scores) {
    List<Scope.Pair> known = pairs.stream().filter(levels::containsKey).toList();
    if (scores.keySet().containsAll(known)) {
      return 1;
    }
    double all = together(known.stream().mapToDouble(pair -> level(pair).z()));
    double present =
        together(known.stream().filter(scores::containsKey).mapToDouble(pair -> level(pair).z()));
    return all > 0 ? Math.min(1, present / all) : 0;
  }

  Map<Scope.Pair, Double> levels() {
    return levels.keySet().stream()
        .collect(Collectors.toMap(pair -> pair, pair -> level(pair).z()));
  }

  /** Each level stands in for a minute of scores, which later ones outweigh. */
  void restore(Map<Scope.Pair, Double> stored) {
    int blocks = 15;
    stored.forEach(
        (pair, level) -> {
          for (int block = 0; block < blocks; block++) {
            learn(pair, new BlockScore(level + STANDARD_ERRORS / Math.sqrt(blocks), 0, 1, true));
          }
        });
  }

  private UsualScore level(Scope.Pair pair) {
    return levels.getOrDefault(pair, UsualScore.NONE);
  }

  /** Σz / √n. */
  private static double together(DoubleStream zs) {
    DoubleSummaryStatistics all = zs.map(z -> Math.max(0, z)).summaryStatistics();
    return all.getSum() / Math.sqrt((double) Math.max(1, all.getCount()));
  }
}

package org.crewsync.analysis.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.crewsync.core.metric.Estimate;

/** Two groups of crews: the difference of their means, with the crews dealt anew to the groups. */
final class GroupDifference extends CrewTest {
  private final List<Contrast.CrewRuns> crews;

  GroupDifference(List<Contrast.CrewRuns> crews) {
    this.crews = crews;
  }

  @Override
  public String method() {
    return "between two groups of crews";
  }

  @Override
  double[] units(double[] byRun) {
    return crews.stream()
        .mapToDouble(
            runs -> Contrast.mean(byRun, runs.first().isEmpty() ? runs.second() : runs.first()))
        .toArray();
  }

  @Override
  Optional<Estimate> estimate(double[] units) {
    int[] present = present(units);
    double[] first = pick(units, Arrays.stream(present).filter(crew -> !isSecond(crew)).toArray());
    double[] second = pick(units, Arrays.stream(present).filter(this::isSecond).toArray());
    if (first.length < 2 || second.length < 2 || !varies(pick(units, present))) {
      return Optional.empty();
    }
    return Optional.of(
        new Estimate(
            Interval.ofDifference(first, second),
            Interval.standardisedDifference(first, second),
            present.length));
  }

  @Override
  double[] labels(int[] kept) {
    return Arrays.stream(kept).mapToDouble(crew -> isSecond(crew) ? 1 : 0).toArray();
  }

  @Override
  boolean relabel(int[] kept, Consumer<double[]> sink) {
    double[] labels = labels(kept);
    if (CombinatoricsUtils.binomialCoefficientDouble(labels.length, (int) StatUtils.sum(labels))
        <= MOST_EXACT) {
      everyOrder(labels, sink);
      return true;
    }
    SplittableRandom random = random();
    for (int draw = 0; draw < RANDOM_DRAWS; draw++) {
      shuffle(labels, random);
      sink.accept(labels);
    }
    return false;
  }

  /** The normal formula for equal groups, with the usual term for an unknown variance. */
  @Override
  double crewsFor(double standardised, double level, double power) {
    return 2 * Math.ceil(2 * Math.pow((level + power) / standardised, 2) + level * level / 4);
  }

  @Override
  double smallestP(int crews) {
    return 2 / CombinatoricsUtils.binomialCoefficientDouble(crews, crews / 2);
  }

  private boolean isSecond(int crew) {
    return crews.get(crew).first().isEmpty();
  }
}

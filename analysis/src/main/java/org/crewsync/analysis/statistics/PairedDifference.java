package org.crewsync.analysis.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.StatUtils;
import org.crewsync.core.metric.Estimate;

/** Each crew against itself: the mean of the crews' differences, whose signs are relabelled. */
final class PairedDifference extends CrewTest {
  private final List<Contrast.CrewRuns> crews;

  PairedDifference(List<Contrast.CrewRuns> crews) {
    this.crews = crews;
  }

  @Override
  public String method() {
    return "each crew against itself";
  }

  @Override
  double[] units(double[] byRun) {
    return crews.stream()
        .mapToDouble(
            runs -> Contrast.mean(byRun, runs.second()) - Contrast.mean(byRun, runs.first()))
        .toArray();
  }

  @Override
  Optional<Estimate> estimate(double[] units) {
    double[] differences = pick(units, present(units));
    if (differences.length < 2 || StatUtils.sumSq(differences) == 0) {
      return Optional.empty();
    }
    Interval mean = Interval.ofMean(differences);
    return Optional.of(
        new Estimate(
            mean,
            mean.estimate() / Math.sqrt(StatUtils.variance(differences)),
            differences.length));
  }

  @Override
  double[] labels(int[] kept) {
    return Arrays.stream(kept).mapToDouble(unused -> 1).toArray();
  }

  @Override
  boolean relabel(int[] kept, Consumer<double[]> sink) {
    boolean exact = Math.pow(2, kept.length) <= MOST_EXACT;
    SplittableRandom random = random();
    double[] signs = new double[kept.length];
    for (int draw = 0; draw < (exact ? 1 << kept.length : RANDOM_DRAWS); draw++) {
      for (int i = 0; i < signs.length; i++) {
        signs[i] = (exact ? (draw >> i & 1) == 0 : random.nextBoolean()) ? 1 : -1;
      }
      sink.accept(signs);
    }
    return exact;
  }

  @Override
  double statistic(double[] units, double[] labels) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < units.length; i++) {
      if (!Double.isNaN(units[i])) {
        sum += labels[i] * units[i];
        squares += units[i] * units[i];
      }
    }
    return sum / Math.sqrt(squares);
  }

  /** The normal formula, with the usual term for an unknown variance. */
  @Override
  double crewsFor(double standardised, double level, double power) {
    return Math.ceil(Math.pow((level + power) / standardised, 2) + level * level / 2);
  }

  @Override
  double smallestP(int crews) {
    return 2 / Math.pow(2, crews);
  }
}

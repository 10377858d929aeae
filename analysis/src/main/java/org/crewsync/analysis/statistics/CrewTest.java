package org.crewsync.analysis.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * One question, put to several metrics, with the crew as the unit. P comes from relabelling whole
 * crews: in every possible way where there are few enough, and else in seeded random ways.
 */
public abstract class CrewTest {
  /** Covers 17 paired crews, or ten against ten. */
  static final int MOST_EXACT = 200_000;

  static final int RANDOM_DRAWS = 19_999;
  private static final double POWER = 0.8;
  private static final int MOST_CREWS = 10_000;

  /** Sums that are equal on paper differ by rounding. */
  private static final double ROUNDING = 1e-9;

  /**
   * One metric's answer.
   *
   * @param standardised the effect in standard deviations, or a correlation; it may be infinite
   * @param p two-sided: twice the smaller tail
   * @param correctedP for the question's other metrics, and then for the other questions
   */
  public record Result(
      Interval effect, double standardised, int crews, double p, double correctedP) {
    public boolean isFinding() {
      return correctedP < Finding.LEVEL;
    }
  }

  /** What the question makes of one metric, before any relabelling. */
  record Estimate(Interval effect, double standardised, int crews) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Tails(double[] p, double[] stepDown) {}

  /**
   * Tests each metric, and corrects by Westfall and Young's step-down over the largest statistic,
   * which allows for metrics that move together.
   *
   * @param metrics each metric's value in each run; NaN where it has none
   * @param questions how many questions share the 5% (Bonferroni)
   * @return nothing for a metric that too few crews have, or that does not vary
   */
  public final <K> Map<K, Result> test(Map<K, double[]> metrics, int questions) {
    List<K> keys = new ArrayList<>();
    List<double[]> units = new ArrayList<>();
    List<Estimate> estimates = new ArrayList<>();
    metrics.forEach(
        (key, byRun) -> {
          double[] own = units(byRun);
          estimate(own)
              .ifPresent(
                  estimate -> {
                    keys.add(key);
                    units.add(own);
                    estimates.add(estimate);
                  });
        });
    Map<K, Result> results = new LinkedHashMap<>();
    if (keys.isEmpty()) {
      return results;
    }
    int[] anyHas =
        units.stream()
            .flatMapToInt(own -> Arrays.stream(present(own)))
            .distinct()
            .sorted()
            .toArray();
    Tails family = count(units, anyHas);
    for (int m = 0; m < keys.size(); m++) {
      int[] has = present(units.get(m));
      double p =
          has.length == anyHas.length ? family.p()[m] : count(List.of(units.get(m)), has).p()[0];
      double corrected = Math.min(1, questions * Math.max(p, family.stepDown()[m]));
      Estimate estimate = estimates.get(m);
      results.put(
          keys.get(m),
          new Result(estimate.effect(), estimate.standardised(), estimate.crews(), p, corrected));
    }
    return results;
  }

  /**
   * The crews that give an 80% chance of a corrected finding, if the true effect is this one. The
   * metrics count as independent, so it errs on the high side. Empty beyond 10,000.
   */
  public final OptionalInt crewsNeeded(double standardised, int metrics, int questions) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double level =
        normal.inverseCumulativeProbability(1 - Finding.LEVEL / (2.0 * metrics * questions));
    double crews =
        crewsFor(Math.abs(standardised), level, normal.inverseCumulativeProbability(POWER));
    return crews <= MOST_CREWS
        ? OptionalInt.of(Math.max((int) crews, fewestCrews(questions)))
        : OptionalInt.empty();
  }

  /** Whether {@link #test} would have a result for any of these metrics. */
  public final boolean canTest(Collection<double[]> metrics) {
    return metrics.stream().anyMatch(byRun -> estimate(units(byRun)).isPresent());
  }

  /** With fewer crews no values at all can give a finding. */
  public final int fewestCrews(int questions) {
    int crews = 2;
    while (smallestP(crews) * questions >= Finding.LEVEL) {
      crews++;
    }
    return crews;
  }

  /** How the crews are compared, in a few words. */
  public abstract String method();

  /** A metric's numbers as the relabelling takes them; NaN where one is lacking. */
  abstract double[] units(double[] byRun);

  abstract Optional<Estimate> estimate(double[] units);

  /** The labels of these units, as they were. */
  abstract double[] labels(int[] kept);

  /** Gives each relabelling of these units, in one array that it reuses. True if it gave all. */
  abstract boolean relabel(int[] kept, Consumer<double[]> sink);

  /** A whole number, from the normal deviates of the level and of the power. */
  abstract double crewsFor(double standardised, double level, double power);

  abstract double smallestP(int crews);

  /** About a standard normal by chance, so that metrics can be set against each other. */
  double statistic(double[] units, double[] labels) {
    return correlation(units, labels) * Math.sqrt(presentCount(units) - 1.0);
  }

  /** Pearson's r over the places where {@code values} has a number; 0 if either is constant. */
  static double correlation(double[] values, double[] labels) {
    double meanValue = 0;
    double meanLabel = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        meanValue += values[i];
        meanLabel += labels[i];
      }
    }
    int count = presentCount(values);
    meanValue /= count;
    meanLabel /= count;
    double products = 0;
    double valueSquares = 0;
    double labelSquares = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        products += (values[i] - meanValue) * (labels[i] - meanLabel);
        valueSquares += (values[i] - meanValue) * (values[i] - meanValue);
        labelSquares += (labels[i] - meanLabel) * (labels[i] - meanLabel);
      }
    }
    return products == 0 ? 0 : products / Math.sqrt(valueSquares * labelSquares);
  }

  static int[] present(double[] values) {
    return IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
  }

  static double[] pick(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
  }

  static boolean varies(double[] values) {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  /** Seeded, so that a study always gives the same p. */
  static SplittableRandom random() {
    return new SplittableRandom(1);
  }

  static void shuffle(double[] values, SplittableRandom random) {
    for (int i = values.length - 1; i > 0; i--) {
      swap(values, i, random.nextInt(i + 1));
    }
  }

  static void swap(double[] values, int i, int j) {
    double kept = values[i];
    values[i] = values[j];
    values[j] = kept;
  }

  /** Gives each distinct order of the labels once, in lexical order. */
  static void everyOrder(double[] labels, Consumer<double[]> sink) {
    double[] order = labels.clone();
    Arrays.sort(order);
    while (true) {
      sink.accept(order);
      int pivot = order.length - 2;
      while (pivot >= 0 && order[pivot] >= order[pivot + 1]) {
        pivot--;
      }
      if (pivot < 0) {
        return;
      }
      int next = order.length - 1;
      while (order[next] <= order[pivot]) {
        next--;
      }
      swap(order, pivot, next);
      Arrays.sort(order, pivot + 1, order.length);
    }
  }

  private static int presentCount(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count;
  }

  private Tails count(List<double[]> allUnits, int[] kept) {
    double[][] units = allUnits.stream().map(own -> pick(own, kept)).toArray(double[][]::new);
    double[] labels = labels(kept);
    double[] observed = Arrays.stream(units).mapToDouble(own -> statistic(own, labels)).toArray();
    int[] weakestFirst =
        IntStream.range(0, units.length)
            .boxed()
            .sorted(Comparator.comparingDouble(m -> Math.abs(observed[m])))
            .mapToInt(m -> m)
            .toArray();
    long[] above = new long[units.length];
    long[] below = new long[units.length];
    long[] outdone = new long[units.length];
    long[] total = {0};
    Consumer<double[]> tally =
        relabelled -> {
          total[0]++;
          double largest = 0;
          for (int m : weakestFirst) {
            double statistic = statistic(units[m], relabelled);
            largest = Math.max(largest, Math.abs(statistic));
            above[m] += statistic >= observed[m] - ROUNDING ? 1 : 0;
            below[m] += statistic <= observed[m] + ROUNDING ? 1 : 0;
            outdone[m] += largest >= Math.abs(observed[m]) - ROUNDING ? 1 : 0;
          }
        };
    if (!relabel(kept, tally)) {
      tally.accept(labels); // The true labels are one of the draws, so p is never 0.
    }
    Tails tails = new Tails(new double[units.length], new double[units.length]);
    double soFar = 0;
    for (int rank = units.length - 1; rank >= 0; rank--) {
      int m = weakestFirst[rank];
      soFar = Math.max(soFar, (double) outdone[m] / total[0]);
      tails.stepDown()[m] = soFar;
      tails.p()[m] = Math.min(1, 2.0 * Math.min(above[m], below[m]) / total[0]);
    }
    return tails;
  }
}

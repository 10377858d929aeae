package org.crewsync.analysis.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.crewsync.core.metric.Estimate;

/**
 * Spearman's correlation of a metric with a rating, over runs. A crew's runs are relabelled as one:
 * its mean rank goes to another crew, and its runs' departures from that mean keep or change their
 * sign together. So more runs of the same crews never count as more crews.
 */
public final class RankCorrelation extends CrewTest {
  private static final int FEWEST_CREWS = 4;
  private static final double NORMAL_95 = 1.959963984540054;

  private final List<String> crews;
  private final double[] ratings;

  /** Each run's crew and rating; NaN where it was not rated. */
  public RankCorrelation(List<String> crews, double[] ratings) {
    this.crews = List.copyOf(crews);
    this.ratings = ratings.clone();
  }

  @Override
  public String method() {
    return "rank correlation";
  }

  @Override
  double[] units(double[] byRun) {
    double[] ranks = new double[byRun.length];
    Arrays.setAll(ranks, run -> Double.isNaN(ratings[run]) ? Double.NaN : byRun[run]);
    int[] present = present(ranks);
    double[] ranked = rank(pick(ranks, present));
    for (int i = 0; i < present.length; i++) {
      ranks[present[i]] = ranked[i];
    }
    return ranks;
  }

  /** The interval is Fisher's, with Bonett and Wright's variance for as many crews as there are. */
  @Override
  Optional<Estimate> estimate(double[] units) {
    int[] present = present(units);
    double n = Arrays.stream(crewNumbers(present)).max().orElse(-1) + 1;
    if (n < FEWEST_CREWS || !varies(pick(units, present)) || !varies(labels(present))) {
      return Optional.empty();
    }
    double rho = Math.max(-1, Math.min(1, correlation(pick(units, present), labels(present))));
    // A perfect order would give an interval of no width, so it counts as half a swap from perfect.
    double highest = 1 - 6 / (Math.pow(present.length, 3) - present.length);
    double centre = FastMath.atanh(Math.max(-highest, Math.min(highest, rho)));
    double reach = NORMAL_95 * Math.sqrt((1 + rho * rho / 2) / (n - 3));
    Interval interval =
        new Interval(
            rho,
            Math.min(rho, Math.tanh(centre - reach)),
            Math.max(rho, Math.tanh(centre + reach)));
    return Optional.of(new Estimate(interval, rho, (int) n));
  }

  @Override
  double[] labels(int[] kept) {
    return rank(pick(ratings, kept));
  }

  @Override
  boolean relabel(int[] kept, Consumer<double[]> sink) {
    double[] ranks = labels(kept);
    int[] crew = crewNumbers(kept);
    double[] means = new double[Arrays.stream(crew).max().orElseThrow() + 1];
    if (means.length == kept.length
        && CombinatoricsUtils.factorialLog(kept.length) <= Math.log(MOST_EXACT)) {
      everyOrder(ranks, sink);
      return true;
    }
    Arrays.setAll(
        means,
        c ->
            StatUtils.mean(
                pick(
                    ranks,
                    IntStream.range(0, crew.length).filter(run -> crew[run] == c).toArray())));
    SplittableRandom random = random();
    double[] dealt = means.clone();
    double[] signs = new double[means.length];
    double[] labels = new double[kept.length];
    for (int draw = 0; draw < RANDOM_DRAWS; draw++) {
      shuffle(dealt, random);
      Arrays.setAll(signs, c -> random.nextBoolean() ? 1 : -1);
      Arrays.setAll(
          labels, run -> dealt[crew[run]] + signs[crew[run]] * (ranks[run] - means[crew[run]]));
      sink.accept(labels);
    }
    return false;
  }

  @Override
  double crewsFor(double rho, double level, double power) {
    return Math.ceil((1 + rho * rho / 2) * Math.pow((level + power) / FastMath.atanh(rho), 2) + 3);
  }

  @Override
  double smallestP(int crews) {
    return 2 / CombinatoricsUtils.factorialDouble(crews);
  }

  private int[] crewNumbers(int[] runs) {
    List<String> distinct = Arrays.stream(runs).mapToObj(crews::get).distinct().toList();
    return Arrays.stream(runs).map(run -> distinct.indexOf(crews.get(run))).toArray();
  }

  /** Adding zero makes -0.0 tie with 0.0. */
  private static double[] rank(double[] values) {
    return values.length == 0
        ? values
        : new NaturalRanking().rank(Arrays.stream(values).map(value -> value + 0.0).toArray());
  }
}

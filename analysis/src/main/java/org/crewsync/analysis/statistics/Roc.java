package org.crewsync.analysis.statistics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** How well one number tells poor episodes from good ones. */
public final class Roc {
  private static final int RESAMPLES = 2_000;

  /** One rated episode's number. */
  public record Episode(String crew, boolean poor, double value) {}

  /** Flags what lies strictly beyond a level. */
  public record Threshold(double level, boolean below) {
    public boolean flags(double value) {
      return below ? value < level : value > level;
    }
  }

  /** What some way of flagging made of the episodes. */
  public record Tally(int poor, int found, int good, int falseAlarms) {
    public static final Tally EMPTY = new Tally(0, 0, 0, 0);

    public Tally plus(boolean isPoor, boolean flagged) {
      int one = flagged ? 1 : 0;
      return isPoor
          ? new Tally(poor + 1, found + one, good, falseAlarms)
          : new Tally(poor, found, good + 1, falseAlarms + one);
    }

    public double foundShare() {
      return (double) found / poor;
    }

    public double falseShare() {
      return (double) falseAlarms / good;
    }
  }

  private final List<Episode> episodes;

  public Roc(List<Episode> episodes) {
    this.episodes = episodes.stream().sorted(Comparator.comparingDouble(Episode::value)).toList();
  }

  public boolean hasBothKinds() {
    return episodes.stream().map(Episode::poor).distinct().count() == 2;
  }

  /**
   * The chance that a poor episode is lower than a good one; ties count half. The interval comes
   * from resampling whole crews.
   */
  public Interval area() {
    List<String> crews = crews();
    int[] crewOf = episodes.stream().mapToInt(episode -> crews.indexOf(episode.crew())).toArray();
    SplittableRandom random = CrewTest.random();
    double[] areas =
        IntStream.range(0, crews.size() < 3 ? 0 : RESAMPLES)
            .mapToDouble(
                unused -> {
                  int[] times = new int[crews.size()];
                  random.ints(times.length, 0, times.length).forEach(crew -> times[crew]++);
                  return area(i -> times[crewOf[i]]);
                })
            .filter(Double::isFinite)
            .toArray();
    return new Interval(
        area(i -> 1), StatUtils.percentile(areas, 2.5), StatUtils.percentile(areas, 97.5));
  }

  /** What each threshold gives, from the one that flags nothing to the one that flags all. */
  public List<Tally> curve(boolean below) {
    List<Tally> curve = new ArrayList<>();
    sweep((level, flaggedBelow) -> curve.add(below ? flaggedBelow : opposite(flaggedBelow)));
    if (!below) {
      Collections.reverse(curve);
    }
    return curve;
  }

  /**
   * The level, halfway between two values, at which the share found most exceeds the share of false
   * alarms (Youden). Nothing if no level does better than chance.
   */
  public Optional<Threshold> best(boolean below) {
    double[] best = {1e-12, Double.NaN};
    sweep(
        (level, tally) -> {
          double gain = (below ? 1 : -1) * (tally.foundShare() - tally.falseShare());
          if (gain > best[0]) {
            best[0] = gain + 1e-12;
            best[1] = level;
          }
        });
    return Double.isNaN(best[1]) ? Optional.empty() : Optional.of(new Threshold(best[1], below));
  }

  /** Whether poor episodes tend to be the lower ones. */
  public boolean poorIsLower() {
    return area(i -> 1) >= 0.5;
  }

  /** Judges each crew by the side and the level that are best for the other crews. */
  public Tally heldOut() {
    return heldOut(this, this);
  }

  /**
   * The same, where an episode has one number for a level from below and another for one from
   * above. This ROC says which side.
   */
  public Tally heldOut(Roc fromBelow, Roc fromAbove) {
    Tally tally = Tally.EMPTY;
    for (String crew : crews()) {
      boolean below = without(crew).poorIsLower();
      Roc judged = below ? fromBelow : fromAbove;
      Optional<Threshold> threshold = judged.without(crew).best(below);
      for (Episode episode : judged.episodes) {
        if (episode.crew().equals(crew)) {
          tally =
              tally.plus(
                  episode.poor(),
                  threshold.filter(known -> known.flags(episode.value())).isPresent());
        }
      }
    }
    return tally;
  }

  private List<String> crews() {
    return episodes.stream().map(Episode::crew).distinct().sorted().toList();
  }

  private Roc without(String crew) {
    return new Roc(episodes.stream().filter(episode -> !episode.crew().equals(crew)).toList());
  }

  private double area(IntUnaryOperator weight) {
    double poorSoFar = 0;
    double goodSoFar = 0;
    double pairings = 0;
    for (int i = 0; i < episodes.size(); ) {
      double poor = 0;
      double good = 0;
      for (double value = episodes.get(i).value();
          i < episodes.size() && episodes.get(i).value() == value;
          i++) {
        poor += episodes.get(i).poor() ? weight.applyAsInt(i) : 0;
        good += episodes.get(i).poor() ? 0 : weight.applyAsInt(i);
      }
      pairings += good * (poorSoFar + poor / 2);
      poorSoFar += poor;
      goodSoFar += good;
    }
    return pairings / (poorSoFar * goodSoFar);
  }

  /** Raises a level through the values, and tells what lies below it. */
  private void sweep(BiConsumer<Double, Tally> sink) {
    int poor = (int) episodes.stream().filter(Episode::poor).count();
    int good = episodes.size() - poor;
    int found = 0;
    sink.accept(Double.NEGATIVE_INFINITY, new Tally(poor, 0, good, 0));
    for (int i = 0; i < episodes.size(); i++) {
      found += episodes.get(i).poor() ? 1 : 0;
      double next =
          i + 1 < episodes.size() ? episodes.get(i + 1).value() : Double.POSITIVE_INFINITY;
      if (next > episodes.get(i).value()) {
        sink.accept(
            (episodes.get(i).value() + next) / 2, new Tally(poor, found, good, i + 1 - found));
      }
    }
  }

  private static Tally opposite(Tally tally) {
    return new Tally(
        tally.poor(),
        tally.poor() - tally.found(),
        tally.good(),
        tally.good() - tally.falseAlarms());
  }
}

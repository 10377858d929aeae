package org.crewsync.analysis.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.crewsync.alarm.Transition;
import org.crewsync.analysis.statistics.Contrast;
import org.crewsync.analysis.statistics.CrewTest;
import org.crewsync.analysis.statistics.Interval;
import org.crewsync.analysis.statistics.Roc;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.analysis.steps.Step;

/**
 * How well each metric, and the built-in alarm, tell the episodes rated poor from the good ones.
 */
final class RatedEpisodes {
  /** That of a rule which names none. */
  static final Duration RULE_DELAY = Duration.ofSeconds(20);

  /**
   * A rule holds up if it finds this share of poor episodes, and leaves as many good ones alone.
   */
  static final double HOLDS_UP_FROM = 0.7;

  private record Rated(MeasuredRun run, Step step) {}

  /**
   * One metric.
   *
   * @param roc of the episodes' means
   * @param test of each crew's good episodes less its poor ones, if there are crews enough
   * @param byMean with a threshold on the mean, chosen on the other crews
   * @param byRule with an alarm rule's level, chosen on the other crews
   * @param rule the level that is best for all crews
   */
  record Score(
      Measure measure,
      Roc roc,
      Interval area,
      Optional<CrewTest.Result> test,
      Roc.Tally byMean,
      Roc.Tally byRule,
      Optional<Roc.Threshold> rule) {
    boolean holdsUp() {
      return test.filter(CrewTest.Result::isFinding).isPresent()
          && rule.isPresent()
          && byRule.foundShare() >= HOLDS_UP_FROM
          && 1 - byRule.falseShare() >= HOLDS_UP_FROM;
    }
  }

  final List<Score> scores = new ArrayList<>();

  /** Whether {@code TeamworkDegraded} stood at any time in an episode's second half. */
  final Roc.Tally builtIn;

  /** The poor episodes by whose end it had not armed. */
  final long missedUnarmed;

  final Set<String> otherRatings = new TreeSet<>();

  private final List<Rated> episodes = new ArrayList<>();

  RatedEpisodes(List<MeasuredRun> runs, List<Measure> measures) {
    Contrast contrast = new Contrast();
    Roc.Tally alarm = Roc.Tally.EMPTY;
    for (MeasuredRun run : runs) {
      for (Step step : run.log().steps()) {
        if ((step.isGood() || step.isPoor()) && run.series().length(step) >= 0) {
          contrast.add(run.crew(), episodes.size(), step.isGood());
          episodes.add(new Rated(run, step));
          alarm = alarm.plus(step.isPoor(), alarmStood(run.series(), step));
        } else if (!step.rating().isEmpty() && !step.isGood() && !step.isPoor()) {
          otherRatings.add(step.rating());
        }
      }
    }
    builtIn = alarm;
    missedUnarmed =
        episodes.stream().filter(episode -> episode.step().isPoor() && !hadArmed(episode)).count();
    Map<Measure, double[]> means = new LinkedHashMap<>();
    measures.forEach(
        measure ->
            means.put(
                measure,
                episodes.stream().mapToDouble(episode -> mean(episode, measure)).toArray()));
    Map<Measure, CrewTest.Result> tests = contrast.test().test(means, 1);
    for (Measure measure : measures) {
      Roc roc = roc(episode -> mean(episode, measure));
      if (roc.hasBothKinds()) {
        Roc fromBelow = roc(episode -> levelHeld(episode, measure, -1));
        Roc fromAbove = roc(episode -> levelHeld(episode, measure, 1));
        boolean below = roc.poorIsLower();
        scores.add(
            new Score(
                measure,
                roc,
                roc.area(),
                Optional.ofNullable(tests.get(measure)),
                roc.heldOut(),
                roc.heldOut(fromBelow, fromAbove),
                (below ? fromBelow : fromAbove).best(below)));
      }
    }
  }

  /** The best first; of equals, the earlier measure. */
  List<Score> holdingUp() {
    return scores.stream()
        .filter(Score::holdsUp)
        .sorted(
            Comparator.comparingDouble(
                score -> score.byRule().falseShare() - score.byRule().foundShare()))
        .toList();
  }

  private Roc roc(ToDoubleFunction<Rated> value) {
    return new Roc(
        episodes.stream()
            .map(
                episode ->
                    new Roc.Episode(
                        episode.run().crew(),
                        episode.step().isPoor(),
                        value.applyAsDouble(episode)))
            .filter(episode -> Double.isFinite(episode.value()))
            .toList());
  }

  private static double mean(Rated episode, Measure measure) {
    return RunSeries.mean(measure, episode.run().series().within(measure, episode.step()));
  }

  /**
   * The furthest level, below ({@code side} -1) or above (1), beyond which the series stayed for a
   * rule's delay: a rule raises in the episode just if its level is short of this. Infinite if no
   * unbroken stretch is that long.
   */
  private static double levelHeld(Rated episode, Measure measure, int side) {
    List<RunSeries.Window> windows = episode.run().series().within(measure, episode.step());
    long hop = episode.run().series().hop();
    double furthest = Double.NEGATIVE_INFINITY;
    for (int first = 0; first < windows.size(); first++) {
      double held = Double.POSITIVE_INFINITY;
      for (int i = first;
          i < windows.size()
              && (i == first || 2 * (windows.get(i).time() - windows.get(i - 1).time()) < 3 * hop);
          i++) {
        held = Math.min(held, side * windows.get(i).of(measure.field()));
        if (windows.get(i).time() - windows.get(first).time() >= RULE_DELAY.toMillis() - 2) {
          furthest = Math.max(furthest, held);
          break;
        }
      }
    }
    return side * furthest;
  }

  /** An alarm lags its cause, so the first half of an episode still tells of the one before. */
  private static boolean alarmStood(RunSeries run, Step step) {
    long to = Math.min(step.to(), run.end());
    long middle = to - run.length(step) / 2;
    boolean stood = false;
    for (RunSeries.AlarmEvent event : run.alarm()) {
      if (event.time() <= to && event.state().equals(Transition.RAISED.toString())) {
        stood = true;
      } else if (event.time() <= middle && event.state().equals(Transition.CLEARED.toString())) {
        stood = false;
      }
    }
    return stood;
  }

  private static boolean hadArmed(Rated episode) {
    Set<String> armed = Set.of(Transition.ARMED.toString(), Transition.RAISED.toString());
    return episode.run().series().alarm().stream()
        .anyMatch(event -> event.time() <= episode.step().to() && armed.contains(event.state()));
  }
}

package org.crewsync.analysis.study;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.analysis.statistics.Interval;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.core.series.Field;

/** The charts of a study's report. */
final class StudyPlots {
  private static final int MOST_CURVES = 10;

  private final Findings found;

  StudyPlots(Findings found) {
    this.found = found;
  }

  Plot byCondition(Questions.Question question, Measure measure) {
    List<Map<String, Double>> sides =
        question.conditions().stream()
            .<Map<String, Double>>map(
                condition ->
                    found.runs.stream()
                        .filter(
                            run ->
                                run.planned().condition().equals(condition)
                                    && !question.leftOut().contains(run.crew())
                                    && !Double.isNaN(run.mean(measure)))
                        .collect(
                            Collectors.groupingBy(
                                MeasuredRun::crew,
                                LinkedHashMap::new,
                                Collectors.averagingDouble(run -> run.mean(measure)))))
            .toList();
    return twoSides(
        measure.title() + " in " + String.join(" and ", question.conditions()),
        measure,
        question.conditions(),
        sides);
  }

  Plot byRating(String rating, Measure measure) {
    Plot plot = new Plot(measure.title() + " against " + rating, rating, measure.label()).small();
    Map<String, Plot.Series> byCondition = new HashMap<>();
    for (MeasuredRun run : found.runs) {
      Double value = run.planned().ratings().get(rating);
      if (value != null) {
        byCondition
            .computeIfAbsent(
                run.planned().condition(),
                condition -> plot.dots(condition.isEmpty() ? "a run" : "a run in " + condition))
            .add(run.planned().name(), value, run.mean(measure));
      }
    }
    return plot;
  }

  Plot pseudoPairs(Measure measure) {
    return twoSides(
        measure.title() + " of pseudo-pairs and real pairs",
        measure,
        List.of("pseudo-pairs", "real pairs"),
        List.of(
            found.control.byCrew(measure, PseudoPairControl.Row::pseudo),
            found.control.byCrew(measure, PseudoPairControl.Row::real)));
  }

  Plot roc() {
    RatedEpisodes episodes = found.episodes;
    Plot plot =
        new Plot(
                "ROC of each metric over all crews",
                "share of good episodes flagged",
                "share of poor episodes found")
            .square();
    Plot.Series chance = plot.line("");
    chance.add(0, 0);
    chance.add(1, 1);
    for (RatedEpisodes.Score score :
        episodes.scores.subList(0, Math.min(MOST_CURVES, episodes.scores.size()))) {
      boolean below = score.roc().poorIsLower();
      Plot.Series curve = plot.line(score.measure().name() + (below ? " low" : " high"));
      score.roc().curve(below).forEach(tally -> curve.add(tally.falseShare(), tally.foundShare()));
    }
    plot.dots("built-in alarm").add(episodes.builtIn.falseShare(), episodes.builtIn.foundShare());
    return plot;
  }

  /** A dot for each crew on each side, joined where it is the same crew, and each side's mean. */
  private static Plot twoSides(
      String title, Measure measure, List<String> names, List<Map<String, Double>> sides) {
    Plot plot = new Plot(title, "", measure.label()).small().categories(names);
    Plot.Series joins = plot.line("");
    sides
        .get(0)
        .forEach(
            (crew, value) -> {
              joins.add(0, value);
              joins.add(1, sides.get(1).getOrDefault(crew, Double.NaN));
              joins.add(1, Double.NaN);
            });
    Plot.Series crews = plot.dots("a crew");
    Plot.Series means = plot.dots("mean and 95% interval");
    for (int side = 0; side < 2; side++) {
      for (Map.Entry<String, Double> crew : sides.get(side).entrySet()) {
        crews.add(crew.getKey(), side, crew.getValue());
      }
      Interval mean =
          Interval.ofMean(sides.get(side).values().stream().mapToDouble(value -> value).toArray());
      means.add(side == 0 ? -0.15 : 1.15, mean.estimate(), mean.low(), mean.high());
    }
    if (measure.field() == Field.Z) {
      plot.level(0, "chance");
    }
    return plot;
  }
}

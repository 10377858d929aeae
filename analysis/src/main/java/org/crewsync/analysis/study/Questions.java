package org.crewsync.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.crewsync.analysis.statistics.Contrast;
import org.crewsync.analysis.statistics.CrewTest;
import org.crewsync.analysis.statistics.RankCorrelation;
import org.crewsync.core.Text;

/** A study's tests: each metric against the conditions, and against each rating. */
final class Questions {
  private static final int MOST_CONDITIONS = 8;

  /**
   * One question, and each metric's answer.
   *
   * @param against its name in {@code tests.csv}
   * @param conditions the two that it compares, the second less the first; none for a rating
   * @param leftOut crews that its test cannot use
   */
  record Question(
      String against,
      List<String> conditions,
      CrewTest test,
      List<String> leftOut,
      Map<String, CrewTest.Result> results) {
    String title() {
      return conditions.isEmpty() ? against : conditions.get(1) + " less " + conditions.get(0);
    }
  }

  /** Those that any metric could answer. */
  final List<Question> asked = new ArrayList<>();

  /** Why others could not be asked. */
  final List<String> skipped = new ArrayList<>();

  /** {@code metrics} holds each metric's value in each run, with NaN where it has none. */
  Questions(
      List<PlannedRun> runs,
      List<String> conditionOrder,
      List<String> ratings,
      Map<String, double[]> metrics) {
    List<Question> all = new ArrayList<>(contrasts(runs, conditionOrder));
    List<String> crews = runs.stream().map(PlannedRun::crew).toList();
    for (String rating : ratings) {
      double[] values =
          runs.stream()
              .mapToDouble(run -> run.ratings().getOrDefault(rating, Double.NaN))
              .toArray();
      all.add(
          new Question(rating, List.of(), new RankCorrelation(crews, values), List.of(), Map.of()));
    }
    // A question that cannot be answered takes no share of the 5%.
    List<Question> possible =
        all.stream().filter(question -> question.test().canTest(metrics.values())).toList();
    for (Question question : all) {
      if (possible.contains(question)) {
        asked.add(
            new Question(
                question.against(),
                question.conditions(),
                question.test(),
                question.leftOut(),
                question.test().test(metrics, possible.size())));
      } else {
        skipped.add(
            Text.quote(question.title())
                + " is not tested: it needs "
                + (question.conditions().isEmpty()
                    ? "four crews or more, and ratings that differ"
                    : "two crews in each condition"));
      }
    }
  }

  int tests() {
    return asked.stream().mapToInt(question -> question.results().size()).sum();
  }

  long findings() {
    return asked.stream()
        .flatMap(question -> question.results().values().stream())
        .filter(CrewTest.Result::isFinding)
        .count();
  }

  /** For an 80% chance of a corrected finding, were this effect the true one. */
  String crewsNeeded(Question question, double standardised) {
    OptionalInt crews =
        question.test().crewsNeeded(standardised, question.results().size(), asked.size());
    return crews.isPresent() ? Integer.toString(crews.getAsInt()) : "over 10000";
  }

  private List<Question> contrasts(List<PlannedRun> runs, List<String> conditions) {
    if (conditions.size() > MOST_CONDITIONS) {
      skipped.add("the conditions are not tested: there are more than " + MOST_CONDITIONS);
      return List.of();
    }
    List<Question> contrasts = new ArrayList<>();
    for (int a = 0; a < conditions.size(); a++) {
      for (int b = a + 1; b < conditions.size(); b++) {
        List<String> two = List.of(conditions.get(a), conditions.get(b));
        Contrast contrast = new Contrast();
        for (int run = 0; run < runs.size(); run++) {
          if (two.contains(runs.get(run).condition())) {
            contrast.add(runs.get(run).crew(), run, two.get(1).equals(runs.get(run).condition()));
          }
        }
        String against =
            conditions.size() == 2
                ? "condition"
                : "condition: " + two.get(1) + " less " + two.get(0);
        contrasts.add(new Question(against, two, contrast.test(), contrast.leftOut(), Map.of()));
      }
    }
    return contrasts;
  }
}

package org.crewsync.analysis.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.crewsync.analysis.statistics.CrewTest;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.Roc;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.core.text.TextTable;

/** A study's findings in a few sentences and one table, for the terminal and the page alike. */
final class StudyStory {
  /** Cohen's large effects: in standard deviations, and as a correlation. */
  private static final double LARGE_DIFFERENCE = 0.8;

  private static final double LARGE_CORRELATION = 0.5;

  private StudyStory() {}

  static String lead(Findings found) {
    Questions questions = found.questions;
    String size =
        Numbers.count(found.runs.size(), "run") + " of " + Numbers.count(found.crews(), "crew");
    if (questions.asked.isEmpty()) {
      return "In "
          + size
          + " nothing could be tested: that needs two conditions or a rating, and crews enough.";
    }
    return questions.findings() == 0
        ? "In %s, none of %s is a finding after correction. That does not show that there is no effect."
            .formatted(size, Numbers.count(questions.tests(), "test"))
        : "In %s, %s of %s %s after correction."
            .formatted(
                size,
                questions.findings(),
                Numbers.count(questions.tests(), "test"),
                questions.findings() == 1 ? "is a finding" : "are findings");
  }

  static List<String> sentences(Findings found) {
    List<String> sentences = new ArrayList<>();
    if (found.table.simulated()) {
      sentences.add("This study is marked as simulated, so it says nothing about people.");
    }
    found.questions.asked.forEach(question -> sentences.add(answer(found, question)));
    sentences.add(control(found));
    sentences.add(episodes(found));
    return sentences;
  }

  static TextTable tests(Findings found, Questions.Question question) {
    boolean ofRating = question.conditions().isEmpty();
    TextTable table =
        new TextTable(
            2,
            "metric",
            "result",
            (ofRating ? "rank correlation" : "difference") + " (95% interval)",
            ofRating ? "" : "in sd",
            "crews",
            "p",
            "corrected p",
            "crews needed");
    question
        .results()
        .forEach(
            (name, result) ->
                table.add(
                    found.measure(name).label(),
                    result.isFinding()
                        ? (ofRating
                            ? "goes " + (result.effect().estimate() > 0 ? "with it" : "against it")
                            : result.effect().estimate() > 0 ? "higher" : "lower")
                        : "not shown",
                    result.effect().inWords(),
                    ofRating
                        ? ""
                        : Double.isFinite(result.standardised())
                            ? Numbers.fixed(result.standardised(), 2)
                            : TextTable.NO_VALUE,
                    result.crews(),
                    Numbers.probability(result.p()),
                    Numbers.probability(result.correctedP()),
                    found.questions.crewsNeeded(question, result.standardised())));
    return table;
  }

  /** How a question was tested, and what it would take. */
  static String method(Findings found, Questions.Question question) {
    boolean ofRating = question.conditions().isEmpty();
    int crews =
        question.results().values().stream().mapToInt(CrewTest.Result::crews).max().orElseThrow();
    int fewest = question.test().fewestCrews(found.questions.asked.size());
    return "Tested %s%s. %s%s crews would be needed for a large effect (%s).%s"
        .formatted(
            ofRating ? "by " : "",
            question.test().method(),
            crews < fewest
                ? "With fewer than " + fewest + " crews a finding is out of reach. "
                : "",
            found.questions.crewsNeeded(question, ofRating ? LARGE_CORRELATION : LARGE_DIFFERENCE),
            ofRating ? "a correlation of " + LARGE_CORRELATION : LARGE_DIFFERENCE + " sd",
            question.leftOut().isEmpty()
                ? ""
                : " It cannot use the crews " + String.join(", ", question.leftOut()) + ".");
  }

  static String tally(Roc.Tally tally) {
    return "found %s of %s, and raised in %s of %s good ones"
        .formatted(
            tally.found(),
            Numbers.count(tally.poor(), "poor episode"),
            tally.falseAlarms(),
            tally.good());
  }

  static String control(Findings found) {
    PseudoPairControl control = found.control;
    if (control.results.isEmpty()) {
      return "There is no pseudo-pair control: it needs the recordings of two crews in one condition, and a metric of coupling for pairs.";
    }
    Map.Entry<Measure, CrewTest.Result> shown =
        control.results.entrySet().stream()
            .min(Comparator.comparing(entry -> !entry.getValue().isFinding()))
            .orElseThrow();
    CrewTest.Result result = shown.getValue();
    String figures =
        "the %s of real pairs less that of pseudo-pairs is %s, corrected p %s"
            .formatted(
                shown.getKey().label(),
                result.effect().inWords(),
                Numbers.probability(result.correctedP()));
    if (result.isFinding() && result.effect().estimate() > 0) {
      return "People who worked together were more coupled than people who only followed the same script: "
          + figures
          + ".";
    }
    return "Working together was not told from following the same script: "
        + figures
        + (result.crews() < control.fewestCrews
            ? ". That takes " + control.fewestCrews + " crews or more."
            : ".");
  }

  static String episodes(Findings found) {
    RatedEpisodes episodes = found.episodes;
    if (episodes.scores.isEmpty()) {
      return "There is no ROC and no alarm rule: they need episodes rated good and episodes rated poor, long enough to measure.";
    }
    String builtIn =
        " The built-in TeamworkDegraded %s%s."
            .formatted(
                tally(episodes.builtIn),
                episodes.missedUnarmed == 0
                    ? ""
                    : "; in " + episodes.missedUnarmed + " of the poor ones it had not armed");
    return episodes.holdingUp().stream()
            .findFirst()
            .map(
                best ->
                    "A rule on the %s holds up: on crews that its level was not chosen on, it %s."
                        .formatted(best.measure().label(), tally(best.byRule())))
            .orElse(
                "No metric holds up as an alarm on crews that its level was not chosen on, so no rule is written.")
        + builtIn;
  }

  private static String answer(Findings found, Questions.Question question) {
    Map.Entry<String, CrewTest.Result> first = question.results().entrySet().iterator().next();
    CrewTest.Result result = first.getValue();
    List<String> others =
        question.results().entrySet().stream()
            .skip(1)
            .filter(entry -> entry.getValue().isFinding())
            .map(Map.Entry::getKey)
            .toList();
    String label = found.measure(first.getKey()).label();
    return "%s %s, corrected p %s: %s.%s"
        .formatted(
            question.conditions().isEmpty()
                ? "The rank correlation of the " + label + " with " + question.title() + " is"
                : "The "
                    + label
                    + " in "
                    + question.conditions().get(1)
                    + " less that in "
                    + question.conditions().get(0)
                    + " is",
            result.effect().inWords(),
            Numbers.probability(result.correctedP()),
            result.isFinding()
                ? "a finding"
                : "no finding, and an effect of that size would need "
                    + found.questions.crewsNeeded(question, result.standardised())
                    + " crews",
            others.isEmpty()
                ? ""
                : " Findings among the other metrics: " + String.join(", ", others) + ".");
  }
}

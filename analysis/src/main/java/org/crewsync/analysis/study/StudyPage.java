package org.crewsync.analysis.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.Roc;
import org.crewsync.analysis.steps.EventCourses;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.core.text.TextTable;

/** A study's report. */
final class StudyPage {
  private static final String ADVISORY =
      "crewsync is advisory, and no basis for judging an individual. A finding is an association in these crews: talking, moving and blinking also differ between conditions, and can move every metric.";

  /** Every chart, for saving beside the page. */
  final List<Figure> figures = new ArrayList<>();

  private final Findings found;
  private final StudyPlots plots;
  private final Html html;

  StudyPage(Findings found) {
    this.found = found;
    plots = new StudyPlots(found);
    html =
        Html.page(
            (found.table.simulated() ? "Simulated study: " : "Study: ")
                + found.table.file().path().getFileName());
  }

  String write() {
    html.add("<p class='lead'>{}</p>\n<ul class='story'>", StudyStory.lead(found));
    StudyStory.sentences(found).forEach(sentence -> html.add("<li>{}</li>\n", sentence));
    found.warnings.forEach(
        warning ->
            html.add(
                "<li class='caution'>{}</li>\n",
                warning.substring(0, 1).toUpperCase(Locale.ROOT) + warning.substring(1) + "."));
    html.add("</ul>\n<p class='advisory'>{}</p>\n", ADVISORY);
    Map<String, Runnable> sections = new LinkedHashMap<>();
    sections.put("Conditions and ratings", this::writeTests);
    sections.put("Pseudo-pairs", this::writeControl);
    sections.put("Rated episodes", this::writeEpisodes);
    sections.put("Around each kind of event", this::writeCourses);
    sections.put("Runs", this::writeRuns);
    sections.put("Settings", this::writeSettings);
    List<String> titles = List.copyOf(sections.keySet());
    html.add("<nav>");
    titles.forEach(title -> html.add("<a href='#part{}'>{}</a> ", titles.indexOf(title), title));
    html.add("</nav>\n");
    sections.forEach(
        (title, body) -> {
          html.add("<section id='part{}'><h2>{}</h2>\n", titles.indexOf(title), title);
          body.run();
          html.add("</section>\n");
        });
    return html.endPage();
  }

  private void writeTests() {
    html.note(
        "A run gives each metric one number, its mean over the task. P comes from relabelling whole crews. The corrected p allows for every test in this section, and below 0.05 it is a finding; the intervals are not corrected. “Crews needed” gives an 80% chance of a finding if the true effect is the one seen, which a small study tends to overstate. A score is in standard deviations of one 4 s block above chance, and an index is relative to the baseline.");
    for (Questions.Question question : found.questions.asked) {
      html.add(
          "<h3>{}</h3>",
          (question.conditions().isEmpty() ? "Rating: " : "Condition: ") + question.title());
      html.add("<p>{}</p>", StudyStory.method(found, question));
      html.table(StudyStory.tests(found, question));
      List<Measure> plotted =
          question.results().entrySet().stream()
              .filter(
                  entry ->
                      entry.getValue().isFinding()
                          || found.measure(entry.getKey()).rank() < 2
                          || entry.getKey().equals(found.measures.get(0).name()))
              .map(entry -> found.measure(entry.getKey()))
              .toList();
      show(
          plotted.stream()
              .map(
                  measure ->
                      question.conditions().isEmpty()
                          ? plots.byRating(question.against(), measure)
                          : plots.byCondition(question, measure)));
    }
  }

  private void writeControl() {
    PseudoPairControl control = found.control;
    html.add("<p>{}</p>", StudyStory.control(found));
    if (control.results.isEmpty()) {
      return;
    }
    html.note(
        "Each run is played again with every second seat taken from the next crew of its condition, shifted so that the events and phases that both had fall together. Pairs of one seat from each crew never met, so what they share is the script's. The real pairs are the same seats over the same windows. What only one room had, or what the logs miss or mistime, still counts as working together.");
    TextTable table =
        new TextTable(
            1,
            "metric",
            "real pairs",
            "pseudo-pairs",
            "difference (95% interval)",
            "crews",
            "p",
            "corrected p");
    control.results.forEach(
        (measure, result) ->
            table.add(
                measure.label(),
                control.mean(measure, PseudoPairControl.Row::real).inWords(),
                control.mean(measure, PseudoPairControl.Row::pseudo).inWords(),
                result.effect().inWords(),
                result.crews(),
                Numbers.probability(result.p()),
                Numbers.probability(result.correctedP())));
    html.table(table);
    show(control.results.keySet().stream().map(plots::pseudoPairs));
  }

  private void writeEpisodes() {
    RatedEpisodes episodes = found.episodes;
    html.add("<p>{}</p>", StudyStory.episodes(found));
    if (episodes.scores.isEmpty()) {
      return;
    }
    html.note(
        "The area under the ROC is the chance that a poor episode's mean is lower than a good one's; 0.5 is chance, and its interval comes from resampling crews. Each crew is judged by the side and the threshold that are best for the other crews: once on the episode's mean, and once as an alarm rule that must hold for %s s. A metric holds up if good and poor differ with the crew as the unit, and the rule finds %s of the poor episodes and leaves %s of the good ones alone. The built-in alarm counts if it stood in an episode's second half. Episodes too short for a metric are not in its counts."
            .formatted(
                RatedEpisodes.RULE_DELAY.toSeconds(),
                Numbers.percent(RatedEpisodes.HOLDS_UP_FROM),
                Numbers.percent(RatedEpisodes.HOLDS_UP_FROM)));
    TextTable table =
        new TextTable(
            2,
            "metric",
            "holds up",
            "area (95% interval)",
            "corrected p",
            "mean: poor found",
            "mean: good flagged",
            "rule: poor found",
            "rule: good flagged");
    for (RatedEpisodes.Score score : episodes.scores) {
      table.add(
          score.measure().label(),
          score.holdsUp() ? "yes" : "no",
          score.area().inWords(),
          score.test().map(test -> Numbers.probability(test.correctedP())).orElse("too few crews"),
          found(score.byMean()),
          flagged(score.byMean()),
          found(score.byRule()),
          flagged(score.byRule()));
    }
    String none = TextTable.NO_VALUE;
    table.add(
        "built-in TeamworkDegraded",
        none,
        none,
        none,
        none,
        none,
        found(episodes.builtIn),
        flagged(episodes.builtIn));
    html.table(table);
    show(Stream.of(plots.roc()));
    found
        .alarmRules()
        .ifPresent(
            yaml -> {
              html.add("<h3>{}</h3><pre>", StudyFiles.RULES);
              yaml.lines().forEach(line -> html.add("{}\n", line));
              html.add("</pre>\n");
            });
  }

  private static String found(Roc.Tally tally) {
    return tally.found() + " of " + tally.poor();
  }

  private static String flagged(Roc.Tally tally) {
    return tally.falseAlarms() + " of " + tally.good();
  }

  private void writeCourses() {
    EventCourses courses = new EventCourses("crew");
    found.runs.forEach(
        run -> run.log().steps().forEach(step -> courses.add(run.series(), step, run.crew())));
    figures.addAll(courses.write(html, found.measures));
  }

  private void writeRuns() {
    List<Measure> shown =
        found.measures.stream()
            .filter(measure -> measure.isCoupling() || measure.isWorkload())
            .toList();
    TextTable table =
        new TextTable(
            3,
            Stream.concat(
                    Stream.of("run", "crew", "condition", "task", "usable signal", "time coupled"),
                    shown.stream().map(Measure::label))
                .toArray(String[]::new));
    for (MeasuredRun run : found.runs) {
      PlayedRun played = run.played();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  run.planned().name(),
                  run.crew(),
                  run.planned().condition(),
                  Math.round(played.secondsAtWork()) + " s"));
      DoubleStream.of(played.usable(), played.secondsCoupled() / played.secondsAtWork())
          .forEach(
              share ->
                  cells.add(Double.isNaN(share) ? TextTable.NO_VALUE : Numbers.percent(share)));
      shown.stream()
          .mapToDouble(run::mean)
          .forEach(
              mean -> cells.add(Double.isNaN(mean) ? TextTable.NO_VALUE : Numbers.fixed(mean, 2)));
      table.add(cells);
    }
    html.table(table);
    html.note(
        "runs.csv has every metric and the runs that were left out, and steps.csv each run's steps.");
  }

  private void writeSettings() {
    html.add(
        "<p>crewsync {}. A stored shift keeps the settings that it was measured with.</p><div class='settings'>",
        found.info.version());
    found
        .info
        .settings()
        .forEach((key, value) -> html.add("<div><code>{}</code> {}</div>\n", key, value));
    html.add("</div>\n");
  }

  private void show(Stream<Plot> shown) {
    html.add("<div class='halves'>");
    shown.forEach(plot -> plot.write(html).ifPresent(figures::add));
    html.add("</div>\n");
  }
}

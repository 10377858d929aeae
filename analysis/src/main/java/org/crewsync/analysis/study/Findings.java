package org.crewsync.analysis.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.core.Text;
import org.crewsync.historian.RunInfo;

/** All that a study found. The files, the page and the story only read it. */
final class Findings {
  private static final double LITTLE_SIGNAL = 0.5;

  final RunTable table;
  final RunInfo info;
  final Measurements measured;
  final List<MeasuredRun> runs;
  final List<Measure> measures;

  /** In the order of the table. */
  final List<String> conditions;

  final Questions questions;
  final PseudoPairControl control;
  final RatedEpisodes episodes;
  final List<String> warnings = new ArrayList<>();

  Findings(RunTable table, RunInfo info, Measurements measured) {
    this.table = table;
    this.info = info;
    this.measured = measured;
    runs = measured.runs();
    measures = Measure.of(runs.stream().map(MeasuredRun::series).toList());
    // With the bad runs, so that losing one never turns an effect's sign.
    conditions =
        table.runs().stream()
            .map(PlannedRun::condition)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    Map<String, double[]> means = new LinkedHashMap<>();
    measures.forEach(
        measure ->
            means.put(
                measure.name(), runs.stream().mapToDouble(run -> run.mean(measure)).toArray()));
    questions =
        new Questions(
            runs.stream().map(MeasuredRun::planned).toList(), conditions, table.ratings(), means);
    control = new PseudoPairControl(measured.controls(), measures);
    episodes = new RatedEpisodes(runs, measures);
    measured
        .problems()
        .forEach(
            (run, problem) ->
                warnings.add("run " + Text.quote(run.name()) + " is left out: " + problem));
    Stream.of(table.warnings(), questions.skipped, measured.warnings(), control.warnings)
        .forEach(warnings::addAll);
    addWarningsOfRuns();
    if (!episodes.otherRatings.isEmpty()) {
      warnings.add(
          "only episodes rated good or poor enter the ROC, and not those rated "
              + episodes.otherRatings.stream()
                  .limit(5)
                  .map(Text::quote)
                  .collect(Collectors.joining(", ")));
    }
  }

  long crews() {
    return runs.stream().map(MeasuredRun::crew).distinct().count();
  }

  Measure measure(String name) {
    return measures.stream()
        .filter(measure -> measure.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Empty if no metric held up. */
  Optional<String> alarmRules() {
    List<String> phases =
        runs.stream()
            .flatMap(run -> run.series().work().stream())
            .map(RunSeries.PhaseSpan::phase)
            .distinct()
            .toList();
    return Optional.of(episodes.holdingUp())
        .filter(held -> !held.isEmpty())
        .map(held -> AlarmRules.yaml(held, phases, table.simulated()));
  }

  /** A warning that many runs share is given once. */
  private void addWarningsOfRuns() {
    Map<String, List<String>> runsByWarning = new LinkedHashMap<>();
    for (MeasuredRun run : runs) {
      List<String> own = new ArrayList<>(run.played().warnings());
      run.log().warning(run.series().start(), run.series().end()).ifPresent(own::add);
      if (run.played().usable() < LITTLE_SIGNAL) {
        own.add("less than half of the signal was usable");
      }
      String lacking =
          measures.stream()
              .filter(measure -> Double.isNaN(run.mean(measure)))
              .map(Measure::label)
              .collect(Collectors.joining(", "));
      if (!lacking.isEmpty()) {
        own.add("these have no value in the task, so their tests go without: " + lacking);
      }
      if (run.planned().condition().isEmpty() && !conditions.isEmpty()) {
        own.add("no condition is named");
      }
      own.forEach(
          warning ->
              runsByWarning
                  .computeIfAbsent(warning, unused -> new ArrayList<>())
                  .add(Text.quote(run.planned().name())));
    }
    runsByWarning.forEach(
        (warning, names) ->
            warnings.add(
                (names.size() == 1
                        ? "run " + names.get(0)
                        : names.size() == runs.size()
                            ? "every run"
                            : "runs " + String.join(", ", names))
                    + ": "
                    + warning));
  }
}

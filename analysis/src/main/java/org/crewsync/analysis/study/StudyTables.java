package org.crewsync.analysis.study;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.crewsync.alarm.AlarmId;
import org.crewsync.analysis.statistics.CrewTest;
import org.crewsync.analysis.statistics.Interval;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.Roc;
import org.crewsync.analysis.steps.StepTable;
import org.crewsync.core.Text;
import org.crewsync.core.text.CsvWriter;
import org.crewsync.core.text.SavedTable;

/** A study's results as CSV. A table that would have no rows is empty. */
final class StudyTables {
  static final String TASK_SECONDS = "task_seconds";

  private final Findings found;

  StudyTables(Findings found) {
    this.found = found;
  }

  String runs() {
    List<String> heads =
        new ArrayList<>(
            List.of(
                "run", "crew", "condition", TASK_SECONDS, "usable", "coupled_seconds", "coupled"));
    found.measures.forEach(measure -> heads.add(measure.name()));
    for (String rating : found.table.ratings()) {
      // A rated workload stands beside the measured one.
      heads.add(
          heads.contains(SavedTable.fold(rating)) || rating.equals("problem")
              ? rating + " (rating)"
              : rating);
    }
    heads.add("problem");
    return csv(
        heads,
        csv -> {
          for (PlannedRun planned : found.table.runs()) {
            Optional<MeasuredRun> run =
                found.runs.stream().filter(one -> one.planned().equals(planned)).findFirst();
            csv.text(planned.name(), planned.crew(), planned.condition());
            numbers(
                csv,
                run.map(this::summary)
                    .orElseGet(
                        () ->
                            DoubleStream.generate(() -> Double.NaN)
                                .limit(4L + found.measures.size())
                                .toArray()));
            found
                .table
                .ratings()
                .forEach(
                    rating -> numbers(csv, planned.ratings().getOrDefault(rating, Double.NaN)));
            csv.text(Text.oneLine(found.measured.problems().getOrDefault(planned, ""))).endRow();
          }
        });
  }

  String tests() {
    return csv(
        List.of("metric", "against", "effect", "low", "high", "p", "p_corrected"),
        csv -> {
          for (Questions.Question question : found.questions.asked) {
            question
                .results()
                .forEach(
                    (metric, result) -> {
                      Interval effect = result.effect();
                      numbers(
                              csv.text(metric, question.against()),
                              effect.estimate(),
                              effect.low(),
                              effect.high(),
                              result.p(),
                              result.correctedP())
                          .endRow();
                    });
          }
        });
  }

  Optional<String> steps() {
    List<String> heads =
        Stream.concat(
                Stream.of("run", "crew", "condition"), StepTable.csvHeads(found.measures).stream())
            .toList();
    return ifAny(
        heads,
        csv ->
            found.runs.forEach(
                run ->
                    new StepTable(run.series(), run.log(), found.measures)
                        .writeCsv(
                            csv, run.planned().name(), run.crew(), run.planned().condition())));
  }

  Optional<String> pseudoPairs() {
    return ifAny(
        List.of("run", "crew", "condition", "partner_run", "metric", "real", "pseudo"),
        csv -> {
          for (PseudoPairControl.Row row : found.control.rows) {
            PlannedRun host = row.control().host().planned();
            csv.text(
                host.name(),
                host.crew(),
                host.condition(),
                row.control().lender().planned().name(),
                row.measure().name());
            numbers(csv, row.real(), row.pseudo()).endRow();
          }
        });
  }

  Optional<String> roc() {
    return ifAny(
        List.of(
            "metric",
            "area",
            "low",
            "high",
            "p_corrected",
            "mean_found",
            "mean_false",
            "rule_found",
            "rule_false",
            "holds_up"),
        csv -> {
          double none = Double.NaN;
          for (RatedEpisodes.Score score : found.episodes.scores) {
            Interval area = score.area();
            numbers(
                csv.text(score.measure().name()),
                area.estimate(),
                area.low(),
                area.high(),
                score.test().map(CrewTest.Result::correctedP).orElse(none));
            numbers(
                csv,
                score.byMean().foundShare(),
                score.byMean().falseShare(),
                score.byRule().foundShare(),
                score.byRule().falseShare());
            csv.plain(score.holdsUp()).endRow();
          }
          if (!found.episodes.scores.isEmpty()) {
            Roc.Tally alarm = found.episodes.builtIn;
            numbers(
                    csv.text(AlarmId.TEAMWORK_DEGRADED.name()),
                    none,
                    none,
                    none,
                    none,
                    none,
                    none,
                    alarm.foundShare(),
                    alarm.falseShare())
                .text("")
                .endRow();
          }
        });
  }

  private double[] summary(MeasuredRun run) {
    PlayedRun played = run.played();
    return DoubleStream.concat(
            DoubleStream.of(
                played.secondsAtWork(),
                played.usable(),
                played.secondsCoupled(),
                played.secondsCoupled() / played.secondsAtWork()),
            found.measures.stream().mapToDouble(run::mean))
        .toArray();
  }

  private static CsvWriter numbers(CsvWriter csv, double... values) {
    Arrays.stream(values).forEach(value -> csv.number(Numbers.ifFinite(value)));
    return csv;
  }

  private static Optional<String> ifAny(List<String> heads, Consumer<CsvWriter> rows) {
    return Optional.of(csv(heads, rows)).filter(text -> !text.equals(csv(heads, unused -> {})));
  }

  private static String csv(List<String> heads, Consumer<CsvWriter> rows) {
    StringWriter text = new StringWriter();
    rows.accept(new CsvWriter(text, heads.toArray(String[]::new)));
    return text.toString();
  }
}

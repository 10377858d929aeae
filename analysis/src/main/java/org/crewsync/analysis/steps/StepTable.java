package org.crewsync.analysis.steps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.Transition;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.text.CsvWriter;
import org.crewsync.core.text.TextTable;

/** Coupling and workload in each step of a run. Every step has a row, measured or not. */
public final class StepTable {
  /** Those that do not depend on the measures. */
  public static final List<String> FIRST_CSV_HEADS =
      List.of("step", "label", "rating", "from", "seconds");

  private final RunSeries run;
  private final List<Step> steps;
  private final List<Measure> measures;

  public StepTable(RunSeries run, EventLog log, List<Measure> measures) {
    this.run = run;
    this.steps = log.steps();
    this.measures = measures;
  }

  /** For people. {@code moment} words a time. */
  public TextTable text(LongFunction<String> moment, int mostRows) {
    boolean rated = steps.stream().anyMatch(step -> !step.rating().isEmpty());
    List<String> heads =
        new ArrayList<>(rated ? List.of("step", "rating", "remark") : List.of("step", "remark"));
    int textColumns = heads.size();
    heads.addAll(List.of("from", "length"));
    heads.addAll(numberHeads(measures, " "));
    TextTable table = new TextTable(textColumns, heads.toArray(String[]::new));
    for (int i = 0; i < Math.min(mostRows, steps.size()); i++) {
      Step step = steps.get(i);
      List<String> cells = new ArrayList<>(List.of(i + 1 + ". " + step.label()));
      cells.addAll(rated ? List.of(step.rating()) : List.of());
      cells.add(remark(step));
      cells.add(moment.apply(step.from()));
      cells.add(
          run.length(step) < 0 ? TextTable.NO_VALUE : Math.round(run.length(step) / 1e3) + " s");
      numbers(step)
          .forEach(
              number ->
                  cells.add(Double.isNaN(number) ? TextTable.NO_VALUE : Numbers.fixed(number, 2)));
      table.add(cells);
    }
    return table;
  }

  /** The heads of {@link #writeCsv}. */
  public static List<String> csvHeads(List<Measure> measures) {
    return Stream.of(FIRST_CSV_HEADS, numberHeads(measures, "_"), List.of("remark"))
        .flatMap(List::stream)
        .toList();
  }

  /** A row for each step, which begins with these texts. {@code from} is in seconds of the run. */
  public void writeCsv(CsvWriter csv, String... leading) {
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      csv.text(leading).plain(i + 1).text(step.label(), step.rating());
      csv.fixed((step.from() - run.start()) / 1e3, 3).fixed(Math.max(0, run.length(step)) / 1e3, 3);
      numbers(step).forEach(number -> csv.number(Numbers.ifFinite(number)));
      csv.text(remark(step)).endRow();
    }
  }

  private static List<String> numberHeads(List<Measure> measures, String joint) {
    return measures.stream()
        .flatMap(
            measure ->
                measure.isScore()
                    ? Stream.of(measure.label(), measure.name() + " z")
                    : Stream.of(measure.label()))
        .map(head -> head.replace(" ", joint))
        .toList();
  }

  private List<Double> numbers(Step step) {
    List<Double> numbers = new ArrayList<>();
    for (Measure measure : measures) {
      List<RunSeries.Window> windows = run.within(measure, step);
      numbers.add(RunSeries.mean(measure, windows));
      if (measure.isScore()) {
        List<RunSeries.Window> blocks = RunSeries.separate(measure, windows);
        numbers.add(RunSeries.mean(measure, blocks) * Math.sqrt(blocks.size()));
      }
    }
    return numbers;
  }

  private String remark(Step step) {
    if (run.length(step) < 0) {
      return "outside the run";
    }
    List<String> remarks = new ArrayList<>();
    List<Measure> lacking =
        measures.stream().filter(measure -> run.within(measure, step).isEmpty()).toList();
    // Windows end on the hop, so a step a little longer than one may still hold none.
    Map<Boolean, List<Measure>> tooShort =
        lacking.stream()
            .collect(
                Collectors.partitioningBy(
                    measure ->
                        run.length(step)
                            < Math.max(
                                measure.shortest().toMillis(),
                                measure.window().toMillis() + 4_000)));
    addRemark(
        remarks, requireNonNull(tooShort.get(true)), "too short to measure", "too short for ");
    addRemark(remarks, requireNonNull(tooShort.get(false)), "no value", "no value of ");
    if (run.alarm().stream()
        .anyMatch(
            event ->
                event.state().equals(Transition.RAISED.toString())
                    && event.time() >= step.from()
                    && event.time() < step.to())) {
      remarks.add(AlarmId.TEAMWORK_DEGRADED.name() + " raised");
    }
    return String.join("; ", remarks);
  }

  private void addRemark(List<String> remarks, List<Measure> which, String ofAll, String ofSome) {
    if (!which.isEmpty()) {
      remarks.add(
          which.size() == measures.size()
              ? ofAll
              : ofSome + which.stream().map(Measure::name).collect(Collectors.joining(", ")));
    }
  }
}

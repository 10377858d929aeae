package org.crewsync.analysis.analyze;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.analysis.steps.StepTable;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Update;
import org.crewsync.core.text.CsvWriter;

/** What {@code analyze} tells of an event log's steps. With no log it keeps and says nothing. */
final class StepSummary implements CrewListener {
  private static final int MOST_PRINTED = 60;

  private final EventLog log;
  private final RunSeries run;

  StepSummary(List<MetricInfo> metrics, EventLog log) {
    this.log = log;
    run = RunSeries.forSteps(isEmpty() ? List.of() : metrics);
  }

  /** Whether the file is what {@link #writeCsv} makes, and not a table of the analyst's own. */
  static boolean wrote(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    byte[] heads = String.join(",", StepTable.FIRST_CSV_HEADS).getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(heads.length), heads);
    }
  }

  boolean isEmpty() {
    return log.steps().isEmpty();
  }

  @Override
  public void onUpdate(Update update) {
    run.onUpdate(update);
  }

  @Override
  public void onEvent(CrewEvent event) {
    run.onEvent(event);
  }

  void print(Instant end, PrintWriter out, PrintWriter err) {
    if (isEmpty()) {
      return;
    }
    run.endAt(end.toEpochMilli());
    log.warning(run.start(), run.end()).ifPresent(warning -> err.println("warning: " + warning));
    out.println("\nSteps");
    new StepTable(run, log, Measure.of(List.of(run)))
        .text(time -> Math.round((time - run.start()) / 1e3) + " s", MOST_PRINTED)
        .lines("  ")
        .forEach(out::println);
    if (log.steps().size() > MOST_PRINTED) {
      out.println(
          "  and "
              + (log.steps().size() - MOST_PRINTED)
              + " more, which --out writes to steps.csv");
    }
  }

  void writeCsv(Writer out) {
    List<Measure> measures = Measure.of(List.of(run));
    new StepTable(run, log, measures)
        .writeCsv(new CsvWriter(out, StepTable.csvHeads(measures).toArray(String[]::new)));
  }
}

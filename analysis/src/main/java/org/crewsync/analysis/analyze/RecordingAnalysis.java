package org.crewsync.analysis.analyze;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.coupling.Isc;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;
import org.crewsync.supervision.CrewView;
import org.jspecify.annotations.Nullable;

/**
 * Plays a feed through the monitor that a live crew has, and prints a summary.
 *
 * @param folder for the result files, if they are wanted
 * @param err takes the warnings
 */
public record RecordingAnalysis(
    CrewSetup setup,
    RunInfo run,
    EventLog log,
    @Nullable Path folder,
    PrintWriter out,
    PrintWriter err) {
  /** {@code progress} is told the share that is done, and 1 before anything is printed. */
  public void play(CrewFeed feed, DoubleConsumer progress) throws IOException {
    Summary summary = new Summary(setup);
    StepSummary steps = new StepSummary(setup.plan().metrics(), log);
    try (ResultFiles results = folder == null ? null : new ResultFiles(folder, setup, run, log);
        BackgroundListener outputs =
            new BackgroundListener(
                results == null ? List.of(summary, steps) : List.of(summary, steps, results))) {
      CrewMonitor monitor = new CrewMonitor(setup, run.start(), outputs);
      monitor.playAll(feed, () -> progress.accept(feed.progress()));
      progress.accept(1);
      outputs.flush();
      List<String> warnings =
          Stream.of(
                  setup.plan().settings().analysis().warnings(), setup.warnings(), feed.warnings())
              .flatMap(List::stream)
              .toList();
      warnings.forEach(warning -> err.println("warning: " + Text.oneLine(warning)));
      CrewView end = monitor.view();
      if (end.readings().stream().allMatch(reading -> Isc.isDetail(reading.series().metric()))) {
        Duration window =
            setup.plan().metrics().stream()
                .filter(metric -> !Isc.isDetail(metric.name()))
                .map(metric -> metric.name().equals(Isc.NAME) ? Isc.SHORTEST : metric.window())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        throw new InputException(
            "the members have only "
                + Duration.between(end.start(), end.time()).toSeconds()
                + " s of signal together, and a window needs "
                + window.toSeconds()
                + " s");
      }
      summary.print(end, out);
      steps.print(end.time(), out, err);
      if (results != null) {
        results.commit(warnings, steps, end.time());
        err.println(
            "Wrote series.csv, events.csv"
                + (log.steps().isEmpty() ? "" : ", steps.csv")
                + " and report.html to "
                + Text.oneLine(String.valueOf(folder)));
      }
    }
  }
}

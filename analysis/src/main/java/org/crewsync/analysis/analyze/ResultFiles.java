package org.crewsync.analysis.analyze;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.analysis.report.Report;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.LogMarkers;
import org.crewsync.core.InputException;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.EventsCsv;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.SeriesCsv;
import org.crewsync.supervision.CrewSetup;

/** The files of {@code --out}. They replace earlier ones only once the analysis has succeeded. */
final class ResultFiles implements CrewListener, AutoCloseable {
  private static final String STEPS = "steps.csv";

  private final Path folder;
  private final boolean crewOnly;
  private final Map<String, Writer> drafts = new LinkedHashMap<>();
  private final SeriesCsv series;
  private final EventsCsv events;
  private final LogMarkers markers;
  private final Report report;
  private final Writer page;

  ResultFiles(Path folder, CrewSetup setup, RunInfo run, EventLog log) {
    this.folder = folder;
    crewOnly = setup.crewOnly();
    series = new SeriesCsv(open("series.csv"));
    events = new EventsCsv(open("events.csv"));
    page = open("report.html");
    report = new Report(setup.plan(), run, ZoneOffset.UTC);
    markers = new LogMarkers(log, setup.id(), run.start(), events::write);
    if (!log.steps().isEmpty()) {
      report.follow(log, run.start());
    }
  }

  @Override
  public void onUpdate(Update update) {
    markers.dealBefore(update.time());
    series.write(update);
    report.onUpdate(update);
  }

  @Override
  public void onEvent(CrewEvent event) {
    markers.dealBefore(event.time());
    events.write(event);
    report.onEvent(event);
  }

  @Override
  public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
    if (!crewOnly) {
      report.onSignal(member, channels, first, microvolts);
    }
  }

  /** Gives the finished files their names. */
  void commit(List<String> warnings, StepSummary steps, Instant end) throws IOException {
    markers.dealBefore(end);
    if (!steps.isEmpty()) {
      steps.writeCsv(open(STEPS));
    }
    warnings.forEach(report::warn);
    report.write(page);
    series.flush();
    events.flush();
    for (Writer draft : drafts.values()) {
      draft.close();
    }
    for (String name : drafts.keySet()) {
      Files.move(draft(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
    // An earlier run's steps must not pass for this one's.
    if (steps.isEmpty() && StepSummary.wrote(folder.resolve(STEPS))) {
      Files.delete(folder.resolve(STEPS));
    }
  }

  private Writer open(String name) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Writer writer = Files.newBufferedWriter(draft(name));
      drafts.put(name, writer);
      return writer;
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private Path draft(String name) {
    return folder.resolve(name + ".part");
  }

  @Override
  public void close() {
    drafts.forEach(
        (name, writer) -> {
          try (writer) {
            Files.deleteIfExists(draft(name));
          } catch (IOException e) {
            throw InputException.of(folder, e);
          }
        });
  }
}

package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.daemon.Version;
import org.crewsync.daemon.analyze.Deferred;
import org.crewsync.daemon.analyze.Progress;
import org.crewsync.daemon.analyze.ResultFiles;
import org.crewsync.daemon.analyze.Summary;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.daemon.config.ReplaySettings;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;
import org.crewsync.supervision.CrewView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code analyze [ID=]FILE...}: recordings through the pipeline that {@code run} uses. */
@Command(name = "analyze", description = "Analyses recordings, and prints a summary by phase.")
public final class AnalyzeCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "[ID=]FILE",
      arity = "1..*",
      description = "A recording a member, a crew CSV, or an XDF.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Writes series.csv, events.csv and report.html there.")
  private @Nullable Path folder;

  @Option(
      names = "--protocol",
      paramLabel = "PHASES",
      description = "Phases in seconds, such as baseline=90,task=180,rest=90.")
  private @Nullable String protocol;

  @Option(
      names = "--metrics",
      paramLabel = "A,B",
      description = "The metrics to compute, in place of analysis.metrics.")
  private @Nullable String metrics;

  @Option(
      names = "--align",
      paramLabel = "HOW",
      description = "clock (the default), start or trigger.")
  private @Nullable String align;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate, where a file's times are absent or wrong.")
  private @Nullable String rate;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Takes settings, and a crew's id, protocol and seats, from there.")
  private @Nullable Path configFile;

  @Option(
      names = "--crew",
      paramLabel = "ID",
      description = "The crew's id. Default: the configuration's first, or crew1.")
  private @Nullable String crewId;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public Integer call() throws IOException {
    ConfigSource source =
        ConfigSource.offline(configFile, settings.assignments())
            .flag("--metrics", "analysis.metrics", metrics)
            .flag("--align", "files.align", align)
            .flag("--rate", "files.rate", rate);
    Configuration config = source.bind(Configuration.class);
    CrewSettings crew = config.crew(crewId);
    Optional<Protocol> phases =
        Optional.ofNullable(protocol)
            .map(text -> SettingsException.under("--protocol", () -> Protocol.parse(text)));
    List<ReplayFile> recordings = ReplayFile.parseAll(files);
    try (CrewFeed feed = RecordedCrew.open(recordings, readOptions(config, crew))) {
      CrewSetup usual = source.locating(() -> config.setup(crew, feed));
      CrewSetup setup =
          new CrewSetup(usual.plan(), phases.or(usual::protocol), usual.crewOnly(), usual.alarms());
      // A recording with no clock counts from 1970, which nobody will take for its real date.
      Instant start = feed.start().orElse(Instant.EPOCH);
      analyse(feed, setup, config.runInfo(setup, start, Version.number(), files));
    }
    return 0;
  }

  private void analyse(CrewFeed feed, CrewSetup setup, RunInfo run) throws IOException {
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    Summary summary = new Summary(setup);
    try (ResultFiles results = folder == null ? null : new ResultFiles(folder, setup, run);
        Deferred outputs =
            new Deferred(results == null ? List.of(summary) : List.of(summary, results))) {
      CrewMonitor monitor = new CrewMonitor(setup, run.start(), outputs);
      try (Progress progress = new Progress()) {
        monitor.playAll(feed, () -> progress.show(feed.progress()));
      }
      outputs.flush();
      List<String> warnings =
          Stream.of(
                  setup.plan().settings().analysis().warnings(), setup.warnings(), feed.warnings())
              .flatMap(List::stream)
              .toList();
      warnings.forEach(warning -> err.println("warning: " + Text.oneLine(warning)));
      CrewView end = monitor.view();
      if (end.readings().isEmpty()) {
        Duration window =
            setup.plan().metrics().stream()
                .map(MetricInfo::window)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        throw new InputException(
            "the members have only "
                + Duration.between(end.start(), end.time()).toSeconds()
                + " s of signal together, and a window needs "
                + window.toSeconds()
                + " s");
      }
      summary.print(end, requireNonNull(spec).commandLine().getOut());
      if (results != null) {
        results.commit(warnings);
        err.println(
            "Wrote series.csv, events.csv and report.html to "
                + Text.oneLine(String.valueOf(folder)));
      }
    }
  }

  private ReadOptions readOptions(Configuration config, CrewSettings crew) {
    ReplaySettings replay = crew.replay();
    ReadOptions options = replay == null ? config.files() : replay.over(config.files());
    options = align == null ? options : options.withAlign(config.files().align());
    return rate == null ? options : options.withRate(config.files().rate());
  }
}

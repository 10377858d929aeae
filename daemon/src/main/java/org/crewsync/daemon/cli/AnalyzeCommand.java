package org.crewsync.daemon.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.analysis.analyze.RecordingAnalysis;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.RunClock;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.daemon.Version;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code analyze [ID=]FILE...}: recordings through the pipeline that {@code run} uses. */
@Command(name = "analyze", description = "Analyses recordings, and prints a summary by phase.")
public final class AnalyzeCommand extends CliCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "[ID=]FILE",
      arity = "1..*",
      description = "One recording for each member, or one that holds them all.")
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

  @Mixin private EventLogOptions events = new EventLogOptions();

  @Mixin private PlaybackOptions playback = new PlaybackOptions();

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
        playback
            .applyTo(ConfigSource.offline(configFile, settings.assignments()))
            .flag("--metrics", "analysis.metrics", metrics);
    Configuration config = source.bind(Configuration.class);
    CrewSettings crew = config.crew(crewId);
    Optional<Protocol> phases =
        Optional.ofNullable(protocol)
            .map(text -> SettingsException.under("--protocol", () -> Protocol.parse(text)));
    if (folder != null) {
      events.requireApartFrom(Stream.of("events.csv", "steps.csv").map(folder::resolve).toList());
    }
    List<ReplayFile> recordings = ReplayFile.parseAll(files);
    try (CrewFeed feed = RecordedCrew.open(recordings, playback.readOptions(config, crew));
        Progress progress = new Progress()) {
      CrewSetup usual = source.locating(() -> config.setup(crew, feed));
      CrewSetup setup = phases.map(usual::withProtocol).orElse(usual);
      // A recording with no clock counts from 1970, which nobody will take for its real date.
      Instant start = feed.start().orElse(Instant.EPOCH);
      RunInfo run = config.runInfo(setup, start, Version.number(), files);
      EventLog log =
          events.read(config.files(), RunClock.ofRecording(feed.start(), config.files().zone()));
      new RecordingAnalysis(setup, run, log, folder, out(), err()).play(feed, progress::show);
    }
    return 0;
  }
}

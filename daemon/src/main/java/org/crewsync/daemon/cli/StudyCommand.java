package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.analysis.study.Study;
import org.crewsync.analysis.study.StudySite;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.settings.Settings;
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

/** {@code study TABLE}: many crews' runs against their conditions and ratings. */
@Command(
    name = "study",
    description = "Tests the metrics of many crews against conditions and ratings.",
    sortOptions = false)
public final class StudyCommand extends CliCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "TABLE",
      description =
          "One row for each run: run, crew, condition, files (or shift), protocol, events, and any ratings. Paths are relative to it.")
  private @Nullable Path table;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "Writes runs.csv, tests.csv, report.html and more there. A rerun reuses what has not changed.")
  private @Nullable Path folder;

  @Option(
      names = "--metrics",
      paramLabel = "A,B",
      description = "The metrics to test. The fewer, the milder the correction.")
  private @Nullable String metrics;

  @Mixin private PlaybackOptions playback = new PlaybackOptions();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings and seats, and the store that holds the shifts.")
  private @Nullable Path configFile;

  @Option(
      names = "--crew",
      paramLabel = "ID",
      description = "The configured crew whose seats and shifts are meant. Default: the first.")
  private @Nullable String crewId;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public Integer call() throws InterruptedException {
    Configuration config =
        playback
            .applyTo(ConfigSource.offline(configFile, settings.assignments()))
            .flag("--metrics", "analysis.metrics", metrics)
            .bind(Configuration.class);
    CrewSettings crew = config.crew(crewId);
    ReadOptions options = playback.readOptions(config, crew);
    // A run's members are not known before its files are open, and any two give the same metrics.
    CrewSetup anyCrew =
        new CrewSetup(
            CrewPlan.of(crew.id(), List.of("a", "b"), config.pipeline()),
            Optional.ofNullable(crew.protocol()),
            false,
            Settings.defaults(AlarmSettings.class));
    RunInfo info = config.runInfo(anyCrew, Instant.EPOCH, Version.number(), List.of());
    StudySite site =
        new StudySite(
            config,
            crew.id(),
            options,
            info,
            typed -> PeriodOptions.time("shift", typed, ZonedDateTime.now(options.zone())));
    try (Progress progress = new Progress()) {
      new Study(site, requireNonNull(table), requireNonNull(folder), out(), err())
          .run(progress::show);
    }
    return 0;
  }
}

package org.crewsync.daemon.cli;

import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.daemon.config.ReplaySettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * How to read recordings: by these flags, else by the crew's {@code replay}, else by {@code files}.
 */
final class PlaybackOptions {
  @Option(
      names = "--align",
      paramLabel = "HOW",
      description = "How a run's files align: clock (the default), start or trigger.")
  private @Nullable String align;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate, where a file's times are absent or wrong.")
  private @Nullable String rate;

  @Option(
      names = "--split",
      paramLabel = "RANGES",
      description = "The people in one file by its EEG channels, as in 1-32,33-64.")
  private @Nullable String split;

  boolean isGiven() {
    return align != null || rate != null || split != null;
  }

  ConfigSource applyTo(ConfigSource source) {
    return source
        .flag("--align", "files.align", align)
        .flag("--rate", "files.rate", rate)
        .flag("--split", "files.split", split);
  }

  /** For a configuration that the flags have been applied to. */
  ReadOptions readOptions(Configuration config, CrewSettings crew) {
    ReplaySettings replay = crew.replay();
    ReadOptions options = replay == null ? config.files() : replay.over(config.files());
    options = align == null ? options : options.withAlign(config.files().align());
    return rate == null ? options : options.withRate(config.files().rate());
  }
}

package org.crewsync.daemon.cli;

import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.daemon.config.ReplaySettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

  @Mixin private FileOptions file = new FileOptions();

  boolean isGiven() {
    return align != null || file.isGiven();
  }

  ConfigSource applyTo(ConfigSource source) {
    return file.applyTo(source.flag("--align", "files.align", align));
  }

  /** For a configuration that the flags have been applied to. */
  ReadOptions readOptions(Configuration config, CrewSettings crew) {
    ReplaySettings replay = crew.replay();
    ReadOptions options = replay == null ? config.files() : replay.over(config.files());
    options = align == null ? options : options.withAlign(config.files().align());
    return file.hasRate() ? options.withRate(config.files().rate()) : options;
  }
}

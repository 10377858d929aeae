package org.crewsync.daemon.cli;

import org.crewsync.daemon.config.ConfigSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what one file leaves open. */
final class FileOptions {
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
    return rate != null || split != null;
  }

  boolean hasRate() {
    return rate != null;
  }

  ConfigSource applyTo(ConfigSource source) {
    return source.flag("--rate", "files.rate", rate).flag("--split", "files.split", split);
  }
}

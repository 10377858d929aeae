package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --config} and {@code --set}, for commands that work on a daemon's stored data. */
final class ConfigOptions {
  @Option(
      names = "--config",
      required = true,
      paramLabel = "FILE",
      description = "The daemon's configuration.")
  private @Nullable Path file;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  Path file() {
    return requireNonNull(file);
  }

  ConfigSource source() {
    return ConfigSource.read(file(), settings.assignments());
  }

  Configuration load() {
    return source().bind(Configuration.class);
  }
}

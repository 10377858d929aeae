package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.Text;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.settings.Settings;
import org.crewsync.daemon.Crews;
import org.crewsync.daemon.Headsets;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.RetentionPeriod;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.CrewSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code check CONFIG}: all that {@code run} would check, short of starting anything. */
@Command(
    name = "check",
    description = "Validates a configuration, and the recordings and drivers that it names.")
public final class CheckCommand extends CliCommand implements Runnable {
  @Parameters(paramLabel = "CONFIG", description = "The configuration file.")
  private @Nullable Path file;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public void run() {
    ConfigSource source = ConfigSource.read(requireNonNull(file), settings.assignments());
    Configuration config = source.bind(Configuration.class);
    List<CrewRun> crews = new Crews(source, config, HostClock.system()).open();
    config.warnings(crews).forEach(this::warn);
    source.locating(Headsets.check(config)::load).forEach(this::warn);
    out().println("The configuration is valid.");
    for (CrewRun crew : crews) {
      crew.input().close();
      CrewSetup setup = crew.setup();
      out()
          .printf(
              "  %s: members %s; protocol %s; metrics %s%n",
              setup.id(),
              String.join(", ", setup.plan().members()),
              setup.protocol().map(Protocol::toString).orElse("none (starts idle)"),
              String.join(", ", setup.plan().settings().analysis().metrics()));
    }
    Settings.values(config)
        .forEach(
            (key, value) ->
                source
                    .written(key)
                    .ifPresent(
                        written ->
                            inWords(value)
                                .ifPresent(
                                    words ->
                                        out()
                                            .printf(
                                                "  %s: %s is %s%n",
                                                key, Text.oneLine(written), words))));
  }

  /** A bare number is seconds, which is not always what its author had in mind. */
  private static Optional<String> inWords(Object setting) {
    if (setting instanceof RetentionPeriod retention) {
      return retention
          .duration()
          .map(Durations::words)
          .or(() -> Optional.of("ambiguous, so nothing is erased"));
    }
    if (setting instanceof Protocol protocol) {
      return Optional.of(
          protocol.steps().stream()
              .map(
                  step ->
                      step.phase()
                          + step.length()
                              .map(length -> " for " + Durations.words(length))
                              .orElse(" until changed"))
              .collect(Collectors.joining(", then ")));
    }
    return setting instanceof Duration length
        ? Optional.of(Durations.words(length))
        : Optional.empty();
  }
}

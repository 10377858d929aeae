package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.crewsync.core.InputException;
import org.crewsync.daemon.Daemon;
import org.crewsync.daemon.Failure;
import org.crewsync.daemon.RuleReloader;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code run CONFIG}: the daemon. */
@Command(name = "run", description = "Runs the daemon until it is stopped.")
public final class RunCommand extends CliCommand implements Runnable {
  @Parameters(paramLabel = "CONFIG", description = "The configuration file.")
  private @Nullable Path file;

  @Option(
      names = "--exit-when-done",
      description = "Ends once every replay has ended and all is stored.")
  private boolean exitWhenDone;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public void run() {
    Path path = requireNonNull(file);
    ConfigSource source = ConfigSource.read(path, settings.assignments());
    Configuration config = source.bind(Configuration.class);
    if (exitWhenDone && !config.crews().stream().allMatch(CrewSettings::hasAnEnd)) {
      throw new InputException(
          "--exit-when-done needs every crew to be a replay, or a simulation with 'seconds'");
    }
    CompletableFuture<Void> stop = StopSignals.listen();
    try (Daemon daemon = new Daemon(source, config);
        RuleReloader reloader =
            new RuleReloader(path, settings.assignments(), config, daemon.supervision())) {
      reloader.watch();
      out().println(readyLine(daemon));
      awaitEnd(
          daemon,
          exitWhenDone
              ? CompletableFuture.anyOf(
                  stop, daemon.supervision().replaysEnded().thenRunAsync(daemon::awaitStored))
              : stop);
    }
  }

  static String readyLine(Daemon daemon) {
    return ("ready " + String.join(" ", daemon.addresses().values())).strip();
  }

  /** A daemon that has lost a crew ends with a failure, so that its service manager restarts it. */
  static void awaitEnd(Daemon daemon, CompletableFuture<?> end) {
    try {
      if (CompletableFuture.anyOf(end, daemon.supervision().crewDied()).join()
          instanceof Throwable fatal) {
        throw new Failure("a crew has stopped for good: " + fatal);
      }
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    }
  }
}

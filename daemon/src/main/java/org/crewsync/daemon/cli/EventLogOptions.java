package org.crewsync.daemon.cli;

import java.nio.file.Path;
import java.util.List;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.RunClock;
import org.crewsync.analysis.steps.TableFile;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --events} and {@code --events-offset}: a scenario's log. */
final class EventLogOptions {
  @Option(
      names = "--events",
      paramLabel = "LOG",
      description =
          "A table of time, label, and perhaps end and rating. Its entries become markers and steps.")
  private @Nullable Path file;

  @Option(
      names = "--events-offset",
      paramLabel = "OFFSET",
      description =
          "Seconds to add to the log's times, such as -12.5; or its own time at the start, such as 09:30:00.")
  private String offset = "";

  EventLog read(ReadOptions options, RunClock clock) {
    if (file == null && !offset.isEmpty()) {
      throw new InputException("--events-offset needs --events");
    }
    return file == null
        ? EventLog.NONE
        : EventLog.read(new TableFile(file, options), offset, clock);
  }

  /** Refuses a log that one of these would be written over. */
  void requireApartFrom(List<Path> outputs) {
    for (Path output : outputs) {
      if (file != null && TableFile.isSame(file, output)) {
        throw new InputException(
            Text.oneLine(file.toString())
                + ": --out would replace this event log; choose another place");
      }
    }
  }
}

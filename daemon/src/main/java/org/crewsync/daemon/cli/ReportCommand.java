package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.crewsync.analysis.stored.StoredReports;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code report}: the HTML report of a stored period. */
@Command(
    name = "report",
    description = "Writes the HTML report of a stored period.",
    sortOptions = false)
public final class ReportCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The page to write.")
  private @Nullable Path file;

  @Option(names = "--crew", paramLabel = "ID", description = "The crew, if several are stored.")
  private @Nullable String crew;

  @Mixin private PeriodOptions period = new PeriodOptions();

  @Override
  public Integer call() throws IOException {
    Path target = requireNonNull(file);
    Query times = period.query();
    Configuration configuration = config.load();
    // The page is small, and an earlier one must survive a period that cannot be reported.
    StringWriter page = new StringWriter();
    new StoredReports(configuration, period.zone())
        .write(History.open(configuration.dataDir()), crew, times.from(), times.to(), page);
    try {
      Path folder = target.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(target, page.toString());
    } catch (IOException e) {
      throw InputException.of(target, e);
    }
    requireNonNull(spec).commandLine().getErr().println("Wrote " + Text.oneLine(target.toString()));
    return 0;
  }
}

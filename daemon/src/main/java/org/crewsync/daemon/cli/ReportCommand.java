package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.crewsync.analysis.stored.StoredPeriod;
import org.crewsync.analysis.stored.StoredReports;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.verify.PageFile;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code report}: the HTML report of a stored period. */
@Command(
    name = "report",
    description = "Writes the HTML report of a stored period.",
    sortOptions = false)
public final class ReportCommand extends CliCommand implements Callable<Integer> {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The page to write.")
  private @Nullable Path file;

  @Option(names = "--crew", paramLabel = "ID", description = "The crew, if several are stored.")
  private @Nullable String crew;

  @Mixin private PeriodOptions period = new PeriodOptions();

  @Option(
      names = "--shift",
      paramLabel = "WHICH",
      description = "A stored shift as the period: last, current, or a time in it.")
  private @Nullable String shift;

  @Mixin private EventLogOptions events = new EventLogOptions();

  @Override
  public Integer call() throws IOException {
    Path target = requireNonNull(file);
    if (shift != null && period.isGiven()) {
      throw new InputException("give either --shift, or --from and --to");
    }
    events.requireApartFrom(List.of(target));
    Query times = period.query();
    Configuration configuration = config.load();
    History history = History.open(configuration.dataDir());
    if (shift != null) {
      times = StoredPeriod.ofShift(history, crew, shift, typed -> period.time("--shift", typed));
    }
    // The page is small, and an earlier one must survive a period that cannot be reported.
    StringWriter page = new StringWriter();
    new StoredReports(configuration, period.zone())
        .write(history, crew, times, clock -> events.read(configuration.files(), clock), page);
    PageFile.write(target, page.toString());
    err().println("Wrote " + Text.oneLine(target.toString()));
    return 0;
  }
}

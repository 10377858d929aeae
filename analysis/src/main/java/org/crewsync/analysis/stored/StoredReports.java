package org.crewsync.analysis.stored;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.crewsync.analysis.SiteSettings;
import org.crewsync.analysis.report.RawSignal;
import org.crewsync.analysis.report.Report;
import org.crewsync.core.InputException;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.jspecify.annotations.Nullable;

/**
 * Makes reports from what a daemon with this configuration stored. Safe for any number of threads.
 */
public final class StoredReports {
  private final SiteSettings config;
  private final ZoneId zone;

  /** StoredReports give clock times in {@code zone}. */
  public StoredReports(SiteSettings config, ZoneId zone) {
    this.config = config;
    this.zone = zone;
  }

  /**
   * Writes a crew's report for {@code from <= time < to}, and leaves {@code out} open.
   *
   * @param crew may be left out if only one has anything in the period
   * @throws InputException before anything is written, if there is nothing to report
   */
  public void write(History history, @Nullable String crew, Instant from, Instant to, Writer out)
      throws IOException {
    StoredPeriod period = new StoredPeriod(history, Query.between(from, to), crew);

    List<String> members = period.runs().get(period.runs().size() - 1).members();
    Set<String> warnings = new LinkedHashSet<>();
    RawSignal signal =
        RecordedSignal.of(
            config.recording().folderIn(config.dataDir()), period.crew(), warnings::add);
    Report report =
        new Report(period.crew(), period.runs(), zone, plan(period.crew(), members), signal);
    period.playEarlier(report::onEarlierEvent);
    period.play(report, config.isCrewOnly(period.crew()));
    if (report.isEmpty()) {
      throw new InputException("no values of " + period.crew() + " are stored for this period");
    }
    warnings.forEach(report::warn);
    report.write(out);
  }

  private Optional<CrewPlan> plan(String crew, List<String> members) {
    try {
      return Optional.of(crew)
          .filter(config::hasCrew)
          .map(known -> config.setup(known, members, Map.of()).plan());
    } catch (InputException seatedOtherwiseNow) {
      return Optional.empty();
    }
  }
}

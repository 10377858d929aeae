package org.crewsync.analysis.stored;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crewsync.analysis.SiteSettings;
import org.crewsync.analysis.compare.ComparedWindows;
import org.crewsync.analysis.compare.Comparison;
import org.crewsync.analysis.compare.Sides;
import org.crewsync.core.InputException;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.jspecify.annotations.Nullable;

/** Compares two periods, or two phases of one, from a daemon's journal. */
public final class StoredComparison {
  private final SiteSettings config;
  private final @Nullable String crew;
  private final Consumer<String> onWarning;

  /** The crew may be left out if only one has anything in the first period. */
  public StoredComparison(SiteSettings config, @Nullable String crew, Consumer<String> onWarning) {
    this.config = config;
    this.crew = crew;
    this.onWarning = onWarning;
  }

  /** Windows from both sides of a change of people are tested only with {@code samePeople}. */
  public Comparison compare(Query one, Query other, Sides sides, boolean samePeople) {
    if (sides.shareAPhase() && one.from().isBefore(other.to()) && other.from().isBefore(one.to())) {
      throw new InputException(
          "the two periods overlap, so both would hold the same windows; give each its start and end");
    }
    History history = History.open(config.dataDir());
    StoredPeriod before = new StoredPeriod(history, one, crew);
    StoredPeriod after = new StoredPeriod(history, other, before.crew());
    List<RunInfo> runs = Stream.concat(before.runs().stream(), after.runs().stream()).toList();
    if (runs.stream().map(RunInfo::settings).distinct().count() > 1) {
      onWarning.accept(
          "the settings changed between these runs, which alone can make a difference");
    }
    List<MetricInfo> metrics = runs.stream().flatMap(run -> run.metrics().stream()).toList();
    ComparedWindows first = sides.first(before.toString(), metrics);
    ComparedWindows second = sides.second(after.toString(), metrics);
    boolean crewOnly = config.isCrewOnly(before.crew());
    LongSummaryStatistics times = new LongSummaryStatistics();
    before.updates(crewOnly, first.andThen(timesIn(sides.firstPhase(), times)));
    after.updates(crewOnly, second.andThen(timesIn(sides.secondPhase(), times)));
    Comparison comparison = new Comparison(first, second);
    if (!samePeople) {
      Query compared =
          Query.between(Instant.ofEpochMilli(times.getMin()), Instant.ofEpochMilli(times.getMax()));
      firstChangeOfPeople(history, compared.withCrew(before.crew()))
          .ifPresent(
              time -> {
                onWarning.accept(
                    "a shift or a seat changed at "
                        + time.truncatedTo(ChronoUnit.SECONDS)
                        + ", among the compared windows");
                comparison.takeForDifferentPeople();
              });
    }
    return comparison;
  }

  private static Consumer<Update> timesIn(String phase, LongSummaryStatistics times) {
    return update -> {
      if (update.phase().equals(phase)) {
        times.accept(update.time().toEpochMilli());
      }
    };
  }

  private static Optional<Instant> firstChangeOfPeople(History history, Query period) {
    List<Instant> changes = new ArrayList<>();
    history.events(
        period,
        event -> {
          if (ShiftChange.changesPeople(event)) {
            changes.add(event.time());
          }
        });
    return changes.stream().findFirst();
  }
}

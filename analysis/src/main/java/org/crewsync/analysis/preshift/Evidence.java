package org.crewsync.analysis.preshift;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.crewsync.analysis.preshift.Verdict.Outcome;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** The crew's z in windows of one check that do not overlap, and the verdict that they support. */
final class Evidence {
  /** The levels below were measured for this metric alone. */
  private static final Series WATCHED = new Series("bicoherence", Scope.CREW);

  private static final double LEAST_RISE_IN_Z = 2;
  private static final int LEAST_TASK_WINDOWS = 3;
  private static final int LEAST_QUIET_WINDOWS = 2;

  private final Optional<Duration> window;
  private final Instant started;
  private final List<Double> task = new ArrayList<>();
  private final List<Double> quiet = new ArrayList<>();
  private final IscEvidence isc = new IscEvidence();
  private boolean interference;
  private Instant nextWindowEnds;
  private String taskTrouble = "";
  private String quietTrouble = "";

  Evidence(List<MetricInfo> metrics, Instant started) {
    this.window =
        metrics.stream()
            .filter(metric -> metric.name().equals(WATCHED.metric()))
            .map(MetricInfo::window)
            .findFirst();
    this.started = started;
    this.nextWindowEnds = started;
  }

  void add(Update update) {
    boolean inTask = update.phase().equals(Phases.TASK);
    for (MemberStatus member : update.members()) {
      if (!member.problem().isEmpty()) {
        String trouble = " (" + member.id() + ": " + member.problem() + ")";
        taskTrouble = inTask ? trouble : taskTrouble;
        quietTrouble = inTask ? quietTrouble : trouble;
      }
    }
    update
        .reading(new Series(Isc.BLOCK, Scope.CREW))
        .filter(block -> block.withinPhase() && speaksForAll(update, block))
        .ifPresent(block -> isc.add(block, inTask));
    Reading crew = update.reading(WATCHED).orElse(null);
    if (window.isPresent()
        && crew != null
        && crew.withinPhase()
        && crew.z().isPresent()
        && !update.time().isBefore(nextWindowEnds)
        && speaksForAll(update, crew)) {
      (inTask ? task : quiet).add(crew.z().getAsDouble());
      nextWindowEnds = update.time().plus(window.get());
    }
  }

  /** A missing member would go unjudged, and a wrong clock hides coupling. */
  private static boolean speaksForAll(Update update, Reading crew) {
    if (update.members().stream().anyMatch(member -> !member.clock().problem().isEmpty())) {
      return false;
    }
    List<Reading> parts =
        update.readings().stream()
            .filter(
                part -> part.series().metric().equals(crew.series().metric()) && !part.equals(crew))
            .toList();
    return crew.quality() == Quality.GOOD
        || (!parts.isEmpty() && parts.stream().allMatch(part -> part.z().isPresent()));
  }

  void onInterference() {
    interference = true;
  }

  Verdict judge(Instant end) {
    return interference
        ? inconclusive(end, "the headsets picked up shared interference")
        : isc.improve(judgeBicoherence(end), window.isPresent());
  }

  private Verdict judgeBicoherence(Instant end) {
    if (window.isEmpty()) {
      return inconclusive(end, WATCHED.metric() + " is not among analysis.metrics");
    }
    if (task.size() < LEAST_TASK_WINDOWS) {
      return inconclusive(end, tooFew("the task", task, LEAST_TASK_WINDOWS) + taskTrouble);
    }
    double z = median(task);
    String found =
        "the crew's median z in the task was %s over %s windows".formatted(format(z), task.size());
    if (z < Coupled.CHANCE_Z) {
      return verdict(end, Outcome.NO_COUPLING, found + ", which is what strangers give");
    }
    if (z < Coupled.FROM_Z) {
      return verdict(
          end, Outcome.INCONCLUSIVE, found + ", between chance (below 2) and coupling (from 5)");
    }
    if (quiet.size() < LEAST_QUIET_WINDOWS) {
      String lack = tooFew("baseline and rest", quiet, LEAST_QUIET_WINDOWS) + quietTrouble;
      return verdict(end, Outcome.INCONCLUSIVE, found + ", but " + lack);
    }
    double atRest = median(quiet);
    if (atRest >= Coupled.FROM_Z || z - atRest < LEAST_RISE_IN_Z) {
      return verdict(
          end,
          Outcome.INCONCLUSIVE,
          "%s, but %s in baseline and rest too: look for interference or a stimulus that all share"
              .formatted(found, format(atRest)));
    }
    return verdict(
        end, Outcome.COUPLED, found + ", against " + format(atRest) + " in baseline and rest");
  }

  Verdict inconclusive(Instant end, String reason) {
    return new Verdict(started, end, Outcome.INCONCLUSIVE, reason, OptionalDouble.empty());
  }

  private Verdict verdict(Instant end, Outcome outcome, String reason) {
    return new Verdict(started, end, outcome, reason, OptionalDouble.of(median(task)));
  }

  private static String tooFew(String where, List<Double> windows, int needed) {
    return "%s had %s of the %s separate windows needed with usable signal from everyone"
        .formatted(where, windows.size(), needed);
  }

  private static double median(List<Double> values) {
    return new Median().evaluate(values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Rounds down, so that 4.97 does not read as the level that it missed. */
  static String format(double z) {
    return String.format(Locale.ROOT, "%.1f", Math.floor(z * 10) / 10);
  }
}

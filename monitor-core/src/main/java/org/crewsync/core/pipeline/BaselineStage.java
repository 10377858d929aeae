package org.crewsync.core.pipeline;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.baseline.Baseline;
import org.crewsync.core.baseline.BaselineCapture;
import org.crewsync.core.metric.Workload;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.ChannelLabels;
import org.jspecify.annotations.Nullable;

/** Keeps the crew's baseline: captures it in the baseline phase, and says what became of it. */
final class BaselineStage {

  private final CrewPlan plan;
  private final List<Series> series;
  private final Announcer announcer;
  private final Map<String, List<String>> channels = new HashMap<>();
  private final Map<String, String> spoiledBy = new LinkedHashMap<>();
  private final Set<Series> unmeasurable = new HashSet<>();
  private @Nullable Baseline baseline;
  private @Nullable BaselineCapture capture;

  BaselineStage(CrewPlan plan, List<Series> series, Announcer announcer) {
    this.plan = plan;
    this.series = series;
    this.announcer = announcer;
  }

  Optional<Baseline> baseline() {
    return Optional.ofNullable(baseline).filter(present -> !present.levels().isEmpty());
  }

  OptionalDouble index(Series of, double value) {
    return baseline == null ? OptionalDouble.empty() : baseline.index(of, value);
  }

  void restore(Baseline stored) {
    Map<String, String> present = plan.baselineSettings();
    Optional<String> changed =
        Stream.concat(present.keySet().stream(), stored.settings().keySet().stream().sorted())
            .filter(key -> !Objects.equals(present.get(key), stored.settings().get(key)))
            .findFirst();
    if (changed.isPresent()) {
      announcer.baseline(
          Scope.CREW, "discarded", "the stored baseline was taken with another " + changed.get());
    } else {
      baseline = stored;
      announcer.baseline(Scope.CREW, "restored", "taken at " + stored.captured());
    }
  }

  void onChannels(String member, List<String> labels) {
    onChannels(member, member, labels);
  }

  /** With no sites the member has no workload, and so no baseline of it can fail. */
  void onWorkloadSites(String member, List<String> labels) {
    Series workload = new Series(Workload.NAME, new Scope.Member(member));
    if (labels.isEmpty()) {
      unmeasurable.add(workload);
    } else {
      unmeasurable.remove(workload);
    }
    onChannels(member, Baseline.workloadKey(member), labels);
  }

  private void onChannels(String member, String key, List<String> labels) {
    List<String> electrodes = labels.stream().map(ChannelLabels::electrode).toList();
    List<String> before = channels.put(key, electrodes);
    if (capture != null && before != null && !before.equals(electrodes)) {
      begin(); // Windows from two sets of channels must not be averaged.
    }
    if (baseline != null && !baseline.channels().getOrDefault(key, electrodes).equals(electrodes)) {
      baseline = baseline.without(member);
      announcer.baseline(
          new Scope.Member(member),
          "discarded",
          member + "'s baseline was taken on other channels");
    }
  }

  /** Drops the baseline, and a capture that is under way. */
  void discard() {
    baseline = null;
    capture = null;
  }

  /** The same for the levels that involve one member. */
  void discard(String member, String why) {
    capture = null;
    if (baseline != null) {
      baseline = baseline.without(member);
      announcer.baseline(new Scope.Member(member), "discarded", why);
    }
  }

  void begin() {
    capture = new BaselineCapture(series);
    spoiledBy.clear();
  }

  void add(Update update, boolean interference) {
    if (capture != null) {
      update.readings().forEach(capture::add);
      for (MemberStatus member : update.members()) {
        if (!member.problem().isEmpty()) {
          spoiledBy.put(member.id(), member.problem());
        } else if (interference) {
          spoiledBy.put(member.id(), "the headsets picked up shared interference");
        }
      }
    }
  }

  /** Ends the capture, if there is one. A series with too few good windows keeps its old level. */
  void end(Instant now) {
    BaselineCapture ended = capture;
    capture = null;
    if (ended == null) {
      return;
    }
    Map<Series, Double> fresh = ended.levels();
    if (!fresh.isEmpty()) {
      Map<Series, Double> levels = new HashMap<>(baseline == null ? Map.of() : baseline.levels());
      Map<String, List<String>> madeOn =
          new HashMap<>(baseline == null ? Map.of() : baseline.channels());
      levels.keySet().retainAll(Set.copyOf(series));
      levels.putAll(fresh);
      madeOn.putAll(channels);
      Instant oldest =
          baseline == null || levels.size() == fresh.size() ? now : baseline.captured();
      baseline = new Baseline(plan.baselineSettings(), madeOn, levels, oldest);
    }
    List<Series> failed =
        ended.failed().stream().filter(one -> !unmeasurable.contains(one)).toList();
    if (failed.isEmpty()) {
      announcer.baseline(Scope.CREW, "captured", "");
      return;
    }
    explainFailure(ended, failed);
    if (!fresh.isEmpty()) {
      announcer.baseline(
          Scope.CREW,
          "partial",
          fresh.size() + " of " + series.size() + " series have a new baseline");
    }
  }

  private void explainFailure(BaselineCapture ended, List<Series> failed) {
    int windows = failed.stream().mapToInt(ended::windows).min().orElseThrow();
    if (windows < BaselineCapture.LEAST_WINDOWS) {
      announcer.baseline(
          Scope.CREW,
          "failed",
          "the phase was too short: it held %s whole windows, and a baseline needs %s"
              .formatted(windows, BaselineCapture.LEAST_WINDOWS));
      return;
    }
    List<String> involved =
        plan.members().stream()
            .filter(member -> involving(failed, member).findAny().isPresent())
            .toList();
    // One bad headset spoils its partners' pairs too, so blame only those who spoiled all theirs.
    long most =
        involved.stream()
            .mapToLong(member -> involving(failed, member).count())
            .max()
            .orElseThrow();
    List<String> worst =
        involved.stream().filter(member -> involving(failed, member).count() == most).toList();
    List<String> withCause = worst.stream().filter(spoiledBy::containsKey).toList();
    for (String member : withCause.isEmpty() ? worst : withCause) {
      long good = involving(failed, member).mapToLong(ended::goodWindows).min().orElseThrow();
      announcer.baseline(
          new Scope.Member(member),
          "failed",
          "%s: %s good windows of the %s needed; %s"
              .formatted(
                  member,
                  good,
                  BaselineCapture.LEAST_WINDOWS,
                  spoiledBy.getOrDefault(member, "a metric had no value")));
    }
  }

  private static Stream<Series> involving(List<Series> all, String member) {
    return all.stream().filter(one -> one.scope().members().contains(member));
  }
}

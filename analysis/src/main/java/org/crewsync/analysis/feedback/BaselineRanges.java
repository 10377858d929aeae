package org.crewsync.analysis.feedback;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.crewsync.core.baseline.BaselineCapture;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.ShiftChange;

/** The least and greatest magnitude of each series, over the windows that make its baseline. */
final class BaselineRanges {
  private final Set<Series> wanted;
  private final Map<Series, DoubleSummaryStatistics> inUse = new HashMap<>();
  private final Map<Series, DoubleSummaryStatistics> growing = new HashMap<>();

  /** With the uncertain windows too: a Muse on a poor link gives no others. */
  private final Map<Series, DoubleSummaryStatistics> fallback = new HashMap<>();

  private final Map<String, List<String>> electrodes = new HashMap<>();

  BaselineRanges(List<Series> series) {
    wanted = Set.copyOf(series);
  }

  Optional<DoubleSummaryStatistics> of(Series series) {
    return Optional.ofNullable(inUse.get(series));
  }

  void onUpdate(Update update) {
    update.members().forEach(this::forgetIfRewired);
    if (!update.phase().equals(Phases.BASELINE)) {
      return;
    }
    for (Reading reading : update.readings()) {
      if (reading.withinPhase() && wanted.contains(reading.series())) {
        reading.value().ifPresent(value -> widen(fallback, reading.series(), value));
        if (reading.quality() == Quality.GOOD) {
          widen(growing, reading.series(), reading.value().orElseThrow());
        }
      }
    }
  }

  private static void widen(
      Map<Series, DoubleSummaryStatistics> ranges, Series series, double value) {
    ranges.computeIfAbsent(series, unused -> new DoubleSummaryStatistics()).accept(Math.abs(value));
  }

  /** Any new phase ends a capture. A series with too few good windows keeps its earlier range. */
  void onEvent(CrewEvent event) {
    if (ShiftChange.changesPeople(event)) {
      List<String> left = Scope.parse(event.scope()).members();
      forget(series -> series.scope().members().containsAll(left));
    } else if (event.kind() == CrewEvent.Kind.PHASE) {
      growing.values().removeIf(range -> range.getCount() < BaselineCapture.LEAST_WINDOWS);
      fallback.values().removeIf(range -> range.getCount() < BaselineCapture.LEAST_WINDOWS);
      inUse.putAll(growing);
      fallback.forEach(inUse::putIfAbsent);
      fallback.clear();
      growing.clear();
    }
  }

  private void forgetIfRewired(MemberStatus member) {
    List<String> labels = member.channels().stream().map(ChannelStatus::label).toList();
    if (labels.isEmpty()) {
      return;
    }
    List<String> before = electrodes.put(member.id(), labels);
    if (before != null && !before.equals(labels)) {
      forget(series -> series.scope().members().contains(member.id()));
    }
  }

  private void forget(Predicate<Series> outdated) {
    List.of(inUse, fallback, growing).forEach(ranges -> ranges.keySet().removeIf(outdated));
  }
}

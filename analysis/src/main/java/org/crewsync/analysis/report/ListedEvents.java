package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.alarm.Transition;
import org.crewsync.core.series.CrewEvent;

/**
 * The events that the report lists: the first ones of each kind, so that none crowds out another.
 */
final class ListedEvents {
  private static final int MOST_OF_A_KIND = 100;

  /** These happen by design, to every member's alarm at once, and ask nothing of anyone. */
  private static final Set<String> ROUTINE =
      Stream.of(Transition.ARMED, Transition.SUPPRESSED, Transition.UNSUPPRESSED)
          .map(Transition::toString)
          .collect(Collectors.toUnmodifiableSet());

  final List<CrewEvent> listed = new ArrayList<>();
  final Spans markers = new Spans();

  private final Map<CrewEvent.Kind, Long> counts = new EnumMap<>(CrewEvent.Kind.class);
  private Optional<CrewEvent> baselineFailure = Optional.empty();

  void add(CrewEvent event) {
    if (event.kind() == CrewEvent.Kind.AUDIT || ROUTINE.contains(event.state())) {
      return;
    }
    if (event.kind() == CrewEvent.Kind.MARKER) {
      markers.add(event.time().toEpochMilli(), event.time().toEpochMilli());
    } else if (event.kind() == CrewEvent.Kind.BASELINE && event.state().equals("failed")) {
      baselineFailure = Optional.of(event);
    }
    if (counts.merge(event.kind(), 1L, Long::sum) <= MOST_OF_A_KIND) {
      listed.add(event);
    }
  }

  long count(CrewEvent.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  long unlisted() {
    return counts.values().stream().mapToLong(Long::longValue).sum() - listed.size();
  }

  /** The latest. */
  Optional<CrewEvent> baselineFailure() {
    return baselineFailure;
  }
}

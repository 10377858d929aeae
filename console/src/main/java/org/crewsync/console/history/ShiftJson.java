package org.crewsync.console.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crewsync.alarm.Transition;
import org.crewsync.console.http.Json;
import org.crewsync.console.live.CrewJson;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.shift.Shift;
import org.crewsync.historian.History;
import org.crewsync.historian.NumberedEvent;
import org.crewsync.historian.TimedStatus;

/** Stored shifts, and the handover summary of one, as the API gives them. */
final class ShiftJson {
  /** Far more alarms than anyone could answer in one. */
  private static final int MOST_EVENTS = 20_000;

  private static final int MOST_MARKERS = 50;
  private static final int UPDATES_AT_ONCE = 2_000;

  private ShiftJson() {}

  static Json of(Shift shift) {
    return Json.object()
        .with("start", shift.start())
        .with("end", shift.end())
        .with("startedBy", shift.started().map(CrewEvent::user))
        .with("note", shift.started().map(CrewEvent::comment).orElse(""))
        .with("endedBy", shift.ended().map(CrewEvent::user))
        .with("handoverNote", shift.ended().map(CrewEvent::comment).orElse(""))
        .with("seatChanges", shift.seatChanges().stream().map(CrewJson::event).toList());
  }

  static Json handover(History history, Shift shift, Duration hop) {
    Predicate<CrewEvent> isRaising =
        event ->
            event.kind() == CrewEvent.Kind.ALARM
                && event.state().equals(Transition.RAISED.toString());
    // A headset's own markers can come by the thousand, and are no message to anyone.
    Predicate<CrewEvent> isTyped =
        event -> event.kind() == CrewEvent.Kind.MARKER && !event.user().isEmpty();
    Map<List<String>, List<CrewEvent>> raisings =
        latest(history, shift.crew(), isRaising, shift.start(), shift.until(), MOST_EVENTS).stream()
            .collect(
                Collectors.groupingBy(
                    event -> List.of(event.name(), event.scope()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return timeSpent(history, shift, hop)
        .with("shift", of(shift))
        .with("alarms", raisings.values().stream().map(ShiftJson::alarm).toList())
        .with(
            "markers",
            latest(history, shift.crew(), isTyped, shift.start(), shift.until(), MOST_MARKERS)
                .stream()
                .map(CrewJson::event)
                .toList());
  }

  /** Each update stands for the hop before it, so time without a daemon is not counted. */
  private static Json timeSpent(History history, Shift shift, Duration hop) {
    Map<String, Duration> states = new LinkedHashMap<>();
    Duration task = Duration.ZERO;
    Duration watched = Duration.ZERO;
    Instant last = shift.start();
    List<TimedStatus> page;
    do {
      page =
          history.statuses(shift.crew(), last.plusMillis(1), shift.until(), false, UPDATES_AT_ONCE);
      for (TimedStatus status : page) {
        Duration length = Collections.min(List.of(hop, Duration.between(last, status.time())));
        last = status.time();
        status.crew().ifPresent(crew -> states.merge(crew.state(), length, Duration::plus));
        if (status.phase().equals(Phases.TASK)) {
          task = task.plus(length);
          watched =
              status.crew().filter(crew -> crew.watching()).isPresent()
                  ? watched.plus(length)
                  : watched;
        }
      }
    } while (page.size() == UPDATES_AT_ONCE);
    List<Json> longestFirst =
        states.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(
                state ->
                    Json.object().with("state", state.getKey()).with("length", state.getValue()))
            .toList();
    return Json.object().with("states", longestFirst).with("task", task).with("watched", watched);
  }

  private static Json alarm(List<CrewEvent> raisings) {
    CrewEvent last = raisings.get(raisings.size() - 1);
    return Json.object()
        .with("name", last.name())
        .with("scope", last.scope())
        .with("raised", raisings.size())
        .with("last", last.time());
  }

  /** Oldest first. */
  private static List<CrewEvent> latest(
      History history,
      String crew,
      Predicate<CrewEvent> wanted,
      Instant from,
      Instant to,
      int most) {
    List<CrewEvent> events =
        new ArrayList<>(
            history.events(crew, wanted, from, to, true, most).stream()
                .map(NumberedEvent::event)
                .toList());
    Collections.reverse(events);
    return events;
  }
}

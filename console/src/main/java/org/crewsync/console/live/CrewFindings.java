package org.crewsync.console.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crewsync.analysis.preshift.PreShiftCheck;
import org.crewsync.analysis.preshift.Verdict;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Update;
import org.crewsync.historian.History;
import org.crewsync.historian.NumberedEvent;
import org.crewsync.historian.Query;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;

/**
 * One crew's latest pre-shift verdict, and what went wrong with its baseline. After a restart they
 * are found again in what is stored, so that they go when that is purged.
 */
final class CrewFindings {
  private static final Duration RECALLED = Duration.ofDays(7);
  private static final int MOST_RECALLED_EVENTS = 1_000;

  /** A check whose phases were set by hand runs a little longer than its protocol. */
  private static final Duration LONGEST_CHECK = Duration.ofMinutes(7);

  /** {@code state} is {@code failed}, {@code partial} or {@code discarded}. */
  record BaselineProblem(Instant time, String state, String reason) {}

  private final List<MetricInfo> metrics;
  private final PreShiftCheck check;
  private volatile Optional<Verdict> verdict = Optional.empty();
  private volatile Optional<BaselineProblem> baselineProblem = Optional.empty();

  CrewFindings(List<MetricInfo> metrics) {
    this.metrics = metrics;
    check = new PreShiftCheck(metrics, found -> verdict = Optional.of(found));
  }

  /** None that is about people who have left. */
  Optional<Verdict> verdict(CrewView view) {
    return verdict.filter(
        found -> view.shift().peopleChanged().filter(found.started()::isBefore).isEmpty());
  }

  Optional<BaselineProblem> baselineProblem(CrewView view) {
    return baselineProblem.filter(
        found -> view.shift().since().filter(found.time()::isBefore).isEmpty());
  }

  void accept(Notice notice) {
    feed(check, notice.updates(), notice.events());
    notice.events().forEach(this::noteBaseline);
    if (notice.view().ended()) {
      check.finish();
    }
  }

  /** Reads what earlier runs left. */
  void recall(History history, CrewView view) {
    Set<CrewEvent.Kind> kinds = Set.of(CrewEvent.Kind.PHASE, CrewEvent.Kind.BASELINE);
    List<CrewEvent> events = new ArrayList<>();
    for (NumberedEvent stored :
        history.events(
            view.id(),
            event -> kinds.contains(event.kind()),
            view.start().minus(RECALLED),
            view.start(),
            true,
            MOST_RECALLED_EVENTS)) {
      events.add(stored.event());
    }
    Collections.reverse(events);
    events.forEach(this::noteBaseline);
    events.removeIf(event -> event.kind() != CrewEvent.Kind.PHASE);

    List<String> names = events.stream().map(CrewEvent::name).toList();
    List<String> wanted =
        PreShiftCheck.PROTOCOL.steps().stream().map(Protocol.Step::phase).toList();
    for (int first = names.size() - wanted.size(); first >= 0 && verdict.isEmpty(); first--) {
      if (names.subList(first, first + wanted.size()).equals(wanted)) {
        Instant began = events.get(first).time();
        List<Update> updates = new ArrayList<>();
        history.updates(
            Query.between(began, began.plus(LONGEST_CHECK)).withCrew(view.id()), updates::add);
        feed(
            new PreShiftCheck(metrics, found -> verdict = Optional.of(found)),
            updates,
            events.subList(first, Math.min(events.size(), first + wanted.size() + 1)));
      }
    }
  }

  /** One capture can fail for several seats, each with an event. */
  private void noteBaseline(CrewEvent event) {
    if (event.kind() != CrewEvent.Kind.BASELINE
        || Set.of("restored", "coupled").contains(event.state())) {
      return;
    }
    String earlier =
        baselineProblem
            .filter(known -> known.time().equals(event.time()))
            .map(known -> known.reason() + "; ")
            .orElse("");
    baselineProblem =
        event.state().equals("captured")
            ? Optional.empty()
            : Optional.of(
                new BaselineProblem(event.time(), event.state(), earlier + event.comment()));
  }

  /** The check wants time order, and an update belongs to the phase that ends with it. */
  private static void feed(PreShiftCheck check, List<Update> updates, List<CrewEvent> events) {
    Deque<Update> waiting = new ArrayDeque<>(updates);
    for (CrewEvent event : events) {
      while (!waiting.isEmpty() && !waiting.getFirst().time().isAfter(event.time())) {
        check.onUpdate(waiting.removeFirst());
      }
      check.onEvent(event);
    }
    waiting.forEach(check::onUpdate);
  }
}

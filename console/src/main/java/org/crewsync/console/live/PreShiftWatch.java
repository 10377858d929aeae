package org.crewsync.console.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.crewsync.analysis.preshift.PreShiftCheck;
import org.crewsync.analysis.preshift.Verdict;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Update;
import org.crewsync.supervision.Notice;

/** Feeds one crew's notices to the pre-shift check, and keeps its latest verdict. */
final class PreShiftWatch {
  private final PreShiftCheck check;
  private volatile Optional<Verdict> latest = Optional.empty();

  PreShiftWatch(List<MetricInfo> metrics) {
    check = new PreShiftCheck(metrics, verdict -> latest = Optional.of(verdict));
  }

  Optional<Verdict> latest() {
    return latest;
  }

  /** The check wants time order, and an update belongs to the phase that ends with it. */
  void accept(Notice notice) {
    Deque<Update> updates = new ArrayDeque<>(notice.updates());
    for (CrewEvent event : notice.events()) {
      while (!updates.isEmpty() && !updates.getFirst().time().isAfter(event.time())) {
        check.onUpdate(updates.removeFirst());
      }
      check.onEvent(event);
    }
    updates.forEach(check::onUpdate);
    if (notice.view().ended()) {
      check.finish();
    }
  }
}

package org.crewsync.supervision;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.core.Text;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.SourceEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gathers what a crew produces in one turn of its thread, to be stored and published together. */
final class Outbox implements CrewListener {
  private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

  private final Traces traces;
  private final CrewListener recorder;
  private final List<Update> updates = new ArrayList<>();
  private final List<CrewEvent> events = new ArrayList<>();
  private final List<AlarmChange> changes = new ArrayList<>();
  private final Set<String> faultyMetrics = new HashSet<>();

  Outbox(Traces traces, CrewListener recorder) {
    this.traces = traces;
    this.recorder = recorder;
  }

  @Override
  public synchronized void onUpdate(Update update) {
    updates.add(update);
  }

  @Override
  public void onEvent(CrewEvent event) {
    synchronized (this) {
      events.add(event);
    }
    recorder.onEvent(event);
    if (event.kind() != CrewEvent.Kind.MARKER && event.kind() != CrewEvent.Kind.AUDIT) {
      String words =
          Stream.of(
                  event.kind().toString(),
                  event.name(),
                  event.scope(),
                  event.state(),
                  event.user(),
                  event.comment())
              .filter(part -> !part.isEmpty() && !part.equals(Scope.CREW.toString()))
              .distinct()
              .collect(Collectors.joining(" "));
      LOG.info("{} at {} s: {}", event.crew(), event.elapsed().toSeconds(), Text.oneLine(words));
    }
  }

  synchronized void onAlarm(AlarmChange change) {
    changes.add(change);
  }

  @Override
  public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
    traces.add(member, channels, microvolts);
    recorder.onSignal(member, channels, first, microvolts);
  }

  @Override
  public void onSkew(String member, SourceEvent.Skew skew) {
    recorder.onSkew(member, skew);
  }

  @Override
  public void onFault(String metric, RuntimeException fault) {
    if (faultyMetrics.add(metric)) {
      LOG.error("The metric {} failed, and has no value while it does", metric, fault);
    }
  }

  synchronized boolean isEmpty() {
    return updates.isEmpty() && events.isEmpty() && changes.isEmpty();
  }

  synchronized Notice drain(CrewView view) {
    Notice notice =
        new Notice(view, List.copyOf(updates), List.copyOf(events), List.copyOf(changes));
    updates.clear();
    events.clear();
    changes.clear();
    return notice;
  }
}

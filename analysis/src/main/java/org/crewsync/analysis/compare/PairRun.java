package org.crewsync.analysis.compare;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.SourceEvent;

/** A pipeline for two people, who may come from different runs. */
final class PairRun {
  private final Deque<Update> updates = new ArrayDeque<>();
  private final String firstId;
  private final String secondId;
  private final Pipeline pipeline;

  PairRun(Seat first, Seat second, PipelineSettings settings, Protocol protocol) {
    firstId = first.id();
    // Two runs may give the same id to different seats.
    secondId =
        second.id().equals(firstId) ? (firstId.equals("other") ? "another" : "other") : second.id();
    Seat renamed =
        new Seat(
            secondId,
            second.label(),
            second.channels(),
            second.reference(),
            second.aliases(),
            second.latency());
    pipeline =
        new Pipeline(
            new CrewPlan("pair", List.of(first, renamed), settings, false),
            Instant.EPOCH,
            CrewListener.ofUpdates(updates::addLast));
    pipeline.follow(protocol, "");
  }

  void acceptFirst(SourceEvent event) {
    pipeline.accept(firstId, event);
  }

  void acceptSecond(SourceEvent event) {
    pipeline.accept(secondId, event);
  }

  void advanceTo(double seconds, boolean isEnd) {
    if (isEnd) {
      pipeline.finish(seconds);
    } else {
      pipeline.advanceTo(seconds);
    }
  }

  boolean hasUpdate() {
    return !updates.isEmpty();
  }

  Update take() {
    return updates.removeFirst();
  }
}

package org.crewsync.core.pipeline;

import java.util.List;
import java.util.function.Consumer;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.SourceEvent;

/** Receives what a crew produces, on the crew's thread, which a live crew must not wait for. */
public interface CrewListener {
  CrewListener NONE = new CrewListener() {};

  /** A listener that wants only the updates. */
  static CrewListener ofUpdates(Consumer<Update> sink) {
    return new CrewListener() {
      @Override
      public void onUpdate(Update update) {
        sink.accept(update);
      }
    };
  }

  default void onUpdate(Update update) {}

  default void onEvent(CrewEvent event) {}

  /**
   * One step of a member's aligned, unfiltered signal, from grid position {@code first} on.
   *
   * @param microvolts by channel, then sample, with NaN where it is missing or stuck. Nobody
   *     changes it, so it may be kept.
   */
  default void onSignal(String member, List<String> channels, long first, double[][] microvolts) {}

  /** A finding on a member's channels. It comes before the step of signal in which it falls. */
  default void onSkew(String member, SourceEvent.Skew skew) {}

  /** A metric threw. Its reading is bad, and the rest go on unless this throws too. */
  default void onFault(String metric, RuntimeException fault) {
    throw fault;
  }

  /** Why the listener is losing what it is given; empty if it is not. */
  default String problem() {
    return "";
  }

  /** Nothing more will come. */
  default void close() {}
}

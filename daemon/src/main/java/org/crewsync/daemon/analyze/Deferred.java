package org.crewsync.daemon.analyze;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.acquisition.Sideline;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.supervision.CrewMonitor;

/** Hands a crew's output to a listener on another thread, in order and at most two batches late. */
public final class Deferred implements CrewMonitor.Listener, AutoCloseable {
  private static final int CALLS_A_BATCH = 256;

  private final Pipeline.Listener listener;
  private final Sideline<Integer> sideline = new Sideline<>("results");
  private List<Runnable> calls = new ArrayList<>();

  public Deferred(Pipeline.Listener listener) {
    this.listener = listener;
  }

  @Override
  public void onUpdate(Update update) {
    defer(() -> listener.onUpdate(update));
  }

  @Override
  public void onEvent(CrewEvent event) {
    defer(() -> listener.onEvent(event));
  }

  @Override
  public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
    defer(() -> listener.onSignal(member, channels, first, microvolts));
  }

  /** Returns once the listener has had everything, or throws what it threw. */
  public void flush() {
    sideline.take();
    calls.forEach(Runnable::run);
    calls.clear();
  }

  private void defer(Runnable call) {
    calls.add(call);
    if (calls.size() == CALLS_A_BATCH) {
      List<Runnable> batch = calls;
      calls = new ArrayList<>();
      sideline.take();
      sideline.start(
          () -> {
            batch.forEach(Runnable::run);
            return batch.size();
          });
    }
  }

  @Override
  public void close() {
    sideline.close();
  }
}

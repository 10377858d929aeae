package org.crewsync.analysis.analyze;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.crewsync.acquisition.BackgroundWorker;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;

/** Hands a crew's output to listeners on another thread, in order and at most two batches late. */
final class BackgroundListener implements CrewListener, AutoCloseable {
  private static final int CALLS_A_BATCH = 256;

  private final List<CrewListener> listeners;
  private final BackgroundWorker<Integer> worker = new BackgroundWorker<>("results");
  private List<Runnable> calls = new ArrayList<>();

  BackgroundListener(List<CrewListener> listeners) {
    this.listeners = listeners;
  }

  @Override
  public void onUpdate(Update update) {
    defer(listener -> listener.onUpdate(update));
  }

  @Override
  public void onEvent(CrewEvent event) {
    defer(listener -> listener.onEvent(event));
  }

  @Override
  public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
    defer(listener -> listener.onSignal(member, channels, first, microvolts));
  }

  /** Returns once the listeners have had everything, or throws what one threw. */
  void flush() {
    worker.take();
    calls.forEach(Runnable::run);
    calls.clear();
  }

  private void defer(Consumer<CrewListener> call) {
    calls.add(() -> listeners.forEach(call));
    if (calls.size() == CALLS_A_BATCH) {
      List<Runnable> batch = calls;
      calls = new ArrayList<>();
      worker.take();
      worker.start(
          () -> {
            batch.forEach(Runnable::run);
            return batch.size();
          });
    }
  }

  @Override
  public void close() {
    worker.close();
  }
}

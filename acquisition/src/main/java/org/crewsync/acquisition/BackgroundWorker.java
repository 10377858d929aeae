package org.crewsync.acquisition;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thread that does one piece of work at a time for its owner, who goes on meanwhile. */
public final class BackgroundWorker<T> implements AutoCloseable {
  private final ExecutorService thread;
  private @Nullable CompletableFuture<T> result;

  public BackgroundWorker(String name) {
    thread = Executors.newSingleThreadExecutor(work -> new Thread(work, name));
  }

  /** The last result must have been taken. */
  public void start(Supplier<T> work) {
    result = CompletableFuture.supplyAsync(work, thread);
  }

  /** Waits for the result, or throws what the work threw. Empty if none was started. */
  public Optional<T> take() {
    Optional<CompletableFuture<T>> started = Optional.ofNullable(result);
    result = null;
    try {
      return started.map(CompletableFuture::join);
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException thrown ? thrown : wrapped;
    }
  }

  /** Waits until the work has let go of what it uses, and leaves its result to be taken. */
  public void settle() {
    if (result != null) {
      result.handle((value, thrown) -> true).join();
    }
  }

  @Override
  public void close() {
    settle();
    result = null;
    thread.shutdown();
  }
}

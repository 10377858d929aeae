package org.crewsync.acquisition.lsl;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.Threads;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.lsl.Discovery;

/** A member's LSL stream and marker streams, each followed by a thread of its own. */
final class LslSource implements Source {
  private final LslSettings settings;
  private final Discovery discovery;
  private final HostClock clock;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  LslSource(LslSettings settings, Discovery discovery, HostClock clock) {
    this.settings = settings;
    this.discovery = discovery;
    this.clock = clock;
  }

  @Override
  public void start(Consumer<SourceEvent> sink) {
    Consumer<SourceEvent> inTurn =
        event -> {
          synchronized (this) {
            sink.accept(event);
          }
        };
    follow(StreamChoice.signal(settings), new SignalReader(settings, clock, inTurn));
    for (String name : settings.markers()) {
      follow(StreamChoice.named(name), new MarkerReader(clock, inTurn));
    }
  }

  private void follow(StreamChoice choice, StreamFollower.Reader reader) {
    threads.add(
        Threads.start("lsl-source", new StreamFollower(discovery, choice, clock, reader)::run));
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
    threads.forEach(thread -> Threads.join(thread, 0));
  }
}

package org.crewsync.acquisition.lsl;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.Text;
import org.crewsync.lsl.Discovery;
import org.crewsync.lsl.FoundStream;
import org.crewsync.lsl.Inlet;
import org.crewsync.lsl.StreamHeader;

/** Keeps one stream connected: finds it, reads it until it breaks, and finds it again. */
final class StreamFollower implements Runnable {
  private static final Duration SEARCH = Duration.ofMillis(900);
  private static final long PAUSE_MILLIS = 500;

  private final Discovery discovery;
  private final StreamChoice choice;
  private final HostClock clock;
  private final Reader reader;
  private String lastCause = "";

  /** What is done with a stream. */
  interface Reader {
    boolean prefers(StreamHeader header);

    /** Reads until the stream breaks or the thread is interrupted, and reports each delivery. */
    void read(Inlet inlet, Runnable delivered) throws IOException;

    /** Called once for each new cause. */
    void lost(String cause);
  }

  StreamFollower(Discovery discovery, StreamChoice choice, HostClock clock, Reader reader) {
    this.discovery = discovery;
    this.choice = choice;
    this.clock = clock;
    this.reader = reader;
  }

  @Override
  public void run() {
    try {
      while (true) {
        attempt();
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      // The source was closed.
    }
  }

  private void attempt() {
    String subject = "";
    try {
      FoundStream stream = choice.pick(discovery.search(SEARCH), reader::prefers);
      subject = "LSL stream " + Text.quote(stream.header().name()) + ": ";
      try (Inlet inlet = Inlet.open(stream, clock::seconds)) {
        reader.read(
            inlet,
            () -> {
              lastCause = "";
              choice.keepTo(stream);
            });
      }
    } catch (IOException | RuntimeException e) {
      String cause = subject + Text.oneLine(Objects.toString(e.getMessage(), e.toString()));
      if (!cause.equals(lastCause) && !Thread.currentThread().isInterrupted()) {
        lastCause = cause;
        reader.lost(cause);
      }
    }
  }
}

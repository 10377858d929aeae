package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.Threads;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.signal.SourceEvent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A headset, read by a child process that is replaced whenever it fails or falls silent. In one
 * process, BrainFlow's lock would let an absent headset stall the others, and a crash end them all.
 */
final class BrainFlowSource implements Source {
  private static final Logger LOG = LoggerFactory.getLogger(BrainFlowSource.class);

  private final BoardPlan plan;
  private final HostClock clock;
  private volatile @Nullable Thread thread;
  private String lastCause = "";
  private double streamedSeconds;

  BrainFlowSource(BoardPlan plan, HostClock clock) {
    this.plan = plan;
    this.clock = clock;
  }

  @Override
  public void start(Consumer<SourceEvent> sink) {
    plan.warning().ifPresent(warning -> LOG.warn("{}", warning));
    thread = Threads.start("brainflow-source", () -> supervise(sink));
  }

  private void supervise(Consumer<SourceEvent> sink) throws InterruptedException {
    BackOff backOff = new BackOff();
    while (true) {
      streamedSeconds = 0;
      try (BoardProcess child = new BoardProcess(plan.request(), plan.patience())) {
        try {
          relay(child, sink);
        } catch (IOException | RuntimeException e) {
          report(e, sink); // Before the child is stopped, which can take seconds.
        }
      } catch (IOException | RuntimeException e) {
        report(e, sink);
      }
      Thread.sleep(backOff.after(streamedSeconds).toMillis());
    }
  }

  private void relay(BoardProcess child, Consumer<SourceEvent> sink) throws IOException {
    String stuck = "the driver did not connect in " + Durations.format(plan.patience());
    RowReader reader =
        new RowReader(
            plan, child.next(BoardMessages.Described.class, plan.patience(), stuck).description());
    Duration silence = plan.settings().silence();
    String silent = "no samples for " + Durations.format(silence);
    double began = Double.NaN;
    while (!Thread.currentThread().isInterrupted()) {
      // Some boards take seconds to send their first sample.
      Duration limit = Double.isNaN(began) ? silence.plusSeconds(5) : silence;
      BoardMessages.Rows batch = child.next(BoardMessages.Rows.class, limit, silent);
      double host = hostTime(batch.nanos());
      List<SourceEvent> events = reader.read(batch.rows(), batch.unixSeconds(), host);
      if (Double.isNaN(began)) {
        began = host;
        lastCause = "";
        sink.accept(new SourceEvent.Opened(reader.stream()));
      }
      streamedSeconds = host - began;
      events.forEach(sink);
    }
  }

  /** Reads the two clocks again if the thread was held up between them. */
  private double hostTime(long nanos) {
    for (int attempt = 1; ; attempt++) {
      long before = System.nanoTime();
      double now = clock.seconds();
      if (System.nanoTime() - before < 50_000 || attempt == 5) {
        return now - (before - nanos) / 1e9;
      }
    }
  }

  private void report(Exception failure, Consumer<SourceEvent> sink) {
    String cause =
        plan.board().name()
            + ": "
            + Text.oneLine(Objects.toString(failure.getMessage(), failure.toString()));
    if (!cause.equals(lastCause) && !Thread.currentThread().isInterrupted()) {
      lastCause = cause;
      sink.accept(new SourceEvent.Closed(cause));
    }
  }

  @Override
  public void close() {
    Thread running = thread;
    if (running != null) {
      running.interrupt();
      Threads.join(running, 0);
    }
  }
}

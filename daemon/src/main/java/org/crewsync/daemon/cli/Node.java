package org.crewsync.daemon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.lsl.LslRelay;
import org.crewsync.acquisition.recording.HeadsetRecorder;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.lsl.ListenAddress;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes one headset's signal to its LSL outlet and its recorder, until it is told to stop. */
final class Node {
  private static final Logger LOG = LoggerFactory.getLogger(Node.class);

  /** Over a minute of a headset's blocks. */
  private static final int QUEUE_LENGTH = 8192;

  private final String name;
  private final PrintWriter out;

  Node(String name, PrintWriter out) {
    this.name = name;
    this.out = out;
  }

  void serve(
      Source source, LslRelay relay, @Nullable HeadsetRecorder recorder, ListenAddress listen)
      throws IOException, InterruptedException {
    CompletableFuture<Void> stop = StopSignals.listen();
    BlockingQueue<SourceEvent> events = new LinkedBlockingQueue<>(QUEUE_LENGTH);
    source.start(
        event -> {
          if (!events.offer(event)) {
            LOG.warn("{}: samples were lost, as this computer cannot keep up", name);
          }
        });
    LOG.info("{}: waiting for the headset", name);
    OptionalInt announced = OptionalInt.empty();
    while (!stop.isDone() || !events.isEmpty()) {
      SourceEvent event = events.poll(200, TimeUnit.MILLISECONDS);
      if (event == null) {
        continue;
      }
      relay.accept(event);
      if (recorder != null) {
        recorder.accept(event);
      }
      log(event, recorder == null ? "" : recorder.problem());
      if (relay.port().isPresent() && !relay.port().equals(announced)) {
        announced = relay.port();
        out.println(
            "ready "
                + name
                + " "
                + listen.address().getHostAddress()
                + ":"
                + announced.orElseThrow());
      }
    }
  }

  private void log(SourceEvent event, String recordingProblem) {
    if (event instanceof SourceEvent.Opened opened) {
      LOG.info(
          "{}: connected, {} channels at {} Hz",
          name,
          opened.stream().channels().size(),
          opened.stream().rate());
      if (!recordingProblem.isEmpty()) {
        LOG.warn("{}: {}", name, recordingProblem);
      }
    } else if (event instanceof SourceEvent.Closed closed) {
      LOG.warn("{}: {}", name, closed.cause());
    }
  }
}

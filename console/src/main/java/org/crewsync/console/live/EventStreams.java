package org.crewsync.console.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.crewsync.console.http.HttpErrors;
import org.crewsync.console.http.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the live event stream: each crew whole, and from then on the fields that have changed. */
public final class EventStreams {
  private static final Logger LOG = LoggerFactory.getLogger(EventStreams.class);
  private static final Duration HEARTBEAT = Duration.ofSeconds(1);

  /** A fast replay has thousands of views a second, and a reader needs only a few. */
  private static final Duration LEAST_INTERVAL = Duration.ofMillis(200);

  private final LiveCrews live;
  private final int most;
  private final Semaphore places;

  public EventStreams(LiveCrews live, int most) {
    this.live = live;
    this.most = most;
    places = new Semaphore(most);
  }

  public int open() {
    return most - places.availablePermits();
  }

  /** Holds the request's thread until the client leaves, stops reading, or is no longer allowed. */
  public void serve(Context http, List<String> crews, BooleanSupplier allowed) {
    if (!places.tryAcquire()) {
      throw HttpErrors.of(
          HttpStatus.SERVICE_UNAVAILABLE, "too many streams are open: see web.max-streams");
    }
    try {
      http.contentType("text/event-stream").header("X-Accel-Buffering", "no");
      pump(http.res().getOutputStream(), crews, allowed);
    } catch (IOException gone) {
      LOG.debug("A stream's client has gone", gone);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    } finally {
      places.release();
    }
  }

  private void pump(OutputStream out, List<String> crews, BooleanSupplier allowed)
      throws IOException, InterruptedException {
    Map<String, Map<String, String>> sent = new HashMap<>();
    long opened = System.nanoTime();
    long seen = live.awaitChange(-1, HEARTBEAT);
    while (!live.isClosed() && allowed.getAsBoolean()) {
      Duration elapsed = Duration.ofMillis((System.nanoTime() - opened) / 1_000_000);
      for (String crew : crews) {
        Map<String, String> fields = live.latest(crew).fields();
        Map<String, String> before = sent.put(crew, fields);
        if (!fields.equals(before)) {
          write(out, "crew", changes(Objects.requireNonNullElse(before, Map.of()), fields));
        }
      }
      write(out, "heartbeat", Json.text(Json.object().with("elapsed", elapsed)));
      out.flush();
      Thread.sleep(LEAST_INTERVAL.toMillis());
      seen = live.awaitChange(seen, HEARTBEAT.minus(LEAST_INTERVAL));
    }
  }

  private static String changes(Map<String, String> before, Map<String, String> now) {
    return now.entrySet().stream()
        .filter(
            field ->
                field.getKey().equals("id") || !field.getValue().equals(before.get(field.getKey())))
        .map(field -> '"' + field.getKey() + "\":" + field.getValue())
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static void write(OutputStream out, String event, String data) throws IOException {
    out.write(("event: " + event + "\ndata: " + data + "\n\n").getBytes(UTF_8));
  }
}

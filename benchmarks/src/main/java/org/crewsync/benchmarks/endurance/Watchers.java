package org.crewsync.benchmarks.endurance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** An HMI that subscribes to a variable, and a page that follows the event stream. */
final class Watchers implements AutoCloseable {
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final AtomicLong streamed = new AtomicLong();
  private final OpcUaClient hmi;
  private final String console;
  private volatile @Nullable Object shown;

  Watchers(Map<String, String> addresses, String variable) throws UaException {
    console = Objects.requireNonNull(addresses.get("Console"));
    hmi = OpcUaClient.create(Objects.requireNonNull(addresses.get("OPC UA")));
    hmi.connect();
    OpcUaSubscription subscription = new OpcUaSubscription(hmi, 100);
    subscription.create();
    OpcUaMonitoredItem item =
        OpcUaMonitoredItem.newDataItem(
            new NodeId(hmi.getNamespaceTable().getIndex("urn:crewsync"), variable));
    item.setDataValueListener((source, value) -> shown = value.value().value());
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
    var unused =
        http.sendAsync(
            request("api/v1/stream"),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                chunk -> chunk.ifPresent(bytes -> streamed.addAndGet(bytes.length))));
  }

  boolean hmiShows(double value) {
    return Objects.equals(shown, value);
  }

  long streamedBytes() {
    return streamed.get();
  }

  boolean consoleAnswers(String path) throws IOException, InterruptedException {
    return http.send(request(path), HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
  }

  /** As the History view lists them. */
  List<Bounds> shifts(String crew, Instant from) throws IOException, InterruptedException {
    String answer =
        http.send(
                request("api/v1/crews/" + crew + "/shifts?from=" + from),
                HttpResponse.BodyHandlers.ofString())
            .body();
    List<Bounds> shifts = new ArrayList<>();
    for (JsonNode shift : new ObjectMapper().readTree(answer).required("shifts")) {
      shifts.add(
          new Bounds(
              Instant.parse(shift.required("start").asText()),
              Optional.ofNullable(shift.required("end").textValue()).map(Instant::parse)));
    }
    return shifts;
  }

  private HttpRequest request(String path) {
    return HttpRequest.newBuilder(URI.create(console + path)).build();
  }

  @Override
  public void close() throws UaException {
    hmi.disconnect();
  }
}

package org.crewsync.daemon.faults;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.hamcrest.Matchers;

/** What an HMI and a browser see of a daemon. */
final class Faces implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final OpcUaClient hmi;
  private final String console;

  Faces(String opcUa, String console) throws UaException {
    this.console = console;
    hmi = OpcUaClient.create(opcUa);
    hmi.connect();
  }

  static HttpResponse<String> get(String url) throws IOException, InterruptedException {
    return HTTP.send(
        HttpRequest.newBuilder(URI.create(url)).timeout(PATIENCE).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  HttpResponse<String> page(String path) throws IOException, InterruptedException {
    return get(console + path);
  }

  /** A variable's value and status, such as {@code true Good}. */
  String tag(String path) throws UaException {
    DataValue value = hmi.readValue(0, TimestampsToReturn.Neither, new NodeId(2, path));
    long status = value.statusCode().value();
    return value.value().value()
        + " "
        + (status == 0 ? "Good" : StatusCodes.lookup(status).orElseThrow()[0]);
  }

  void awaitTag(String path, String ending) {
    await(path)
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .until(() -> tag(path), Matchers.endsWith(ending));
  }

  @Override
  public void close() throws UaException {
    hmi.disconnect();
  }
}

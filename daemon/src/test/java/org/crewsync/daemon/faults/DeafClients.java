package org.crewsync.daemon.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.crewsync.daemon.feedback.LslReader;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** A client of each output that subscribes, and then never reads. */
final class DeafClients implements AutoCloseable {
  private final AtomicReference<Channel> hmiChannel = new AtomicReference<>();
  private final OpcUaClient hmi;
  private final Socket browser = new Socket();
  private final LslReader inlet;

  DeafClients(Map<String, String> addresses) throws Exception {
    hmi =
        OpcUaClient.create(
            addresses.get("OPC UA"),
            endpoints ->
                endpoints.stream()
                    .filter(each -> each.getSecurityPolicyUri().endsWith("#None"))
                    .findAny(),
            transport ->
                transport.setChannelPipelineCustomizer(
                    pipeline -> hmiChannel.set(pipeline.channel())),
            config -> {});
    hmi.connect();
    OpcUaSubscription subscription = new OpcUaSubscription(hmi, 50);
    subscription.create();
    subscription.addMonitoredItem(
        OpcUaMonitoredItem.newDataItem(new NodeId(2, "spared/crew/mi/Value")));
    subscription.synchronizeMonitoredItems();
    hmiChannel.get().config().setAutoRead(false);

    browser.setReceiveBufferSize(1_024);
    browser.connect(address(addresses.get("Console")));
    browser
        .getOutputStream()
        .write("GET /api/v1/stream HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));

    inlet = new LslReader(addresses.get("feedback.lsl.0"));
  }

  private static InetSocketAddress address(String url) {
    URI uri = URI.create(url);
    return new InetSocketAddress(uri.getHost(), uri.getPort());
  }

  @Override
  public void close() throws IOException {
    inlet.close();
    browser.close();
    hmiChannel.get().config().setAutoRead(true);
    hmi.disconnectAsync().exceptionally(cutOff -> hmi).join();
  }
}

package org.crewsync.benchmarks.load;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.MonitoredItemServiceOperationResult;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/** OPC UA clients that note how long after its window's end each value reaches them. */
final class Subscribers implements AutoCloseable {
  private static final double PUBLISHING_MILLIS = 50;
  private static final Set<String> FIELDS = Set.of("Value", "Index", "Z");

  private final String url;
  private final List<OpcUaClient> clients = new ArrayList<>();
  private final DoubleStream.Builder delays = DoubleStream.builder();
  private final Map<String, Set<NodeId>> nodes = new HashMap<>();
  private boolean measuring;
  private int items;

  Subscribers(String url) {
    this.url = url;
  }

  /** One more client, with a session of its own, for every metric of these crews. */
  void add(List<String> crews) throws UaException {
    OpcUaClient client = OpcUaClient.create(url);
    clients.add(client);
    client.connect();
    OpcUaSubscription subscription = new OpcUaSubscription(client, PUBLISHING_MILLIS);
    subscription.create();
    for (String crew : crews) {
      if (!nodes.containsKey(crew)) {
        NodeId root = new NodeId(client.getNamespaceTable().getIndex("urn:crewsync"), crew);
        nodes.put(crew, metricsBeneath(root, client));
      }
      for (NodeId node : nodes.getOrDefault(crew, Set.of())) {
        OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node);
        item.setSamplingInterval(PUBLISHING_MILLIS);
        item.setDataValueListener((source, value) -> note(value));
        subscription.addMonitoredItem(item);
      }
    }
    for (MonitoredItemServiceOperationResult result : subscription.createMonitoredItems()) {
      if (!result.isGood()) {
        throw new UaException(result.operationResult().orElse(result.serviceResult()));
      }
      items++;
    }
  }

  private static Set<NodeId> metricsBeneath(NodeId node, OpcUaClient client) throws UaException {
    Set<NodeId> found = new LinkedHashSet<>();
    for (ReferenceDescription child : client.getAddressSpace().browse(node)) {
      NodeId id = child.getNodeId().toNodeId(client.getNamespaceTable()).orElseThrow();
      boolean beneath = id.getIdentifier().toString().startsWith(node.getIdentifier() + "/");
      boolean alias = id.getIdentifier().toString().matches(".*_(AND|TO)_.*");
      if (beneath && !alias && child.getNodeClass() == NodeClass.Object) {
        found.addAll(metricsBeneath(id, client));
      } else if (FIELDS.contains(String.valueOf(child.getBrowseName().getName()))) {
        found.add(id);
      }
    }
    return found;
  }

  private synchronized void note(DataValue value) {
    DateTime windowEnd = value.getSourceTime();
    if (measuring && windowEnd != null && !value.getStatusCode().isBad()) {
      delays.add((double) (Instant.now().toEpochMilli() - windowEnd.getJavaTime()));
    }
  }

  int items() {
    return items;
  }

  synchronized void startMeasuring() {
    measuring = true;
  }

  /** The delays in milliseconds, in rising order. */
  synchronized double[] stopMeasuring() {
    measuring = false;
    return delays.build().sorted().toArray();
  }

  @Override
  public void close() throws UaException {
    for (OpcUaClient client : clients) {
      client.disconnect();
    }
  }
}

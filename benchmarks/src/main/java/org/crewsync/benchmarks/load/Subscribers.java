package org.crewsync.benchmarks.load;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.MonitoredItemServiceOperationResult;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/** OPC UA clients that note how long after its window's end each value reaches them. */
final class Subscribers implements AutoCloseable {
  /** A value that happens to equal the one before is sent too, so that all can be counted. */
  private static final DataChangeFilter EVERY_UPDATE =
      new DataChangeFilter(DataChangeTrigger.StatusValueTimestamp, uint(0), 0.0);

  private static final Set<String> FIELDS = Set.of("Value", "Index", "Z");

  private final String url;
  private final List<OpcUaClient> clients = new ArrayList<>();
  private final Optional<Credentials> credentials;
  private final double publishingMillis;
  private volatile Arrivals arrivals = new Arrivals(Instant.EPOCH, Duration.ZERO);
  private final Map<String, Set<NodeId>> nodes = new HashMap<>();

  private int items;

  Subscribers(String url, Optional<Credentials> credentials, double publishingMillis) {
    this.url = url;
    this.credentials = credentials;
    this.publishingMillis = publishingMillis;
  }

  /** One more client, with a session of its own, for every metric of these crews. */
  void add(List<String> crews) throws UaException {
    OpcUaClient client =
        credentials.isPresent() ? credentials.get().client(url) : OpcUaClient.create(url);
    clients.add(client);
    client.connect();
    OpcUaSubscription subscription = new OpcUaSubscription(client, publishingMillis);
    subscription.create();
    for (String crew : crews) {
      if (!nodes.containsKey(crew)) {
        NodeId root = new NodeId(client.getNamespaceTable().getIndex("urn:crewsync"), crew);
        nodes.put(crew, metricsBeneath(root, client));
      }
      for (NodeId node : nodes.getOrDefault(crew, Set.of())) {
        OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node);
        item.setSamplingInterval(publishingMillis);
        item.setFilter(EVERY_UPDATE);
        item.setDataValueListener(
            (source, value) -> arrivals.note(value, System.currentTimeMillis()));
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

  void reportTo(Arrivals next) {
    arrivals = next;
  }

  int items() {
    return items;
  }

  @Override
  public void close() throws UaException {
    for (OpcUaClient client : clients) {
      client.disconnect();
    }
  }
}

package org.crewsync.opcua.node;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;

/**
 * Holds our nodes by path, and offers each change to their monitored items, so that nothing polls.
 * Its monitor guards the whole model. Milo deletes items while it holds a subscription's lock, so
 * deleting must not wait for that monitor.
 */
public final class CrewNamespace extends ManagedNamespaceWithLifecycle {
  public static final String URI = "urn:crewsync";

  private final Map<NodeId, Map<DataItem, ItemSampler>> items = new ConcurrentHashMap<>();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1,
          work -> {
            Thread thread = new Thread(work, "opcua-sampling");
            thread.setDaemon(true);
            return thread;
          },
          new ThreadPoolExecutor.DiscardPolicy());

  public CrewNamespace(OpcUaServer server) {
    super(server, URI);
    timer.setRemoveOnCancelPolicy(true);
    getLifecycleManager().addShutdownTask(timer::shutdownNow);
  }

  public NodeId id(String path) {
    return newNodeId(path);
  }

  /** The path of one of our nodes; empty for any other. */
  public String path(NodeId id) {
    return id.getNamespaceIndex().equals(getNamespaceIndex())
            && id.getIdentifier() instanceof String path
        ? path
        : "";
  }

  public boolean has(String path) {
    return getNodeManager().containsNode(id(path));
  }

  public synchronized void add(UaNode node) {
    getNodeManager().addNode(node);
  }

  /** Removes a node and all beneath it. Their items stay, and go on if the nodes come back. */
  public synchronized void remove(String path) {
    requireNonNull(getNodeManager().get(id(path))).delete();
    reportBeneath(path);
  }

  public synchronized void reportBeneath(String path) {
    items.keySet().stream()
        .filter(id -> (path(id) + "/").startsWith(path + "/"))
        .forEach(this::report);
  }

  public DataValue get(String path) {
    return variable(path).getValue();
  }

  /** Sets a measured value, which is news even if only its time has changed. */
  public synchronized void set(String path, DataValue value) {
    UaVariableNode node = variable(path);
    if (!node.getValue().equals(value)) {
      node.setValue(value);
      report(node.getNodeId());
    }
  }

  /** Sets a state, whose source time is that of its last change. */
  public synchronized void setState(String path, DataValue value) {
    DataValue present = get(path);
    if (!present.value().equals(value.value())
        || !present.statusCode().equals(value.statusCode())) {
      set(path, value);
    }
  }

  @Override
  public synchronized void onDataItemsCreated(List<DataItem> created) {
    for (DataItem item : created) {
      items.compute(
          item.getReadValueId().getNodeId(),
          (id, present) -> {
            Map<DataItem, ItemSampler> all = present == null ? new ConcurrentHashMap<>() : present;
            all.put(item, new ItemSampler(item, timer));
            return all;
          });
      sample(item);
    }
  }

  @Override
  public synchronized void onDataItemsModified(List<DataItem> modified) {
    modified.forEach(this::sample);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> deleted) {
    for (DataItem item : deleted) {
      items.computeIfPresent(
          item.getReadValueId().getNodeId(),
          (id, all) -> {
            Optional.ofNullable(all.remove(item)).ifPresent(ItemSampler::stop);
            return all.isEmpty() ? null : all;
          });
    }
  }

  @Override
  public synchronized void onMonitoringModeChanged(List<MonitoredItem> changed) {
    for (MonitoredItem item : changed) {
      if (item instanceof DataItem data) {
        sample(data);
      }
    }
  }

  public UaVariableNode variable(String path) {
    return (UaVariableNode) requireNonNull(getNodeManager().get(id(path)), path);
  }

  /** The whole value is read once for all who ask for it. */
  private void report(NodeId id) {
    long now = System.nanoTime();
    DataValue whole = null;
    for (ItemSampler sampler : items.getOrDefault(id, Map.of()).values()) {
      if (!sampler.item().isSamplingEnabled()) {
        continue;
      }
      if (sampler.isOfWholeValue()) {
        whole = whole == null ? readFor(sampler.item()) : whole;
        sampler.offer(whole, now);
      } else {
        sampler.offer(readFor(sampler.item()), now);
      }
    }
  }

  private void sample(DataItem item) {
    ItemSampler sampler = items.getOrDefault(item.getReadValueId().getNodeId(), Map.of()).get(item);
    if (sampler != null) {
      sampler.restart(readFor(item));
    }
  }

  private DataValue readFor(DataItem item) {
    ReadContext context = new ReadContext(getServer(), item.getSession());
    return read(context, 0.0, TimestampsToReturn.Both, List.of(item.getReadValueId())).get(0);
  }
}

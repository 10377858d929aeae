package org.crewsync.opcua.model;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** The whole model: Objects/Crews and the heartbeat, kept up to date from the crews' notices. */
public final class CrewsFolder {
  private static final String HEARTBEAT = "Heartbeat";
  private static final String EXPIRY = "CertificateExpires";
  private static final Duration SHOW_PATIENCE = Duration.ofSeconds(5);

  private final CrewNamespace space;
  private final Map<String, CrewNodes> crews = new LinkedHashMap<>();
  private final Map<String, Long> shown = new HashMap<>();

  public CrewsFolder(ModelContext model, List<CrewView> layout) {
    this.space = model.space();

    NodeBuilder builder = model.builder();
    ObjectTypes.declareTypes(builder);
    NodeId folder =
        builder
            .object(
                "Crews", builder.ours("Crews"), NodeIds.FolderType, "The crews that are monitored")
            .getNodeId();
    builder.link(NodeIds.ObjectsFolder, NodeIds.Organizes, folder);
    UaVariableNode heartbeat =
        builder.plain(
            "", HEARTBEAT, NodeIds.UInt32, "Counts seconds, but only while the pipeline runs");
    UaVariableNode expiry =
        builder.plain("", EXPIRY, NodeIds.UtcTime, "When the server's certificate runs out");

    builder.link(folder, NodeIds.Organizes, heartbeat.getNodeId());
    builder.link(folder, NodeIds.Organizes, expiry.getNodeId());
    for (CrewView crew : layout) {
      crews.put(crew.id(), new CrewNodes(model, crew));
      builder.link(folder, NodeIds.Organizes, space.id(crew.id()));
      show(new Notice(crew, List.of(), List.of(), List.of()));
    }
  }

  public void show(Notice notice) {
    CrewView view = notice.view();
    synchronized (space) {
      requireNonNull(crews.get(view.id())).show(notice);
      shown.put(view.id(), view.sequence());
      space.notifyAll();
    }
  }

  public void showHeartbeat(long seconds) {
    space.setState(HEARTBEAT, DataValues.of(uint(seconds), Instant.now()));
  }

  public void showCertificateExpiry(Instant expires) {
    space.set(EXPIRY, DataValues.of(DataValues.time(expires), Instant.now()));
  }

  /** Lets a client that reads right after its command see what the command did. */
  public void awaitShown(CrewView view) {
    long deadline = System.nanoTime() + SHOW_PATIENCE.toNanos();
    synchronized (space) {
      try {
        while (shown.getOrDefault(view.id(), 0L) < view.sequence()
            && deadline - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(space, deadline - System.nanoTime());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

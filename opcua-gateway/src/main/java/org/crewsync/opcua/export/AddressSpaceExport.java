package org.crewsync.opcua.export;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.text.CsvWriter;
import org.crewsync.opcua.model.CrewsFolder;
import org.crewsync.opcua.model.ModelContext;
import org.crewsync.opcua.model.PlainAliases;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.jspecify.annotations.Nullable;

/** The nodes that a server would have for some crews, built by the same code, without listening. */
public final class AddressSpaceExport {
  private final CrewNamespace space;
  private final List<UaNode> nodes;

  public AddressSpaceExport(List<CrewSetup> crews) {
    OpcUaServer server =
        new OpcUaServer(
            OpcUaServerConfig.builder().setApplicationUri(CrewNamespace.URI + ":server").build(),
            profile -> null);
    ModelContext model = ModelContext.of(server, session -> false);
    new CrewsFolder(
        model,
        crews.stream()
            .map(crew -> new CrewMonitor(crew, Instant.EPOCH, CrewListener.NONE).view())
            .toList());
    space = model.space();
    nodes =
        space.getNodeManager().getNodes().stream()
            .sorted(Comparator.comparing(node -> space.path(node.getNodeId())))
            .toList();
  }

  /** Every node and type, as NodeSet2 XML (Part 6, annex F). The writer must encode as UTF-8. */
  public void writeNodeSet(Writer out, String version) throws IOException {
    try {
      new NodeSetWriter(space, out).write(nodes, version);
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  /** A row for each variable that a display can use: not those that the standard adds to them. */
  public void writeTagList(Writer out) {
    CsvWriter csv =
        new CsvWriter(
            out,
            "name",
            "node_id",
            "data_type",
            "access",
            "history",
            "unit",
            "low",
            "high",
            "states",
            "description");
    for (UaNode node : nodes) {
      String path = space.path(node.getNodeId());
      if (node instanceof UaVariableNode variable
          && node.getBrowseName().namespaceIndex().equals(space.getNamespaceIndex())
          && !path.startsWith(NodeBuilder.TYPES)
          && PlainAliases.of(path).isEmpty()) {
        writeTag(csv, path, variable);
      }
    }
    csv.flush();
  }

  private void writeTag(CsvWriter csv, String path, UaVariableNode variable) {
    boolean writable =
        AccessLevel.fromValue(variable.getAccessLevel()).contains(AccessLevel.CurrentWrite);
    String dataType =
        variable.getDataType().equals(NodeIds.UtcTime)
            ? "DateTime"
            : requireNonNull(OpcUaDataType.fromNodeId(variable.getDataType())).name();
    // Two underscores for a slash, so that ids which hold one do not give the same name.
    csv.text(path.replace("/", "__").replaceAll("[^A-Za-z0-9_]", "_"))
        .text(variable.getNodeId().toParseableString(), dataType, writable ? "read-write" : "read")
        .plain(variable.getHistorizing());
    if (property(path, "EURange") instanceof Range range
        && property(path, "EngineeringUnits") instanceof EUInformation unit) {
      csv.text(textOf(unit.getDisplayName())).plain(range.getLow()).plain(range.getHigh());
    } else {
      csv.text("", "", "");
    }
    StringJoiner states = new StringJoiner("|");
    if (property(path, "EnumStrings") instanceof LocalizedText[] names) {
      IntStream.range(0, names.length).forEach(code -> states.add(code + ":" + names[code].text()));
    }
    csv.text(states.toString(), textOf(variable.getDescription())).endRow();
  }

  private @Nullable Object property(String path, String name) {
    return space.has(path + "/" + name) ? space.get(path + "/" + name).value().value() : null;
  }

  static String textOf(@Nullable LocalizedText text) {
    return text == null ? "" : requireNonNullElse(text.text(), "");
  }
}

package org.crewsync.opcua.event;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.nodes.ObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** An event that is in no address space. Milo's filters work only on nodes, so it poses as one. */
public final class DetachedEvent extends BaseEventTypeNode {
  private final NodeId type;
  private final Map<List<QualifiedName>, Object> fields = new HashMap<>();

  /** The id is that of its condition, or the null NodeId. */
  DetachedEvent(UaNodeContext context, NodeId id, NodeId type, ByteString eventId, Instant time) {
    super(
        context,
        id,
        QualifiedName.NULL_VALUE,
        LocalizedText.NULL_VALUE,
        LocalizedText.NULL_VALUE,
        uint(0),
        uint(0),
        null,
        null,
        null,
        ubyte(0));
    this.type = type;
    with("EventType", type)
        .with("EventId", eventId)
        .with("Time", DataValues.time(time))
        .with("ReceiveTime", DataValues.time(time));
  }

  /** Adds a standard field, such as {@code ActiveState/Id}. */
  DetachedEvent with(String path, Object value) {
    fields.put(Stream.of(path.split("/", -1)).map(NodeBuilder::standard).toList(), value);
    return this;
  }

  DetachedEvent with(QualifiedName name, Object value) {
    fields.put(List.of(name), value);
    return this;
  }

  DetachedEvent saying(NodeId source, String sourceName, String message, int severity) {
    return with("SourceNode", source)
        .with("SourceName", sourceName)
        .with("Message", LocalizedText.english(message))
        .with("Severity", ushort(severity));
  }

  @Override
  public ObjectTypeNode getTypeDefinitionNode() {
    return (ObjectTypeNode)
        getNodeContext().getServer().getAddressSpaceManager().getManagedNode(type).orElseThrow();
  }

  @Override
  public Optional<UaNode> findNode(
      QualifiedName name, Predicate<UaNode> nodes, Predicate<Reference> references) {
    return Optional.of(new FieldNode(List.of(name)));
  }

  /** Its value is null if the event has no such field. */
  private final class FieldNode extends UaVariableNode {
    private final List<QualifiedName> path;

    FieldNode(List<QualifiedName> path) {
      super(
          DetachedEvent.this.getNodeContext(),
          NodeId.NULL_VALUE,
          path.get(path.size() - 1),
          LocalizedText.NULL_VALUE,
          LocalizedText.NULL_VALUE,
          uint(0),
          uint(0));
      this.path = path;
      setValue(DataValue.valueOnly(new Variant(fields.get(path))));
    }

    @Override
    public Optional<UaNode> findNode(
        QualifiedName name, Predicate<UaNode> nodes, Predicate<Reference> references) {
      return fields.containsKey(path) || path.size() == 1
          ? Optional.of(new FieldNode(Stream.concat(path.stream(), Stream.of(name)).toList()))
          : Optional.empty();
    }
  }
}

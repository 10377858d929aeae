package org.crewsync.opcua.node;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilter;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes whose NodeId is their path. By hand, since Milo's factory takes a second over its
 * first alarm, and adds optional methods unasked. Beneath {@link #TYPES} the same calls make a
 * type's mandatory declarations.
 */
public final class NodeBuilder {
  public static final String TYPES = "Types/";

  /** The EventNotifier of an object whose events can be subscribed to, and read from history. */
  public static final UByte EVENTS_AND_THEIR_HISTORY = ubyte(0b101);

  private final CrewNamespace space;
  private final AttributeFilter onlySupervisors;

  public NodeBuilder(CrewNamespace space, Predicate<Session> mayAct) {
    this.space = space;
    onlySupervisors =
        new AttributeFilter() {
          @Override
          public @Nullable Object getAttribute(
              AttributeFilterContext context, AttributeId attribute) {
            boolean personal =
                attribute == AttributeId.UserExecutable || attribute == AttributeId.UserAccessLevel;
            if (!personal || context.getSession().filter(mayAct).isPresent()) {
              return context.getAttribute(attribute);
            }
            return attribute == AttributeId.UserExecutable
                ? (Object) false
                : AccessLevel.toValue(AccessLevel.READ_ONLY);
          }
        };
  }

  public NodeId id(String path) {
    return space.id(path);
  }

  /** A browse name of ours. */
  public QualifiedName ours(String name) {
    return new QualifiedName(space.getNamespaceIndex(), name);
  }

  /** A browse name that the standard defines. */
  public static QualifiedName standard(String name) {
    return new QualifiedName(0, name);
  }

  public void type(String path, NodeId supertype, String description) {
    String name = path.substring(TYPES.length());
    UaNode node =
        new UaObjectTypeNode(
            space.getNodeContext(),
            space.id(path),
            ours(name),
            LocalizedText.english(name),
            LocalizedText.english(description),
            uint(0),
            uint(0),
            false);
    space.add(node);
    link(supertype, NodeIds.HasSubtype, node.getNodeId());
  }

  /** An object that nothing refers to yet. Milo takes only nodes of this class as events. */
  public BaseEventTypeNode object(
      String path, QualifiedName name, NodeId type, String description) {
    BaseEventTypeNode node =
        new BaseEventTypeNode(
            space.getNodeContext(),
            space.id(path),
            name,
            LocalizedText.english(name.name()),
            LocalizedText.english(description),
            uint(0),
            uint(0),
            null,
            null,
            null,
            ubyte(0));
    add(node, type);
    return node;
  }

  public BaseEventTypeNode component(
      String parent, QualifiedName name, NodeId type, String description) {
    BaseEventTypeNode node = object(child(parent, name), name, type, description);
    link(space.id(parent), NodeIds.HasComponent, node.getNodeId());
    return node;
  }

  /** The path of a folder, which is made if it is missing. */
  public String folder(String parent, String name) {
    if (!space.has(parent + "/" + name)) {
      component(parent, ours(name), NodeIds.FolderType, "");
    }
    return parent + "/" + name;
  }

  /** A scalar that has no value yet. If the parent is empty, nothing refers to it. */
  public UaVariableNode variable(
      String parent, QualifiedName name, NodeId type, NodeId dataType, String description) {
    UaVariableNode node =
        new UaVariableNode(
            space.getNodeContext(),
            space.id(child(parent, name)),
            name,
            LocalizedText.english(name.name()),
            LocalizedText.english(description),
            uint(0),
            uint(0));
    node.setDataType(dataType);
    node.setValueRank(ValueRanks.Scalar);
    node.setMinimumSamplingInterval(0.0);
    node.setValue(DataValues.WAITING);
    allow(node, AccessLevel.CurrentRead);
    add(node, type);
    if (!parent.isEmpty()) {
      link(
          space.id(parent),
          type.equals(NodeIds.PropertyType) ? NodeIds.HasProperty : NodeIds.HasComponent,
          node.getNodeId());
    }
    return node;
  }

  public UaVariableNode plain(String parent, String name, NodeId dataType, String description) {
    return variable(parent, ours(name), NodeIds.BaseDataVariableType, dataType, description);
  }

  public UaVariableNode analog(String parent, String name, AnalogScale scale, String description) {
    UaVariableNode node =
        variable(parent, ours(name), NodeIds.AnalogItemType, NodeIds.Double, description);
    constant(parent + "/" + name, "EURange", NodeIds.Range, scale.range());
    constant(parent + "/" + name, "EngineeringUnits", NodeIds.EUInformation, scale.units());
    return node;
  }

  UaVariableNode multiState(String parent, String name, List<String> states, String description) {
    UaVariableNode node =
        variable(parent, ours(name), NodeIds.MultiStateDiscreteType, NodeIds.UInt16, description);
    constantArray(
        parent + "/" + name,
        "EnumStrings",
        NodeIds.LocalizedText,
        states.stream().map(LocalizedText::english).toArray(LocalizedText[]::new));
    return node;
  }

  private void constantArray(String parent, String name, NodeId dataType, Object[] values) {
    UaVariableNode node = constant(parent, name, dataType, values);
    node.setValueRank(ValueRanks.OneDimension);
    node.setArrayDimensions(new UInteger[] {uint(values.length)});
  }

  /** A standard property that never changes. */
  public UaVariableNode constant(String parent, String name, NodeId dataType, Object value) {
    UaVariableNode node = variable(parent, standard(name), NodeIds.PropertyType, dataType, "");
    node.setValue(new DataValue(new Variant(value), StatusCode.GOOD, null, null));
    return node;
  }

  /** Only a constant has a value with no time. */
  public static boolean isConstant(UaVariableNode node) {
    return node.getValue().sourceTime() == null && node.getValue().value().isNotNull();
  }

  public void method(
      String parent, QualifiedName name, String description, List<Argument> arguments) {
    String path = child(parent, name);
    UaMethodNode node =
        new UaMethodNode(
            space.getNodeContext(),
            space.id(path),
            name,
            LocalizedText.english(name.name()),
            LocalizedText.english(description),
            uint(0),
            uint(0),
            true,
            true);
    node.getFilterChain().addLast(onlySupervisors);
    add(node, NodeId.NULL_VALUE);
    link(space.id(parent), NodeIds.HasComponent, node.getNodeId());
    if (!arguments.isEmpty()) {
      constantArray(path, "InputArguments", NodeIds.Argument, arguments.toArray(Argument[]::new));
    }
  }

  public void makeWritable(UaVariableNode node) {
    allow(node, AccessLevel.CurrentRead, AccessLevel.CurrentWrite);
    node.getFilterChain().addLast(onlySupervisors);
  }

  public static void makeHistorical(UaVariableNode node) {
    allow(node, AccessLevel.CurrentRead, AccessLevel.HistoryRead);
    node.setHistorizing(true);
  }

  /** Marks a declaration as one that an instance may lack. */
  public void makeOptional(UaNode node) {
    unpoint(node.getNodeId(), NodeIds.HasModellingRule, NodeIds.ModellingRule_Mandatory);
    point(node.getNodeId(), NodeIds.HasModellingRule, NodeIds.ModellingRule_Optional);
  }

  /** A reference with none back, for a target that thousands of nodes refer to. */
  public void point(NodeId from, NodeId kind, NodeId to) {
    space.getNodeManager().addReference(forward(from, kind, to));
  }

  public void unpoint(NodeId from, NodeId kind, NodeId to) {
    space.getNodeManager().removeReference(forward(from, kind, to));
  }

  /** A reference that can be browsed both ways. */
  public void link(NodeId from, NodeId kind, NodeId to) {
    space
        .getNodeManager()
        .addReferences(forward(from, kind, to), space.getNodeContext().getNamespaceTable());
  }

  private void add(UaNode node, NodeId type) {
    space.add(node);
    if (type.isNotNull()) {
      point(node.getNodeId(), NodeIds.HasTypeDefinition, type);
    }
    if (space.path(node.getNodeId()).startsWith(TYPES)) {
      point(node.getNodeId(), NodeIds.HasModellingRule, NodeIds.ModellingRule_Mandatory);
    }
  }

  private static void allow(UaVariableNode node, AccessLevel... levels) {
    node.setAccessLevel(AccessLevel.toValue(levels));
    node.setUserAccessLevel(AccessLevel.toValue(levels));
  }

  private static Reference forward(NodeId from, NodeId kind, NodeId to) {
    return new Reference(from, kind, to.expanded(), true);
  }

  private static String child(String parent, QualifiedName name) {
    return (parent.isEmpty() ? "" : parent + "/") + name.name();
  }
}

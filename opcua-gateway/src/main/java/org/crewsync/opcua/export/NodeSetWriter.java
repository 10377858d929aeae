package org.crewsync.opcua.export;

import static org.crewsync.opcua.export.AddressSpaceExport.textOf;

import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.crewsync.core.Text;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.eclipse.milo.opcua.stack.core.util.Namespaces;
import org.jspecify.annotations.Nullable;

/** Writes nodes as a UANodeSet, in which our namespace has the index 1. */
final class NodeSetWriter {
  private static final String NODE_SET = "http://opcfoundation.org/UA/2011/03/UANodeSet.xsd";
  private static final String TYPES = "http://opcfoundation.org/UA/2008/02/Types.xsd";

  private final CrewNamespace space;
  private final XMLStreamWriter xml;

  NodeSetWriter(CrewNamespace space, Writer out) throws XMLStreamException {
    this.space = space;
    xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
  }

  void write(List<UaNode> nodes, String version) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    line(0, "UANodeSet");
    xml.writeDefaultNamespace(NODE_SET);
    xml.writeNamespace("uax", TYPES);
    line(1, "NamespaceUris");
    xml.writeStartElement("Uri");
    xml.writeCharacters(CrewNamespace.URI);
    end(2);
    line(1, "Models");
    xml.writeStartElement("Model");
    xml.writeAttribute("ModelUri", CrewNamespace.URI);
    xml.writeAttribute("Version", version);
    xml.writeEmptyElement("RequiredModel");
    xml.writeAttribute("ModelUri", Namespaces.OPC_UA);
    end(2);
    line(1, "Aliases");
    end(1);
    for (UaNode node : nodes) {
      writeNode(node);
    }
    endLine(0);
    xml.writeCharacters("\n");
    xml.flush();
  }

  private void writeNode(UaNode node) throws XMLStreamException {
    QualifiedName name = node.getBrowseName();
    line(1, "UA" + node.getNodeClass().name());
    xml.writeAttribute("NodeId", id(node.getNodeId()));
    xml.writeAttribute(
        "BrowseName", (name.namespaceIndex().intValue() == 0 ? "" : "1:") + name.name());
    String path = space.path(node.getNodeId());
    String parent = path.substring(0, Math.max(0, path.lastIndexOf('/')));
    if (space.has(parent)) {
      xml.writeAttribute("ParentNodeId", id(space.id(parent)));
    }
    if (node instanceof UaObjectNode object && object.getEventNotifier().intValue() != 0) {
      xml.writeAttribute("EventNotifier", object.getEventNotifier().toString());
    } else if (node instanceof UaVariableNode variable) {
      writeAttributes(variable);
    }
    textLine("DisplayName", textOf(node.getDisplayName()));
    textLine("Description", textOf(node.getDescription()));
    line(2, "References");
    for (Reference reference :
        space.getNodeManager().getReferences(node.getNodeId()).stream()
            .sorted(Comparator.comparing(this::order))
            .toList()) {
      line(3, "Reference");
      xml.writeAttribute("ReferenceType", id(reference.getReferenceTypeId()));
      if (reference.isInverse()) {
        xml.writeAttribute("IsForward", "false");
      }
      xml.writeCharacters(target(reference));
      end(1);
    }
    endLine(2);
    if (node instanceof UaVariableNode variable && NodeBuilder.isConstant(variable)) {
      line(2, "Value");
      writeValue(variable.getValue().value().value());
      end(1);
    }
    endLine(1);
  }

  private void writeAttributes(UaVariableNode variable) throws XMLStreamException {
    xml.writeAttribute("DataType", id(variable.getDataType()));
    UInteger[] dimensions = variable.getArrayDimensions();
    if (dimensions != null && dimensions.length > 0) {
      xml.writeAttribute("ValueRank", "1");
      xml.writeAttribute("ArrayDimensions", dimensions[0].toString());
    }
    if (variable.getAccessLevel().intValue() != 1) {
      xml.writeAttribute("AccessLevel", variable.getAccessLevel().toString());
      xml.writeAttribute("UserAccessLevel", variable.getAccessLevel().toString());
    }
    if (variable.getHistorizing()) {
      xml.writeAttribute("Historizing", "true");
    }
  }

  private void writeValue(@Nullable Object value) throws XMLStreamException {
    if (value instanceof Object[] array) {
      open(value instanceof LocalizedText[] ? "ListOfLocalizedText" : "ListOfExtensionObject");
      for (Object element : array) {
        writeValue(element);
      }
      end(1);
    } else if (value instanceof LocalizedText text) {
      localized("LocalizedText", text);
    } else if (value instanceof Range range) {
      structure("Range", NodeIds.Range_Encoding_DefaultXml);
      leaf("Low", range.getLow());
      leaf("High", range.getHigh());
      end(3);
    } else if (value instanceof EUInformation unit) {
      structure("EUInformation", NodeIds.EUInformation_Encoding_DefaultXml);
      leaf("NamespaceUri", unit.getNamespaceUri());
      leaf("UnitId", unit.getUnitId());
      localized("DisplayName", unit.getDisplayName());
      localized("Description", unit.getDescription());
      end(3);
    } else if (value instanceof Argument argument) {
      structure("Argument", NodeIds.Argument_Encoding_DefaultXml);
      leaf("Name", argument.getName());
      identifier("DataType", argument.getDataType());
      leaf("ValueRank", argument.getValueRank());
      localized("Description", argument.getDescription());
      end(3);
    } else {
      leaf(new Variant(value).getDataType().orElseThrow().name(), value);
    }
  }

  /** Leaves three elements open. */
  private void structure(String name, NodeId encoding) throws XMLStreamException {
    open("ExtensionObject");
    identifier("TypeId", encoding);
    open("Body");
    open(name);
  }

  private void identifier(String name, NodeId id) throws XMLStreamException {
    open(name);
    leaf("Identifier", id(id));
    end(1);
  }

  private void localized(String name, LocalizedText text) throws XMLStreamException {
    open(name);
    leaf("Locale", text.locale());
    leaf("Text", textOf(text));
    end(1);
  }

  private void leaf(String name, @Nullable Object value) throws XMLStreamException {
    open(name);
    xml.writeCharacters(Objects.toString(value, ""));
    end(1);
  }

  private void open(String name) throws XMLStreamException {
    xml.writeStartElement("uax", name, TYPES);
  }

  private void textLine(String name, String text) throws XMLStreamException {
    if (!text.isEmpty()) {
      line(2, name);
      xml.writeCharacters(Text.oneLine(text)); // A seat's label may hold what XML cannot.
      end(1);
    }
  }

  private void line(int depth, String name) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(name);
  }

  private void endLine(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    end(1);
  }

  private void end(int elements) throws XMLStreamException {
    for (int i = 0; i < elements; i++) {
      xml.writeEndElement();
    }
  }

  private String order(Reference reference) {
    return id(reference.getReferenceTypeId()) + " " + target(reference);
  }

  private String target(Reference reference) {
    return id(
        reference
            .getTargetNodeId()
            .toNodeId(space.getNodeContext().getNamespaceTable())
            .orElseThrow());
  }

  private String id(NodeId id) {
    return space.path(id).isEmpty() ? "i=" + id.getIdentifier() : "ns=1;s=" + space.path(id);
  }
}

package org.crewsync.opcua.model;

import java.util.List;
import java.util.stream.Stream;
import org.crewsync.core.series.Scope;
import org.crewsync.opcua.event.AlarmTerms;
import org.crewsync.opcua.event.CrewEvents;
import org.crewsync.opcua.node.AnalogScale;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** Our object types, and the nodes that each has in common with its instances. */
final class ObjectTypes {
  static final String CREW = NodeBuilder.TYPES + "CrewType";
  static final String MEMBER = NodeBuilder.TYPES + "MemberType";
  static final String PAIR = NodeBuilder.TYPES + "PairType";
  static final String DIRECTION = NodeBuilder.TYPES + "DirectionType";
  static final String SERIES = NodeBuilder.TYPES + "SeriesType";

  private ObjectTypes() {}

  static void declareTypes(NodeBuilder builder) {
    builder.type(CREW, NodeIds.BaseObjectType, "A crew, and the notifier of its alarms");
    buildCrew(builder, CREW);
    builder.type(MEMBER, NodeIds.BaseObjectType, "One seat of a crew");
    buildMember(builder, MEMBER);
    builder.type(PAIR, NodeIds.BaseObjectType, "Two seats");
    builder.plain(PAIR, "First", NodeIds.String, "The id of the seat that is configured first");
    builder.plain(PAIR, "Second", NodeIds.String, "The id of the other");
    builder.type(DIRECTION, NodeIds.BaseObjectType, "From one seat to another");
    builder.plain(DIRECTION, "From", NodeIds.String, "The id of the seat that leads");
    builder.plain(DIRECTION, "To", NodeIds.String, "The id of the seat that follows");
    builder.type(SERIES, NodeIds.FolderType, "One metric at one scope");
    builder.analog(SERIES, "Value", new AnalogScale(0, 1, ""), "The metric itself");
    builder.makeOptional(
        builder.analog(SERIES, "Index", SeriesNodes.INDEX, "The value over its baseline"));
    builder.makeOptional(
        builder.analog(SERIES, "Z", SeriesNodes.Z, "Standard deviations above chance"));
    builder.type(AlarmTerms.TYPE, NodeIds.AlarmConditionType, "An advisory alarm of a crew");
    buildAlarm(builder, AlarmTerms.TYPE);
    CrewEvents.declareTypes(builder);
  }

  static void buildCrew(NodeBuilder builder, String path) {
    Stream.of(Tags.PHASE, Tags.STATE, List.of(Tags.WATCHING), Tags.WATCH, Tags.CREW)
        .flatMap(List::stream)
        .forEach(tag -> tag.build(builder, path));
    CrewMethod.OF_CREW.forEach(method -> method.build(builder, path));
    builder.folder(path, Scope.CREW.toString());
    builder.folder(path, "alarms");
  }

  static void buildMember(NodeBuilder builder, String path) {
    builder.plain(path, "Label", NodeIds.String, "The seat's name for people");
    builder.plain(path, "WorkloadSites", NodeIds.String, "The sites that workload is read from");
    Tags.MEMBER.forEach(tag -> tag.build(builder, path));
    Tags.CLOCK.forEach(tag -> tag.build(builder, path));
    CrewMethod.OF_MEMBER.forEach(method -> method.build(builder, path));
  }

  static void buildAlarm(NodeBuilder builder, String path) {
    Tags.ALARM.forEach(tag -> tag.build(builder, path));
    UaVariableNode command =
        builder.plain(
            path,
            "AckCommand",
            NodeIds.Boolean,
            "Write true to acknowledge; it always reads false");
    command.setValue(new DataValue(new Variant(false)));
    builder.makeWritable(command);
  }
}

package org.crewsync.opcua.model;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * A standard variable of an alarm, which is also a field of its events.
 *
 * @param path from the condition
 * @param needsEnabled whether it reads Bad_ConditionDisabled while the alarm is out of service
 */
record ConditionField(
    String path,
    NodeId type,
    NodeId dataType,
    boolean needsEnabled,
    Function<ConditionState, @Nullable Object> value) {

  /** The end of the path of a field that holds its parent's source time. */
  static final String STAMP = "/SourceTimestamp";

  static final List<ConditionField> ALL = all();

  void build(NodeBuilder builder, String condition) {
    String full = condition + "/" + path;
    int split = full.lastIndexOf('/');
    builder.variable(
        full.substring(0, split),
        NodeBuilder.standard(full.substring(split + 1)),
        type,
        dataType,
        "");
  }

  DataValue read(ConditionState state, Instant time) {
    return needsEnabled && !state.enabled()
        ? DataValues.of(null, StatusCodes.Bad_ConditionDisabled, time)
        : DataValues.of(value.apply(state), time);
  }

  private static List<ConditionField> all() {
    List<ConditionField> fields = new ArrayList<>();
    Collections.addAll(
        fields,
        property("EventId", NodeIds.ByteString, ConditionState::eventId),
        property("EventType", NodeIds.NodeId, ConditionState::type),
        property("SourceNode", NodeIds.NodeId, ConditionState::source),
        property("SourceName", NodeIds.String, ConditionState::sourceName),
        property("Time", NodeIds.UtcTime, state -> DataValues.time(state.status().changed())),
        property("ReceiveTime", NodeIds.UtcTime, state -> DataValues.time(state.received())),
        property("Message", NodeIds.LocalizedText, state -> LocalizedText.english(state.message())),
        property("Severity", NodeIds.UInt16, state -> ushort(state.severity())),
        property(
            "ConditionClassId",
            NodeIds.NodeId,
            state ->
                state.byClass(
                    NodeIds.ProcessConditionClassType,
                    NodeIds.MaintenanceConditionClassType,
                    NodeIds.SystemConditionClassType)),
        property(
            "ConditionClassName",
            NodeIds.LocalizedText,
            state ->
                LocalizedText.english(
                    state.byClass("Process", "Maintenance", "System") + "ConditionClassType")),
        property("ConditionName", NodeIds.String, state -> state.alarm().id().name()),
        property("BranchId", NodeIds.NodeId, state -> NodeId.NULL_VALUE),
        property("Retain", NodeIds.Boolean, ConditionState::retain),
        property("ClientUserId", NodeIds.String, ConditionState::user),
        property("InputNode", NodeIds.NodeId, ConditionState::input),
        property("SuppressedOrShelved", NodeIds.Boolean, state -> state.status().isHidden()),
        property(
            "MaxTimeShelved", NodeIds.Duration, state -> (double) state.longestShelf().toMillis()));
    fields.addAll(stamped("Quality", NodeIds.StatusCode, ConditionState::quality));
    fields.addAll(stamped("LastSeverity", NodeIds.UInt16, state -> ushort(state.lastSeverity())));
    fields.addAll(
        stamped("Comment", NodeIds.LocalizedText, state -> LocalizedText.english(state.comment())));
    fields.addAll(twoState("EnabledState", "Enabled", "Disabled", false, ConditionState::enabled));
    fields.addAll(
        twoState(
            "OutOfServiceState", "Out of Service", "In Service", false, state -> !state.enabled()));
    fields.addAll(
        twoState("ActiveState", "Active", "Inactive", true, state -> state.status().isActive()));
    fields.addAll(
        twoState(
            "AckedState",
            "Acknowledged",
            "Unacknowledged",
            true,
            state -> state.status().isAcknowledged()));
    fields.addAll(
        twoState(
            "SuppressedState",
            "Suppressed",
            "Unsuppressed",
            true,
            state -> state.status().is(AlarmStatus.Flag.SUPPRESSED)));
    Collections.addAll(
        fields,
        new ConditionField(
            "ActiveState/TransitionTime",
            NodeIds.PropertyType,
            NodeIds.UtcTime,
            true,
            state -> Optional.ofNullable(state.activeChanged()).map(DataValues::time).orElse(null)),
        new ConditionField(
            "ShelvingState/CurrentState",
            NodeIds.FiniteStateVariableType,
            NodeIds.LocalizedText,
            true,
            state ->
                LocalizedText.english(
                    state.byShelf("Unshelved", "TimedShelved", "OneShotShelved"))),
        new ConditionField(
            "ShelvingState/CurrentState/Id",
            NodeIds.PropertyType,
            NodeIds.NodeId,
            true,
            state ->
                state.byShelf(
                    NodeIds.ShelvedStateMachineType_Unshelved,
                    NodeIds.ShelvedStateMachineType_TimedShelved,
                    NodeIds.ShelvedStateMachineType_OneShotShelved)),
        new ConditionField(
            "ShelvingState/UnshelveTime",
            NodeIds.PropertyType,
            NodeIds.Duration,
            true,
            ConditionState::unshelveMillis));
    return List.copyOf(fields);
  }

  private static ConditionField property(
      String path, NodeId dataType, Function<ConditionState, @Nullable Object> value) {
    return new ConditionField(path, NodeIds.PropertyType, dataType, false, value);
  }

  private static List<ConditionField> stamped(
      String name, NodeId dataType, Function<ConditionState, @Nullable Object> value) {
    return List.of(
        new ConditionField(name, NodeIds.ConditionVariableType, dataType, false, value),
        property(name + STAMP, NodeIds.UtcTime, state -> null));
  }

  private static List<ConditionField> twoState(
      String name, String yes, String no, boolean needsEnabled, Predicate<ConditionState> holds) {
    return List.of(
        new ConditionField(
            name,
            NodeIds.TwoStateVariableType,
            NodeIds.LocalizedText,
            needsEnabled,
            state -> LocalizedText.english(holds.test(state) ? yes : no)),
        new ConditionField(
            name + "/Id", NodeIds.PropertyType, NodeIds.Boolean, needsEnabled, holds::test));
  }
}

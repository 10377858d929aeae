package org.crewsync.opcua.model;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmRefusal;
import org.crewsync.opcua.event.EventIds;
import org.crewsync.opcua.node.BoundCommand;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.MethodArguments;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.Command;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/**
 * A standard method of an alarm.
 *
 * @param path from the condition
 * @param declarations the MethodIds that the standard's types give it
 */
public record ConditionMethod(
    String path, List<NodeId> declarations, List<Argument> arguments, Translation translation) {
  static final String SHELVING = "ShelvingState";

  private static final Argument EVENT_ID =
      MethodArguments.declare("EventId", NodeIds.ByteString, "The event that is meant");
  private static final Argument COMMENT =
      MethodArguments.declare("Comment", NodeIds.LocalizedText, "Why");
  private static final Argument TIME =
      MethodArguments.declare("ShelvingTime", NodeIds.Duration, "In milliseconds");

  /** Gives the action on the alarm at a path, as it was last shown. */
  @FunctionalInterface
  interface Translation {
    AlarmAction action(String condition, Alarm shown, MethodArguments inputs) throws UaException;
  }

  private static final Translation TIMED =
      (condition, shown, inputs) ->
          new AlarmAction.Shelve(Duration.ofMillis((long) inputs.number(0)));
  private static final Translation ONE_SHOT =
      (condition, shown, inputs) -> new AlarmAction.ShelveOnce();
  private static final Translation UNSHELVE =
      (condition, shown, inputs) -> new AlarmAction.Unshelve();
  private static final Translation DISABLE =
      (condition, shown, inputs) -> new AlarmAction.RemoveFromService();
  private static final Translation ENABLE =
      (condition, shown, inputs) -> new AlarmAction.ReturnToService();

  static final List<ConditionMethod> ALL =
      List.of(
          of(
              "Acknowledge",
              NodeIds.AcknowledgeableConditionType_Acknowledge,
              (condition, shown, inputs) ->
                  new AlarmAction.Acknowledge(
                      OptionalLong.of(EventIds.revision(inputs.bytes(0), condition, shown))),
              EVENT_ID,
              COMMENT),
          of(
              "AddComment",
              NodeIds.ConditionType_AddComment,
              (condition, shown, inputs) -> {
                EventIds.revision(inputs.bytes(0), condition, shown);
                if (inputs.text(1).isEmpty() && !inputs.isBlankWithLocale(1)) {
                  throw new UaException(StatusCodes.Bad_InvalidArgument); // Part 9, 5.5.6.
                }
                return new AlarmAction.Comment();
              },
              EVENT_ID,
              COMMENT),
          of("Disable", NodeIds.ConditionType_Disable, DISABLE),
          of("Enable", NodeIds.ConditionType_Enable, ENABLE),
          of("RemoveFromService", NodeIds.AlarmConditionType_RemoveFromService, DISABLE),
          of("RemoveFromService2", NodeIds.AlarmConditionType_RemoveFromService2, DISABLE, COMMENT),
          of("PlaceInService", NodeIds.AlarmConditionType_PlaceInService, ENABLE),
          of("PlaceInService2", NodeIds.AlarmConditionType_PlaceInService2, ENABLE, COMMENT),
          shelving(
              "TimedShelve",
              List.of(
                  NodeIds.ShelvedStateMachineType_TimedShelve,
                  NodeIds.AlarmConditionType_ShelvingState_TimedShelve),
              TIMED,
              TIME),
          shelving(
              "OneShotShelve",
              List.of(
                  NodeIds.ShelvedStateMachineType_OneShotShelve,
                  NodeIds.AlarmConditionType_ShelvingState_OneShotShelve),
              ONE_SHOT),
          shelving(
              "Unshelve",
              List.of(
                  NodeIds.ShelvedStateMachineType_Unshelve,
                  NodeIds.AlarmConditionType_ShelvingState_Unshelve),
              UNSHELVE),
          shelving(
              "TimedShelve2",
              List.of(NodeIds.ShelvedStateMachineType_TimedShelve2),
              TIMED,
              TIME,
              COMMENT),
          shelving(
              "OneShotShelve2",
              List.of(NodeIds.ShelvedStateMachineType_OneShotShelve2),
              ONE_SHOT,
              COMMENT),
          shelving(
              "Unshelve2", List.of(NodeIds.ShelvedStateMachineType_Unshelve2), UNSHELVE, COMMENT));

  /** The ConditionId serves as the object of every method, those of the shelving state too. */
  void offer(ModelContext model, String crew, String condition, Supplier<Alarm> shown) {
    CrewNamespace space = model.space();
    String full = condition + "/" + path;
    String parent = full.substring(0, full.lastIndexOf('/'));
    model
        .builder()
        .method(parent, NodeBuilder.standard(full.substring(parent.length() + 1)), "", arguments);
    BoundCommand.Translation toCommand =
        inputs -> {
          Alarm alarm = shown.get();
          AlarmAction action = translation.action(condition, alarm, inputs);
          int comment = arguments.indexOf(COMMENT);
          if (comment >= 0 && inputs.isBlankWithLocale(comment)) {
            action = new AlarmAction.ErasingComment(action); // Part 9, 5.7.3.
          }
          return new Command.OnAlarm(alarm.id(), action, comment >= 0 ? inputs.text(comment) : "");
        };
    model
        .commands()
        .addCall(
            List.of(space.id(condition), space.id(parent)),
            Stream.concat(Stream.of(space.id(full)), declarations.stream()).toList(),
            new BoundCommand(crew, arguments, toCommand));
  }

  public static long status(AlarmRefusal refusal, Command command) {
    boolean disabling =
        command instanceof Command.OnAlarm on
            && on.action().plain() instanceof AlarmAction.RemoveFromService;
    return switch (refusal.reason()) {
      case UNKNOWN_ALARM -> StatusCodes.Bad_NodeIdUnknown;
      case STALE -> StatusCodes.Bad_EventIdUnknown;
      case ALREADY_ACKNOWLEDGED -> StatusCodes.Bad_ConditionBranchAlreadyAcked;
      case ALREADY_SHELVED -> StatusCodes.Bad_ConditionAlreadyShelved;
      case NOT_SHELVED -> StatusCodes.Bad_ConditionNotShelved;
      case SHELF_OUT_OF_RANGE -> StatusCodes.Bad_ShelvingTimeOutOfRange;
      case OUT_OF_SERVICE ->
          disabling ? StatusCodes.Bad_ConditionAlreadyDisabled : StatusCodes.Bad_ConditionDisabled;
      case IN_SERVICE -> StatusCodes.Bad_ConditionAlreadyEnabled;
    };
  }

  private static ConditionMethod of(
      String name, NodeId declaration, Translation translation, Argument... arguments) {
    return new ConditionMethod(name, List.of(declaration), List.of(arguments), translation);
  }

  private static ConditionMethod shelving(
      String name, List<NodeId> declarations, Translation translation, Argument... arguments) {
    return new ConditionMethod(
        SHELVING + "/" + name, declarations, List.of(arguments), translation);
  }
}

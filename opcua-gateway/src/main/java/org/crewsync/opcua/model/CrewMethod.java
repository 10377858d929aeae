package org.crewsync.opcua.model;

import java.util.List;
import org.crewsync.core.settings.Durations;
import org.crewsync.opcua.node.BoundCommand;
import org.crewsync.opcua.node.MethodArguments;
import org.crewsync.opcua.node.NodeBuilder;
import org.crewsync.supervision.Command;
import org.eclipse.milo.opcua.sdk.server.methods.InvalidArgumentException;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** A method of a crew or of a member. */
record CrewMethod(String name, String description, Argument argument, Translation translation) {
  private static final double LONGEST_BASELINE_SECONDS = 86_400;
  private static final Argument NOTE =
      MethodArguments.declare("Note", NodeIds.String, "For the record; may be empty");

  /** As {@link BoundCommand.Translation}, given the id of the member whose method it is, if any. */
  @FunctionalInterface
  interface Translation {
    Command command(String member, MethodArguments inputs) throws UaException;
  }

  static final List<CrewMethod> OF_CREW =
      List.of(
          new CrewMethod(
              "SetPhase",
              "Ends any protocol, and stays in this phase",
              MethodArguments.declare(
                  "Phase", NodeIds.String, "idle, baseline, task, rest, or a name of your own"),
              (member, inputs) -> new Command.SetPhase(inputs.text(0))),
          new CrewMethod(
              "StartProtocol",
              "Follows a protocol from now",
              MethodArguments.declare("Protocol", NodeIds.String, "Such as baseline=90,task"),
              (member, inputs) -> new Command.StartProtocol(inputs.text(0))),
          new CrewMethod(
              "RetakeBaseline",
              "Takes a baseline, then goes on with the protocol",
              MethodArguments.declare("Seconds", NodeIds.Double, "Its length"),
              (member, inputs) -> retake(inputs.number(0))),
          new CrewMethod(
              "Mark",
              "Adds a marker to the record",
              MethodArguments.declare("Text", NodeIds.String, "What happened"),
              (member, inputs) -> new Command.Mark(inputs.text(0))),
          new CrewMethod(
              "StartShift",
              "Begins a shift with new people, and forgets what was learnt of the last",
              NOTE,
              (member, inputs) -> new Command.StartShift(inputs.text(0))),
          new CrewMethod(
              "EndShift",
              "Ends the shift, and stops monitoring until the next",
              NOTE,
              (member, inputs) -> new Command.EndShift(inputs.text(0))));

  static final List<CrewMethod> OF_MEMBER =
      List.of(
          new CrewMethod(
              "Pause",
              "Discards this member's signal until Resume",
              MethodArguments.declare("Comment", NodeIds.String, "Why"),
              (member, inputs) -> new Command.Pause(member, true, inputs.text(0))),
          new CrewMethod(
              "Resume",
              "Uses this member's signal again",
              MethodArguments.declare("Comment", NodeIds.String, "Why"),
              (member, inputs) -> new Command.Pause(member, false, inputs.text(0))),
          new CrewMethod(
              "ChangeSeat",
              "Gives this seat to another person, and forgets what was learnt of the last",
              NOTE,
              (member, inputs) -> new Command.ChangeSeat(member, inputs.text(0))));

  void build(NodeBuilder builder, String parent) {
    builder.method(parent, builder.ours(name), description, List.of(argument));
  }

  BoundCommand action(String crew, String member) {
    return new BoundCommand(crew, List.of(argument), inputs -> translation.command(member, inputs));
  }

  private static Command retake(double seconds) throws UaException {
    if (seconds >= 1 && seconds <= LONGEST_BASELINE_SECONDS) {
      return new Command.RetakeBaseline(Durations.ofSeconds(seconds));
    }
    throw new InvalidArgumentException(
        new StatusCode[] {new StatusCode(StatusCodes.Bad_OutOfRange)});
  }
}

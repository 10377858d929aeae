package org.crewsync.opcua.node;

import java.util.List;
import org.crewsync.supervision.Command;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** A method that a client can call, or a write that it can make, as a command to a crew. */
public record BoundCommand(String crew, List<Argument> arguments, Translation translation) {

  /** Makes the command, or says by a status why the inputs give none. */
  @FunctionalInterface
  public interface Translation {
    Command command(MethodArguments inputs) throws UaException;
  }
}

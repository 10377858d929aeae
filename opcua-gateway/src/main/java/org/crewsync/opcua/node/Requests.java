package org.crewsync.opcua.node;

import java.util.List;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.jspecify.annotations.Nullable;

/** Takes requests apart. */
public final class Requests {
  private Requests() {}

  public static <T> List<T> operations(T @Nullable [] operations, UInteger most)
      throws UaException {
    if (operations == null || operations.length == 0) {
      throw new UaException(StatusCodes.Bad_NothingToDo);
    }
    if (operations.length > most.longValue()) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
    return List.of(operations);
  }

  /** The structure within, or null if there is none that can be read. */
  public static @Nullable Object decode(OpcUaServer server, @Nullable ExtensionObject encoded) {
    try {
      return encoded == null || encoded.isNull()
          ? null
          : encoded.decode(server.getStaticEncodingContext());
    } catch (UaSerializationException unreadable) {
      return null;
    }
  }
}

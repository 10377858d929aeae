package org.crewsync.opcua.server;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crewsync.alarm.AlarmRefusal;
import org.crewsync.core.Text;
import org.crewsync.opcua.event.EventRouter;
import org.crewsync.opcua.model.ConditionMethod;
import org.crewsync.opcua.model.CrewsFolder;
import org.crewsync.opcua.model.ModelContext;
import org.crewsync.opcua.node.BoundCommand;
import org.crewsync.opcua.node.MethodArguments;
import org.crewsync.opcua.node.Requests;
import org.crewsync.opcua.security.SessionUsers;
import org.crewsync.supervision.Command;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Refusal;
import org.eclipse.milo.opcua.sdk.server.AddressSpace;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.methods.InvalidArgumentException;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * The Call and Write services. Whatever changes anything becomes a command, which supervision
 * authorises and audits. Nothing else is writable, not even the few nodes that Milo leaves open.
 */
public final class CommandService {
  /** Milo's own, which touch only the caller's subscriptions. */
  private static final Set<NodeId> MILO_METHODS =
      Set.of(NodeIds.Server_GetMonitoredItems, NodeIds.Server_ResendData);

  private final OpcUaServer server;
  private final ModelContext model;
  private final CrewsFolder crewsFolder;
  private final Supervision supervision;
  private final SessionUsers users;

  public CommandService(
      OpcUaServer server,
      ModelContext model,
      CrewsFolder crewsFolder,
      Supervision supervision,
      SessionUsers users) {
    this.server = server;
    this.model = model;
    this.crewsFolder = crewsFolder;
    this.supervision = supervision;
    this.users = users;
  }

  CallResponse call(Session session, CallRequest request) throws UaException {
    CallMethodResult[] results =
        Requests.operations(
                request.getMethodsToCall(),
                server.getConfig().getLimits().getMaxNodesPerMethodCall())
            .stream()
            .map(call -> call(session, call))
            .toArray(CallMethodResult[]::new);
    return new CallResponse(createResponseHeader(request), results, null);
  }

  WriteResponse write(Session session, WriteRequest request) throws UaException {
    StatusCode[] results =
        Requests.operations(
                request.getNodesToWrite(), server.getConfig().getLimits().getMaxNodesPerWrite())
            .stream()
            .map(write -> write(session, write))
            .toArray(StatusCode[]::new);
    return new WriteResponse(createResponseHeader(request), results, null);
  }

  private CallMethodResult call(Session session, CallMethodRequest call) {
    Optional<BoundCommand> action = model.commands().call(call.getObjectId(), call.getMethodId());
    CallMethodResult result;
    try {
      if (action.isPresent()) {
        MethodArguments inputs =
            MethodArguments.check(
                action.get().arguments(), Lists.ofNullable(call.getInputArguments()));
        return new CallMethodResult(perform(session, action.get(), inputs), null, null, null);
      } else if (EventRouter.isRefresh(call)) {
        model.events().refresh(session, call);
        return new CallMethodResult(StatusCode.GOOD, null, null, null);
      } else if (!MILO_METHODS.contains(call.getMethodId())) {
        throw new UaException(
            exists(call.getObjectId())
                ? StatusCodes.Bad_MethodInvalid
                : StatusCodes.Bad_NodeIdUnknown);
      }
      result =
          server
              .getAddressSpaceManager()
              .call(new AddressSpace.CallContext(server, session), List.of(call))
              .get(0);
    } catch (UaException refusal) {
      StatusCode[] arguments =
          refusal instanceof InvalidArgumentException invalid
              ? invalid.getInputArgumentResults()
              : null;
      result =
          action.isPresent() && !users.mayAct(session)
              ? new CallMethodResult(
                  new StatusCode(StatusCodes.Bad_UserAccessDenied), null, null, null)
              : new CallMethodResult(refusal.getStatusCode(), arguments, null, null);
    }
    if (result.getStatusCode().isBad()) {
      users.refuse(
          users.actor(session),
          "call",
          name(call.getMethodId()) + " on " + name(call.getObjectId()),
          result.getStatusCode().value());
    }
    return result;
  }

  private StatusCode write(Session session, WriteValue write) {
    try {
      BoundCommand action =
          model
              .commands()
              .write(write.getNodeId())
              .filter(found -> AttributeId.Value.isEqual(write.getAttributeId()))
              .orElseThrow(
                  () ->
                      new UaException(
                          exists(write.getNodeId())
                              ? StatusCodes.Bad_NotWritable
                              : StatusCodes.Bad_NodeIdUnknown));
      Object value = write.getValue().value().value();
      if (Boolean.TRUE.equals(value)) {
        return perform(session, action, MethodArguments.check(List.of(), List.of()));
      } else if (!users.mayAct(session)) {
        throw new UaException(StatusCodes.Bad_UserAccessDenied);
      } else if (!(value instanceof Boolean)) {
        throw new UaException(StatusCodes.Bad_TypeMismatch);
      }
      return StatusCode.GOOD; // A push button writes false when it is let go.
    } catch (UaException refusal) {
      return users
          .refuse(
              users.actor(session),
              "write",
              name(write.getNodeId()),
              refusal.getStatusCode().value())
          .getStatusCode();
    }
  }

  /** Returns what supervision said, which it has audited. Throws if there was nothing to ask it. */
  private StatusCode perform(Session session, BoundCommand action, MethodArguments inputs)
      throws UaException {
    Command command = action.translation().command(inputs);
    try {
      crewsFolder.awaitShown(supervision.perform(users.actor(session), action.crew(), command));
      return StatusCode.GOOD;
    } catch (AlarmRefusal refusal) {
      return new StatusCode(ConditionMethod.status(refusal, command));
    } catch (Refusal refusal) {
      return new StatusCode(
          switch (refusal.reason()) {
            case NOT_LOGGED_IN, THROTTLED, FORBIDDEN -> StatusCodes.Bad_UserAccessDenied;
            case INVALID -> StatusCodes.Bad_InvalidArgument;
            case UNKNOWN -> StatusCodes.Bad_NodeIdUnknown;
            case UNAVAILABLE -> StatusCodes.Bad_ResourceUnavailable;
          });
    }
  }

  private boolean exists(NodeId id) {
    return server.getAddressSpaceManager().getManagedNode(id).isPresent();
  }

  private static String name(NodeId id) {
    return Text.quote(id.toParseableString());
  }
}

package org.crewsync.opcua.server;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.crewsync.core.Text;
import org.crewsync.opcua.history.HistoryService;
import org.crewsync.opcua.security.SessionUsers;
import org.crewsync.supervision.access.Actor;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.Service;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RepublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.TransferResult;
import org.eclipse.milo.opcua.stack.core.types.structured.TransferSubscriptionsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Milo's server with one gate in front of every service. Milo's own role checks miss type methods,
 * history and events, cannot follow a removed user, and audit nothing, so none is relied on.
 */
public final class GuardedServer extends OpcUaServer {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedServer.class);
  private static final String PATH = "/";
  private static final Set<Service> UNSUPPORTED =
      EnumSet.of(
          Service.ATTRIBUTE_HISTORY_UPDATE,
          Service.NODE_MANAGEMENT_ADD_NODES,
          Service.NODE_MANAGEMENT_DELETE_NODES,
          Service.NODE_MANAGEMENT_ADD_REFERENCES,
          Service.NODE_MANAGEMENT_DELETE_REFERENCES);
  private static final Set<Long> REFUSALS =
      Set.of(
          StatusCodes.Bad_UserAccessDenied,
          StatusCodes.Bad_TooManySubscriptions,
          StatusCodes.Bad_TooManyMonitoredItems,
          StatusCodes.Bad_TooManyOperations);

  private final SessionUsers users;
  private final Endpoints endpoints;
  private final Retransmission retransmission = new Retransmission();

  public GuardedServer(OpcUaServerConfig config, Endpoints endpoints, SessionUsers users) {
    super(
        config,
        profile ->
            new OpcTcpServerTransport(
                OpcTcpServerTransportConfig.newBuilder()
                    .setChannelPipelineCustomizer(
                        pipeline -> pipeline.addFirst(new ConnectionGuard(users)))
                    .build()));
    this.users = users;
    this.endpoints = endpoints;
  }

  /** Puts our services in the place of Milo's. */
  public void serve(CommandService actions, HistoryService history, MonitoredItemService items) {
    addServiceHandler(
        PATH,
        Service.METHOD_CALL,
        (context, request) -> actions.call(session(context, request), (CallRequest) request));
    addServiceHandler(
        PATH,
        Service.ATTRIBUTE_WRITE,
        (context, request) -> actions.write(session(context, request), (WriteRequest) request));
    addServiceHandler(
        PATH,
        Service.ATTRIBUTE_HISTORY_READ,
        (context, request) ->
            history.read(users.actor(session(context, request)), (HistoryReadRequest) request));
    addServiceHandler(
        PATH,
        Service.SUBSCRIPTION_REPUBLISH,
        (context, request) ->
            retransmission.republish(session(context, request), (RepublishRequest) request));
    addServiceHandler(PATH, Service.SESSION_ACTIVATE_SESSION, this::activate);
    addServiceSet(PATH, items);
  }

  @Override
  protected @Nullable ServiceHandler getServiceHandler(String path, Service service) {
    ServiceHandler handler = super.getServiceHandler(path, service);
    if (handler instanceof AsyncServiceHandler publisher) {
      return (AsyncServiceHandler) (context, request) -> publish(publisher, context, request);
    }
    return handler == null ? null : (context, request) -> guard(service, handler, context, request);
  }

  private UaResponseMessageType guard(
      Service service,
      ServiceHandler handler,
      ServiceRequestContext context,
      UaRequestMessageType request)
      throws UaException {
    String operation =
        service
            .name()
            .replaceFirst("^(MONITORED_ITEM|NODE_MANAGEMENT|[A-Z]+)_", "")
            .toLowerCase(Locale.ROOT)
            .replace('_', '-');
    boolean sessionless =
        service.name().startsWith("DISCOVERY_") || service.name().startsWith("SESSION_");
    boolean entering =
        service == Service.SESSION_CREATE_SESSION || service == Service.SESSION_ACTIVATE_SESSION;
    Actor actor = users.stranger(context.clientAddress());
    Semaphore turns = ConnectionGuard.turns(context.getChannel());
    if (!turns.tryAcquire()) {
      throw users.refuse(actor, operation, "", StatusCodes.Bad_TcpServerTooBusy);
    }
    try {
      if (!sessionless) {
        Session session = session(context, request);
        actor = users.actor(session);
        requireReader(session, operation);
      }
      if (UNSUPPORTED.contains(service)) {
        throw users.refuse(actor, operation, "", StatusCodes.Bad_ServiceUnsupported);
      }
      UaResponseMessageType response =
          handler.handle(context, RequestRepairs.repaired(request, endpoints));
      for (long status :
          resultsOf(response)
              .map(StatusCode::value)
              .filter(REFUSALS::contains)
              .distinct()
              .toList()) {
        users.refuse(actor, operation, "", status);
      }
      return response;
    } catch (SessionUsers.Audited refusal) {
      throw refusal;
    } catch (UaException fault) {
      long status = fault.getStatusCode().value();
      throw entering || REFUSALS.contains(status)
          ? users.refuse(actor, operation, "", status)
          : fault;
    } catch (RuntimeException fault) {
      // Milo would leave the request unanswered.
      LOG.warn("An OPC UA {} request failed: {}", operation, Text.oneLine(fault.toString()));
      LOG.debug("The failure in full", fault);
      throw new UaException(StatusCodes.Bad_UnexpectedError, fault);
    } finally {
      turns.release();
    }
  }

  private UaResponseMessageType activate(
      ServiceRequestContext context, UaRequestMessageType request) throws UaException {
    long channel = context.getSecureChannel().getChannelId();
    List<Session> elsewhere =
        getSessionManager().getAllSessions().stream()
            .filter(session -> session.getSecureChannelId() != channel)
            .toList();
    UaResponseMessageType response =
        getSessionManager().activateSession(context, (ActivateSessionRequest) request);
    elsewhere.stream()
        .filter(session -> session.getSecureChannelId() == channel)
        .forEach(session -> retransmission.onNewChannel(session, context.getChannel()));
    return response;
  }

  /** A publish request waits for news, so its user is checked again when the news goes out. */
  private CompletableFuture<UaResponseMessageType> publish(
      AsyncServiceHandler publisher, ServiceRequestContext context, UaRequestMessageType request) {
    Session session;
    try {
      session = session(context, request);
      requireReader(session, "publish");
    } catch (UaException refusal) {
      return CompletableFuture.failedFuture(refusal);
    }
    CompletableFuture<Void> caughtUp = retransmission.onPublish(session);
    if (!caughtUp.isDone()) {
      Semaphore turns = ConnectionGuard.turns(context.getChannel());
      if (!turns.tryAcquire()) {
        return CompletableFuture.failedFuture(
            new UaException(StatusCodes.Bad_TooManyPublishRequests));
      }
      caughtUp =
          caughtUp.whenCompleteAsync((unused, refusal) -> turns.release(), getExecutorService());
    }
    return caughtUp
        .thenCompose(
            unused -> {
              PublishLimits.makeRoom(session);
              return publisher.handleAsync(context, request);
            })
        .thenCompose(
            response -> {
              try {
                requireReader(session, "publish");
                retransmission.onPublished(session, (PublishResponse) response);
                return CompletableFuture.completedFuture(response);
              } catch (UaException refusal) {
                return CompletableFuture.failedFuture(refusal);
              }
            });
  }

  /** Also ends the session of a user who was removed, or whose password has changed. */
  private void requireReader(Session session, String operation) throws UaException {
    if (!users.mayRead(session)) {
      // On another thread, since this one may be in the middle of a subscription's work.
      getExecutorService()
          .execute(() -> getSessionManager().killSession(session.getSessionId(), true));
      throw users.refuse(
          users.actor(session),
          operation,
          "the log-in is no longer valid",
          StatusCodes.Bad_UserAccessDenied);
    }
  }

  private Session session(ServiceRequestContext context, UaRequestMessageType request)
      throws UaException {
    return getSessionManager().getSession(context, request.getRequestHeader());
  }

  /** The results in which Milo can turn down a part of a request. */
  private static Stream<StatusCode> resultsOf(UaResponseMessageType response) {
    if (response instanceof CreateMonitoredItemsResponse created) {
      return Lists.ofNullable(created.getResults()).stream()
          .map(MonitoredItemCreateResult::getStatusCode);
    }
    if (response instanceof TransferSubscriptionsResponse moved) {
      return Lists.ofNullable(moved.getResults()).stream().map(TransferResult::getStatusCode);
    }
    if (response instanceof ReadResponse read) {
      return Lists.ofNullable(read.getResults()).stream().map(DataValue::statusCode);
    }
    return Stream.empty();
  }
}

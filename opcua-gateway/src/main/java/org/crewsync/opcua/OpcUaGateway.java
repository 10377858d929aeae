package org.crewsync.opcua;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.crewsync.core.InputException;
import org.crewsync.opcua.history.HistoryService;
import org.crewsync.opcua.model.CrewsFolder;
import org.crewsync.opcua.model.ModelContext;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.security.ServerCertificate;
import org.crewsync.opcua.security.SessionUsers;
import org.crewsync.opcua.security.TrustList;
import org.crewsync.opcua.server.Capabilities;
import org.crewsync.opcua.server.CommandService;
import org.crewsync.opcua.server.Endpoints;
import org.crewsync.opcua.server.GuardedServer;
import org.crewsync.opcua.server.MonitoredItemService;
import org.crewsync.opcua.server.ServerConfig;
import org.crewsync.supervision.Subscription;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Access;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;

/** The OPC UA server: the crews' values, alarms, history and commands. */
public final class OpcUaGateway implements AutoCloseable {
  private static final long HEARTBEAT_MILLIS = 250;

  private final GuardedServer server;
  private final CrewNamespace space;
  private final CrewsFolder crewsFolder;
  private final Subscription notices;
  private final ScheduledFuture<?> heartbeat;
  private final String endpointUrl;

  private OpcUaGateway(
      OpcUaSettings settings,
      Endpoints possible,
      Supervision supervision,
      Path dataDir,
      String version) {
    Access access = supervision.access();
    ServerCertificate own =
        ServerCertificate.open(
            dataDir,
            possible.named(),
            possible.found(),
            Instant.now(),
            news -> supervision.audit("make-certificate", true, news));
    Endpoints endpoints = possible.coveredBy(own);
    TrustList trustList = new TrustList(dataDir);
    SessionUsers users = new SessionUsers(access, trustList, endpoints.allowAnonymous());
    server =
        new GuardedServer(
            ServerConfig.of(settings.limits(), endpoints, own, trustList, users, version),
            endpoints,
            users);
    ModelContext model = ModelContext.of(server, users::mayAct);
    space = model.space();
    crewsFolder = new CrewsFolder(model, supervision.layout());
    crewsFolder.showHeartbeat(supervision.heartbeat());
    crewsFolder.showCertificateExpiry(own.certificate().getNotAfter().toInstant());
    Capabilities.advertise(server, model.builder(), settings.limits().historyValues());
    server.serve(
        new CommandService(server, model, crewsFolder, supervision, users),
        new HistoryService(space, model.history(), supervision, settings.limits().historyValues()),
        new MonitoredItemService(server, model.events(), settings.limits().eventItems()));
    notices = supervision.subscribe("opcua", crewsFolder::show);
    heartbeat =
        server
            .getScheduledExecutorService()
            .scheduleWithFixedDelay(
                () -> crewsFolder.showHeartbeat(supervision.heartbeat()),
                0,
                HEARTBEAT_MILLIS,
                TimeUnit.MILLISECONDS);
    endpointUrl = endpoints.url();
  }

  /**
   * Lays out the crews and listens. Call it before {@link Supervision#start()}.
   *
   * @param dataDir its folder {@code pki} holds the certificates
   * @throws InputException if the port is in use, or the server's certificate cannot be used
   */
  public static OpcUaGateway start(
      OpcUaSettings settings, Supervision supervision, Path dataDir, String version) {
    InetAddress address = Endpoints.resolve(settings.bind());
    Endpoints endpoints;
    OpcUaGateway gateway;
    // Holds the port without listening, so that a port in use is reported before the slow part.
    try (Socket reservation = new Socket()) {
      reservation.setReuseAddress(true);
      reservation.bind(new InetSocketAddress(address, settings.port()));
      endpoints = Endpoints.of(settings, address, reservation.getLocalPort());
      gateway = new OpcUaGateway(settings, endpoints, supervision, dataDir, version);
    } catch (IOException e) {
      throw cannotListen(settings, settings.port(), String.valueOf(e.getMessage()));
    }
    if (gateway.server.startup().isCompletedExceptionally()) {
      gateway.close();
      throw cannotListen(settings, endpoints.port(), "address already in use");
    }
    return gateway;
  }

  /** What clients dial, such as {@code opc.tcp://127.0.0.1:4840}. */
  public String endpointUrl() {
    return endpointUrl;
  }

  OpcUaServer server() {
    return server;
  }

  CrewsFolder crewsFolder() {
    return crewsFolder;
  }

  @Override
  public void close() {
    heartbeat.cancel(false);
    notices.close();
    server.shutdown().join();
    space.shutdown();
  }

  private static InputException cannotListen(OpcUaSettings settings, int port, String cause) {
    return new InputException(
        "OPC UA cannot listen on port %s of %s (%s): set another opcua.port or opcua.bind"
            .formatted(port, settings.bind(), cause.toLowerCase(Locale.ROOT)));
  }
}

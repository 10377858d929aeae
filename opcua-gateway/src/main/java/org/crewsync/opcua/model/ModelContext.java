package org.crewsync.opcua.model;

import java.util.function.Predicate;
import org.crewsync.opcua.event.EventRouter;
import org.crewsync.opcua.history.HistoricalVariables;
import org.crewsync.opcua.node.BoundCommands;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;

/** What every part of the model is built with. */
public record ModelContext(
    CrewNamespace space,
    NodeBuilder builder,
    BoundCommands commands,
    EventRouter events,
    HistoricalVariables history) {

  /** Adds our namespace to a server. */
  public static ModelContext of(OpcUaServer server, Predicate<Session> mayAct) {
    CrewNamespace space = new CrewNamespace(server);
    space.startup();
    NodeBuilder builder = new NodeBuilder(space, mayAct);
    return new ModelContext(
        space,
        builder,
        new BoundCommands(),
        new EventRouter(server, space),
        new HistoricalVariables(builder));
  }
}

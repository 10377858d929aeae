package org.crewsync.opcua.model;

import org.crewsync.opcua.event.EventRouter;
import org.crewsync.opcua.node.BoundCommands;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.NodeBuilder;

/** What every part of the model is built with. */
public record ModelContext(
    CrewNamespace space, NodeBuilder builder, BoundCommands commands, EventRouter events) {}

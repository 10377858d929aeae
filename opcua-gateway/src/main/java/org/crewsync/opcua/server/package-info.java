/** Milo's server, its endpoints, and the gate in front of its services. */
@NullMarked
package org.crewsync.opcua.server;

import org.jspecify.annotations.NullMarked;

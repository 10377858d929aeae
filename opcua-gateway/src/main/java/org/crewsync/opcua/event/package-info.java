/** Sends events through clients' filters. */
@NullMarked
package org.crewsync.opcua.event;

import org.jspecify.annotations.NullMarked;

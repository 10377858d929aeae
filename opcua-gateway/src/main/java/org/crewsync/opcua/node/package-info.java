/** What nodes are made with, and how their values reach subscribers. */
@NullMarked
package org.crewsync.opcua.node;

import org.jspecify.annotations.NullMarked;

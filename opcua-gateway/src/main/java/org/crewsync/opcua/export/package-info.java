/** The address space as files, for building displays without a running server. */
@NullMarked
package org.crewsync.opcua.export;

import org.jspecify.annotations.NullMarked;

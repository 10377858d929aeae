/** The OPC UA face. */
@NullMarked
package org.crewsync.opcua;

import org.jspecify.annotations.NullMarked;

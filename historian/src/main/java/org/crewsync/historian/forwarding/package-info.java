/** Keeps InfluxDB up with the journal. */
@NullMarked
package org.crewsync.historian.forwarding;

import org.jspecify.annotations.NullMarked;

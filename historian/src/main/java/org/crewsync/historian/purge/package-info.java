/** Erases a period, a crew or a member from the journal and InfluxDB. */
@NullMarked
package org.crewsync.historian.purge;

import org.jspecify.annotations.NullMarked;

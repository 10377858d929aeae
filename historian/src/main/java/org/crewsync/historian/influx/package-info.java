/** InfluxDB's v1 API: the schema, the client, its failures, and reading back. */
@NullMarked
package org.crewsync.historian.influx;

import org.jspecify.annotations.NullMarked;

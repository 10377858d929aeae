/**
 * Storage, as other modules use it. What {@link org.crewsync.historian.Historian} is given passes
 * through {@code writing} into the {@code journal}, and through {@code forwarding} to {@code
 * influx}.
 */
@NullMarked
package org.crewsync.historian;

import org.jspecify.annotations.NullMarked;

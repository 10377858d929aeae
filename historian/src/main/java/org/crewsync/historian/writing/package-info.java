/** The way into the journal: the queue, its thread, replacing a replay, and retention. */
@NullMarked
package org.crewsync.historian.writing;

import org.jspecify.annotations.NullMarked;

/** Copies a data directory to a verified backup, and back. */
@NullMarked
package org.crewsync.historian.backup;

import org.jspecify.annotations.NullMarked;

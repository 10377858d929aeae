/** Finds a recording's rate, and the time of each sample. */
@NullMarked
package org.crewsync.acquisition.file.timing;

import org.jspecify.annotations.NullMarked;

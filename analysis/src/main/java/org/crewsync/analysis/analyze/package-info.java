/** Plays recordings through the pipeline for {@code analyze}, and writes what comes out. */
@NullMarked
package org.crewsync.analysis.analyze;

import org.jspecify.annotations.NullMarked;

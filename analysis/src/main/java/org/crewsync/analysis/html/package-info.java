/** Builds pages that stand alone, in which users' text stays text. */
@NullMarked
package org.crewsync.analysis.html;

import org.jspecify.annotations.NullMarked;

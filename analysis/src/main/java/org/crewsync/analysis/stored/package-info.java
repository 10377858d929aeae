/** Feeds what a daemon stored to reports and comparisons. */
@NullMarked
package org.crewsync.analysis.stored;

import org.jspecify.annotations.NullMarked;

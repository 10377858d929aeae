/** A scenario's event log, the steps that it divides a run into, and what was measured in them. */
@NullMarked
package org.crewsync.analysis.steps;

import org.jspecify.annotations.NullMarked;

/** Shifts: the events that mark a change of people, and the periods that they bound. */
@NullMarked
package org.crewsync.core.shift;

import org.jspecify.annotations.NullMarked;

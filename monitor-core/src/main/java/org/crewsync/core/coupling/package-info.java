/**
 * Inter-subject correlation, and the sequential tests on it. {@link
 * org.crewsync.core.coupling.CrewCoupling} ties the parts together.
 */
@NullMarked
package org.crewsync.core.coupling;

import org.jspecify.annotations.NullMarked;

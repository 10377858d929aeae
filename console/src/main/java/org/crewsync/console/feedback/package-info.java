/** The levels and scores of the feedback view. */
@NullMarked
package org.crewsync.console.feedback;

import org.jspecify.annotations.NullMarked;

/** Plays recordings as one crew. */
@NullMarked
package org.crewsync.acquisition.playback;

import org.jspecify.annotations.NullMarked;

/** The crews' present: its JSON, the event stream, and the actions that change it. */
@NullMarked
package org.crewsync.console.live;

import org.jspecify.annotations.NullMarked;

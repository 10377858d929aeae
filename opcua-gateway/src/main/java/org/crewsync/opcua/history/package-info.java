/** Historical Access (Part 11), from the journal. */
@NullMarked
package org.crewsync.opcua.history;

import org.jspecify.annotations.NullMarked;

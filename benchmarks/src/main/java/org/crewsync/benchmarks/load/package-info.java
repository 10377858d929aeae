/** What the live daemon costs, and how soon its values reach OPC UA clients. */
@NullMarked
package org.crewsync.benchmarks.load;

import org.jspecify.annotations.NullMarked;

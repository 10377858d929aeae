/** Whether the daemon stays the same size, and stays right, over simulated days. */
@NullMarked
package org.crewsync.benchmarks.endurance;

import org.jspecify.annotations.NullMarked;

/** How fast the metrics and {@code analyze} are, beside the NumPy reference. */
@NullMarked
package org.crewsync.benchmarks.speed;

import org.jspecify.annotations.NullMarked;

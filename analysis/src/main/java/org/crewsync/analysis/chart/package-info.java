/** Draws charts as SVG. */
@NullMarked
package org.crewsync.analysis.chart;

import org.jspecify.annotations.NullMarked;

/** Statistics, reports and commissioning checks. */
@NullMarked
package org.crewsync.analysis;

import org.jspecify.annotations.NullMarked;

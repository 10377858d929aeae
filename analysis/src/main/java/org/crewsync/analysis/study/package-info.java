/**
 * Many crews' runs against their conditions and ratings. {@link org.crewsync.analysis.study.Study}
 * ties the parts together.
 */
@NullMarked
package org.crewsync.analysis.study;

import org.jspecify.annotations.NullMarked;

/** What the build runs to make the packages. None of it is shipped. */
@NullMarked
package org.crewsync.distribution;

import org.jspecify.annotations.NullMarked;

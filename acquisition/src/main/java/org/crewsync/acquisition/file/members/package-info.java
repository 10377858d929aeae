/** Tells apart the people whose channels share one file. */
@NullMarked
package org.crewsync.acquisition.file.members;

import org.jspecify.annotations.NullMarked;

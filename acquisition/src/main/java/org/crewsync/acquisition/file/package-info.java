/** Opens recordings, recognised by their content, as streams of labelled and timed samples. */
@NullMarked
package org.crewsync.acquisition.file;

import org.jspecify.annotations.NullMarked;

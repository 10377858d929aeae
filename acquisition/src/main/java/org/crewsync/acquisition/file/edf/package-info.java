/** Reads EDF and BDF. */
@NullMarked
package org.crewsync.acquisition.file.edf;

import org.jspecify.annotations.NullMarked;

/** Reads BrainVision recordings. */
@NullMarked
package org.crewsync.acquisition.file.brainvision;

import org.jspecify.annotations.NullMarked;

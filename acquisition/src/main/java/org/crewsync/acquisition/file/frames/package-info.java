/** Reads samples that are stored as a plain matrix, with their rate and events kept elsewhere. */
@NullMarked
package org.crewsync.acquisition.file.frames;

import org.jspecify.annotations.NullMarked;

/** Reads XDF, the format of LabRecorder. */
@NullMarked
package org.crewsync.acquisition.file.xdf;

import org.jspecify.annotations.NullMarked;

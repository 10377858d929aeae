/** Reads EEGLAB datasets, which are MATLAB files. */
@NullMarked
package org.crewsync.acquisition.file.eeglab;

import org.jspecify.annotations.NullMarked;

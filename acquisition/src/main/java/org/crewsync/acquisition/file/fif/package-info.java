/** Reads raw FIF, the format of MNE. */
@NullMarked
package org.crewsync.acquisition.file.fif;

import org.jspecify.annotations.NullMarked;

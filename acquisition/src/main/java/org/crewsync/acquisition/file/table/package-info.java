/** Reads tables of samples as text, in the layout of each program that writes them. */
@NullMarked
package org.crewsync.acquisition.file.table;

import org.jspecify.annotations.NullMarked;

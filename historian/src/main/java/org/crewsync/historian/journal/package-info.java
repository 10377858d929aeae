/** The SQLite file: its tables, its packed rows, and reading them. */
@NullMarked
package org.crewsync.historian.journal;

import org.jspecify.annotations.NullMarked;

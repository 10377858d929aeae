package org.crewsync.historian.journal;

import org.crewsync.core.series.Update;

/** A row of the table {@code frame}: an update, with its place in the journal. */
public record StoredUpdate(long seq, Update update) {}

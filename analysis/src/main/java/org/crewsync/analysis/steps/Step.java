package org.crewsync.analysis.steps;

import java.util.Set;
import org.crewsync.core.text.SavedTable;

/**
 * One entry of an event log, and the stretch of the run that it names. Times are milliseconds of
 * the epoch.
 *
 * @param to {@link #OPEN} for a step that lasts to the end of the run
 * @param rating as it was typed; empty if there is none
 */
public record Step(String label, long from, long to, String rating) {
  public static final long OPEN = Long.MAX_VALUE;

  /** Entries of one kind have one label, but for capitals and blanks. */
  public String kind() {
    return SavedTable.fold(label);
  }

  public boolean isGood() {
    return SavedTable.fold(rating).equals("good");
  }

  public boolean isPoor() {
    return Set.of("poor", "bad").contains(SavedTable.fold(rating));
  }
}

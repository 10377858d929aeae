package org.crewsync.benchmarks.endurance;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** When a shift started, and when it ended if it has. */
record Bounds(Instant start, Optional<Instant> end) {

  /**
   * Whether a list holds just the latest of the shifts that were worked, and all that started after
   * {@code keptFrom}. Of an earlier one the start may have aged out, and then a part may be listed.
   */
  static boolean areListed(List<Bounds> worked, List<Bounds> listed, Instant keptFrom) {
    int gone = worked.size() - listed.size();
    if (gone < 0 || (gone > 0 && worked.get(gone - 1).start.isAfter(keptFrom))) {
      return false;
    }
    for (int i = 0; i < listed.size(); i++) {
      Bounds truth = worked.get(gone + i);
      Bounds shown = listed.get(i);
      boolean isPart =
          !truth.start.isAfter(keptFrom)
              && shown.start.isAfter(truth.start)
              && shown.end.equals(truth.end);
      if (!shown.equals(truth) && !isPart) {
        return false;
      }
    }
    return true;
  }
}

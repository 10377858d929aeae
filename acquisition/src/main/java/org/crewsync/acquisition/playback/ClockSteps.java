package org.crewsync.acquisition.playback;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.SampleStream;

/**
 * Follows the steps back in one recording's clock. The aligner takes such a step out of the stamps,
 * so the rows after it have to be played, and their markers placed, that much later.
 */
final class ClockSteps {
  /** The aligner believes a smaller step. */
  private static final double LEAST_SECONDS = 1;

  /** Stamps that return within this much signal, from a step back or ahead, were only wrong. */
  private static final double RETURN_FROM_BEHIND_SECONDS = 10;

  private static final double RETURN_FROM_AHEAD_SECONDS = 3;

  /** As far back as the aligner recognises rows that were written twice, and drops them. */
  private static final int REMEMBERED_ROWS = 4096;

  private final Deque<Rows> recent = new ArrayDeque<>();
  private int recentRows;
  private double previous = Double.NaN;
  private double correction;
  private double correctionBeforeStep;
  private double step;
  private long rowsSinceStep;

  /** The seconds to add to each row's time, which is its stamp plus {@code shift}. */
  double[] corrections(SampleStream stream, Rows rows, double shift) {
    while (!recent.isEmpty() && recentRows - recent.getLast().size() >= REMEMBERED_ROWS) {
      recentRows -= recent.removeLast().size();
    }
    recent.addFirst(rows);
    recentRows += rows.size();
    double period = 1 / stream.rate();
    double[] corrections = new double[rows.size()];
    for (int row = 0; row < corrections.length; row++) {
      double time = rows.stamps()[row] + shift;
      double jump = time - previous - period;
      if (Math.abs(jump) > LEAST_SECONDS && !(jump < 0 && isRepeat(rows, row))) {
        follow(jump, rowsSinceStep * period);
      }
      if (++rowsSinceStep == (long) stream.rate() && step < 0) {
        stream
            .input()
            .warn(
                String.format(
                    Locale.ROOT,
                    "its clock steps back by %.1f s, %.0f s into the run; time is counted on from there, and up to 10 s of signal are left out",
                    -step,
                    time + correction - 1));
      }
      corrections[row] = correction;
      previous = time;
    }
    return corrections;
  }

  /** That of the latest row. */
  double correction() {
    return correction;
  }

  private void follow(double jump, double secondsSinceStep) {
    double patience = step < 0 ? RETURN_FROM_BEHIND_SECONDS : RETURN_FROM_AHEAD_SECONDS;
    if (secondsSinceStep < patience && Math.abs(step + jump) <= LEAST_SECONDS) {
      correction = correctionBeforeStep;
      step = 0;
    } else {
      correctionBeforeStep = correction;
      correction -= Math.min(0, jump);
      step = jump;
    }
    rowsSinceStep = 0;
  }

  private boolean isRepeat(Rows rows, int row) {
    int looked = 0;
    int later = rows.size() - row;
    for (Rows earlier : recent) {
      int end = earlier.size() - later;
      later = 0;
      for (int other = end - 1; other >= 0 && looked++ < REMEMBERED_ROWS; other--) {
        if (earlier.stamps()[other] == rows.stamps()[row]
            && Arrays.equals(cells(earlier, other), cells(rows, row))) {
          return true;
        }
      }
    }
    return false;
  }

  private static double[] cells(Rows rows, int row) {
    return Arrays.stream(rows.columns())
        .filter(column -> column.length > 0)
        .mapToDouble(column -> column[row])
        .toArray();
  }
}

package org.crewsync.acquisition.file.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Medians;

/** Maps a stream's stamps to the recorder's clock, by a line for each stretch between resets. */
final class XdfClock {
  /** Clocks drift by parts in a million; an offset that moves this much has been reset. */
  private static final double RESET_SECONDS = 1;

  /** Over a shorter time, a slope would mostly be the noise of the measurements. */
  private static final double SHORTEST_FIT_SECONDS = 20;

  /**
   * One measurement of the clock's offset.
   *
   * @param position where it stands in the file
   */
  record Offset(long position, double time, double value) {}

  private record Line(Offset first, Offset last, double offset, double slope) {}

  private final List<Line> lines = new ArrayList<>();

  XdfClock(List<Offset> measured) {
    List<Offset> offsets =
        IntStream.range(0, measured.size())
            .filter(i -> !stray(measured, i))
            .mapToObj(measured::get)
            .toList();
    int from = 0;
    for (int i = 1; i <= offsets.size(); i++) {
      if (i == offsets.size() || apart(offsets.get(i - 1), offsets.get(i))) {
        lines.add(fit(offsets.subList(from, i)));
        from = i;
      }
    }
  }

  /**
   * The recorder's time for a stamp.
   *
   * @param position where the sample stands in the file, since a reset clock repeats its times
   */
  double correct(double stamp, long position) {
    if (lines.isEmpty()) {
      return stamp;
    }
    int low = 0;
    for (int high = lines.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (lines.get(middle).last().position() < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    Line line = lines.get(low);
    // Samples from before a reset may be written a little after the first offset that follows it.
    if (low > 0 && Math.abs(stamp - lines.get(low - 1).last().time()) < distance(line, stamp)) {
      line = lines.get(low - 1);
    }
    return stamp + line.offset() + line.slope() * (stamp - line.first().time());
  }

  private static double distance(Line line, double stamp) {
    return Math.max(0, Math.max(line.first().time() - stamp, stamp - line.last().time()));
  }

  private static boolean apart(Offset earlier, Offset later) {
    return Math.abs(later.value() - earlier.value()) > RESET_SECONDS;
  }

  private static boolean stray(List<Offset> offsets, int i) {
    return i > 0
        && i + 1 < offsets.size()
        && apart(offsets.get(i - 1), offsets.get(i))
        && !apart(offsets.get(i - 1), offsets.get(i + 1));
  }

  /** Theil's line: the median slope between points half the stretch apart. */
  private static Line fit(List<Offset> points) {
    Offset first = points.get(0);
    Offset last = points.get(points.size() - 1);
    int half = (points.size() + 1) / 2;
    double[] slopes = new double[points.size() - half];
    for (int i = 0; i < slopes.length; i++) {
      Offset a = points.get(i);
      Offset b = points.get(i + half);
      slopes[i] = (b.value() - a.value()) / (b.time() - a.time());
    }
    double median = Medians.of(slopes);
    double slope =
        last.time() - first.time() < SHORTEST_FIT_SECONDS || Double.isNaN(median) ? 0 : median;
    double[] offsets =
        points.stream().mapToDouble(p -> p.value() - slope * (p.time() - first.time())).toArray();
    return new Line(first, last, Medians.of(offsets), slope);
  }
}

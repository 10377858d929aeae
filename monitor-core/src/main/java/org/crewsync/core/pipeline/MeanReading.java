package org.crewsync.core.pipeline;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;

/** A member's or the crew's reading, from those of the pairs. */
final class MeanReading {
  private MeanReading() {}

  /** Means of value and index, and Σz / √n. With any part missing it is uncertain at best. */
  static Reading of(Series series, List<Reading> parts, boolean withinPhase) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    DoubleSummaryStatistics indices = new DoubleSummaryStatistics();
    DoubleSummaryStatistics zs = new DoubleSummaryStatistics();
    boolean allGood = true;
    for (Reading part : parts) {
      part.value().ifPresent(values);
      part.index().ifPresent(indices);
      part.z().ifPresent(zs);
      allGood &= part.quality() == Quality.GOOD;
    }
    if (values.getCount() == 0) {
      return Reading.bad(series, withinPhase);
    }
    boolean indexed = indices.getCount() > 0;
    boolean whole = allGood && (!indexed || indices.getCount() == parts.size());
    return new Reading(
        series,
        OptionalDouble.of(values.getAverage()),
        indexed ? OptionalDouble.of(indices.getAverage()) : OptionalDouble.empty(),
        zs.getCount() > 0
            ? OptionalDouble.of(zs.getSum() / Math.sqrt((double) zs.getCount()))
            : OptionalDouble.empty(),
        whole ? Quality.GOOD : Quality.UNCERTAIN,
        withinPhase);
  }
}

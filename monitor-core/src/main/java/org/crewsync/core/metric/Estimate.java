package org.crewsync.core.metric;

import java.util.OptionalDouble;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;

/**
 * What a metric makes of one window.
 *
 * @param value not finite if there is none, as with a singular covariance
 * @param quality the best that the metric can vouch for; the window's own quality may lower it
 */
public record Estimate(double value, OptionalDouble z, Quality quality) {
  public static final Estimate NONE = of(Double.NaN);

  public Estimate {
    if (!Double.isFinite(value) || !Double.isFinite(z.orElse(0))) {
      quality = Quality.BAD;
    }
  }

  public static Estimate of(double value) {
    return new Estimate(value, OptionalDouble.empty(), Quality.GOOD);
  }

  public Estimate atBest(Quality limit) {
    return new Estimate(value, z, quality.worst(limit));
  }

  /** As a series' reading. The index is dropped along with a bad value. */
  public Reading toReading(Series series, OptionalDouble index, boolean withinPhase) {
    return quality == Quality.BAD
        ? Reading.bad(series, withinPhase)
        : new Reading(series, OptionalDouble.of(value), index, z, quality, withinPhase);
  }

  /** A brief fault spoils a whole segment, so a metric may use less than the usable signal. */
  static Quality qualityOfSegments(int used, int all) {
    return 4 * used >= 3 * all ? Quality.GOOD : 2 * used >= all ? Quality.UNCERTAIN : Quality.BAD;
  }
}

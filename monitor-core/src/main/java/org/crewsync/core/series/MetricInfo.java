package org.crewsync.core.series;

import java.time.Duration;

/**
 * What outputs need to know about a metric, so that none of them treats one as a special case.
 *
 * @param name its name in every output
 * @param title its name for people
 * @param meaning what it says and does not say, in a sentence or two
 * @param unit empty for a pure number
 * @param low the bottom of its usual range, for scales; values are not clamped to it
 * @param high the top of its usual range
 */
public record MetricInfo(
    String name,
    String title,
    String meaning,
    String unit,
    double low,
    double high,
    Duration window,
    Shape shape,
    boolean hasIndex,
    boolean hasZ) {

  /** The scope at which a metric is measured. Wider scopes are means of those. */
  public enum Shape {
    MEMBER,
    PAIR,
    DIRECTED,
    /** It has no narrower scope. */
    CREW
  }
}

package org.crewsync.core.metric;

import java.util.List;
import java.util.Optional;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.signal.Grid;

/**
 * One measure in one band and on one choice of channels. Its result depends on the window alone.
 */
public sealed interface Metric permits PairMetric, MemberMetric {

  MetricInfo info();

  /** Its series at a scope. */
  default Series series(Scope scope) {
    return new Series(info().name(), scope);
  }

  /** The channels that it reads; empty for each member's analysis channels. */
  default List<String> channels() {
    return List.of();
  }

  /**
   * The positions of its channels among a member's labels, if it chooses them itself. {@link
   * #channels()} then only names the choice. With none chosen, the member has no value.
   */
  default Optional<List<Integer>> choose(List<String> labels) {
    return Optional.empty();
  }

  /** The band whose analytic signal it needs, if any. */
  default Optional<Band> analyticBand() {
    return Optional.empty();
  }

  /** How many of the latest samples it reads: its window, or more to find its chance level. */
  default int reach() {
    return (int) Grid.samples(info().window());
  }

  /** The most analysis channels that a member may have. */
  default int maxChannels() {
    return Integer.MAX_VALUE;
  }
}

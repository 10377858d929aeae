package org.crewsync.core.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.signal.Grid;

/**
 * One metric's series in a crew.
 *
 * @param window in samples
 * @param measured those that it measures directly, pair by pair or member by member
 * @param means the crew's and the members', each with the positions of the measured ones behind it
 */
record SeriesLayout(
    Metric metric, int window, List<Measured> measured, Map<Series, List<Integer>> means) {

  /** A series, and the seats that it reads: the same one twice for a single member's. */
  record Measured(Series series, int from, int to) {}

  static SeriesLayout of(Metric metric, List<String> members) {
    MetricInfo.Shape shape = metric.info().shape();
    List<Measured> measured = new ArrayList<>();
    for (int a = 0; a < members.size(); a++) {
      if (shape == MetricInfo.Shape.MEMBER) {
        measured.add(new Measured(metric.series(new Scope.Member(members.get(a))), a, a));
      }
      for (int b = a + 1; b < members.size(); b++) {
        if (shape == MetricInfo.Shape.DIRECTED) {
          measured.add(
              new Measured(
                  metric.series(new Scope.Direction(members.get(a), members.get(b))), a, b));
          measured.add(
              new Measured(
                  metric.series(new Scope.Direction(members.get(b), members.get(a))), b, a));
        } else if (shape == MetricInfo.Shape.PAIR) {
          measured.add(
              new Measured(metric.series(new Scope.Pair(members.get(a), members.get(b))), a, b));
        }
      }
    }
    List<Integer> all = IntStream.range(0, measured.size()).boxed().toList();
    Map<Series, List<Integer>> means = new LinkedHashMap<>(Map.of(metric.series(Scope.CREW), all));
    for (String member : shape == MetricInfo.Shape.MEMBER ? List.<String>of() : members) {
      means.put(
          metric.series(new Scope.Member(member)),
          all.stream()
              .filter(i -> measured.get(i).series().scope().members().contains(member))
              .toList());
    }
    return new SeriesLayout(metric, (int) Grid.samples(metric.info().window()), measured, means);
  }

  /** In the order of an update's readings. */
  Stream<Series> series() {
    return Stream.concat(means.keySet().stream(), measured.stream().map(Measured::series));
  }
}

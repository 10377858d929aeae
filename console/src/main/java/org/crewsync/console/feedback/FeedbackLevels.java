package org.crewsync.console.feedback;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.crewsync.analysis.feedback.Scaler;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/**
 * Scaled synchrony, boiled down for the feedback view.
 *
 * @param pairs each pair's mean over the bands that count; empty if one of those has no value
 */
record FeedbackLevels(Map<Scope, OptionalDouble> pairs) {

  static FeedbackLevels of(Scaler scaler, List<Reading> readings) {
    List<Series> channels = scaler.channels();
    List<OptionalDouble> values = scaler.scale(readings);
    Map<Scope, List<OptionalDouble>> bands = new LinkedHashMap<>();
    for (int i = 0; i < channels.size(); i++) {
      if (scaler.counts(channels.get(i))) {
        bands
            .computeIfAbsent(channels.get(i).scope(), unused -> new ArrayList<>())
            .add(values.get(i));
      }
    }
    Map<Scope, OptionalDouble> pairs = new LinkedHashMap<>();
    bands.forEach(
        (pair, own) ->
            pairs.put(
                pair,
                own.contains(OptionalDouble.empty())
                    ? OptionalDouble.empty()
                    : own.stream().flatMapToDouble(OptionalDouble::stream).average()));
    return new FeedbackLevels(pairs);
  }

  OptionalDouble crew() {
    return mean(pair -> true);
  }

  OptionalDouble member(String id) {
    return mean(pair -> pair.members().contains(id));
  }

  long pairsMissing() {
    return pairs.values().stream().filter(OptionalDouble::isEmpty).count();
  }

  private OptionalDouble mean(Predicate<Scope> wanted) {
    return pairs.entrySet().stream()
        .filter(pair -> wanted.test(pair.getKey()))
        .flatMapToDouble(pair -> pair.getValue().stream())
        .average();
  }
}

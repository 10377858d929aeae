package org.crewsync.benchmarks.alarms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.crewsync.acquisition.simulation.Scene;
import org.crewsync.benchmarks.alarms.Trial.Change;

/**
 * Alarms against the truth. An episode is found if its alarm is raised while it lasts. Every other
 * raising is a stray: a wrong alarm, a late one, or a second one in the same episode.
 */
final class Score {
  private final List<Double> delays = new ArrayList<>();
  private final List<Double> clearDelays = new ArrayList<>();
  private final Map<String, Integer> strays = new TreeMap<>();
  private final Map<String, Integer> armed = new TreeMap<>();
  private final SummaryStatistics zs = new SummaryStatistics();
  private final List<Double> indices = new ArrayList<>();
  private int episodes;
  private double seconds;

  /** Adds one crew's run, which spent {@code taskSeconds} in the task phase. */
  void add(String expected, List<Scene> truth, List<Change> changes, double taskSeconds) {
    List<Change> raised = new ArrayList<>(changes);
    raised.removeIf(change -> !change.state().equals("raised"));
    for (Scene episode : truth) {
      Optional<Change> hit =
          firstAfter(episode.from(), raised, expected, "raised")
              .filter(change -> change.seconds() <= episode.to());
      if (hit.isPresent()) {
        raised.remove(hit.get());
        delays.add(hit.get().seconds() - episode.from());
        firstAfter(hit.get().seconds(), changes, expected, "cleared")
            .ifPresent(cleared -> clearDelays.add(cleared.seconds() - episode.to()));
      }
    }
    raised.forEach(stray -> strays.merge(name(stray.alarm()), 1, Integer::sum));
    changes.stream()
        .filter(change -> change.state().equals("armed"))
        .map(change -> name(change.alarm()))
        .distinct()
        .forEach(name -> armed.merge(name, 1, Integer::sum));
    episodes += truth.size();
    seconds += taskSeconds;
  }

  void addWindows(List<Double> iscZs, List<Double> bispectrumIndices) {
    iscZs.forEach(zs::addValue);
    indices.addAll(bispectrumIndices);
  }

  /** The crews' {@code isc} z. */
  StatisticalSummary zs() {
    return zs;
  }

  /** What the crews' {@code bispectrum} index is at work, if they work half of the time. */
  OptionalDouble upperQuartileOfIndex() {
    return quantile(indices, 0.75);
  }

  int episodes() {
    return episodes;
  }

  int found() {
    return delays.size();
  }

  double hours() {
    return seconds / 3_600;
  }

  /** From the start of an episode to its alarm, over those that were found. */
  OptionalDouble delaySeconds(double quantile) {
    return quantile(delays, quantile);
  }

  /** From the end of an episode to the clearing of its alarm. */
  OptionalDouble medianClearSeconds() {
    return quantile(clearDelays, 0.5);
  }

  /** By the alarm's name, whoever it was about. */
  Map<String, Integer> strays() {
    return strays;
  }

  /** In how many crews the alarm was armed, for at least one member if it is a member's. */
  int crewsArmed(String name) {
    return armed.getOrDefault(name, 0);
  }

  private static Optional<Change> firstAfter(
      double seconds, List<Change> changes, String alarm, String state) {
    return changes.stream()
        .filter(change -> change.is(alarm, state) && change.seconds() > seconds)
        .findFirst();
  }

  private static String name(String alarm) {
    return alarm.substring(alarm.indexOf('/') + 1);
  }

  private static OptionalDouble quantile(List<Double> values, double share) {
    long below = Math.max(0, (long) Math.ceil(share * values.size()) - 1);
    return values.stream().mapToDouble(value -> value).sorted().skip(below).findFirst();
  }
}

package org.crewsync.analysis.statistics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Which runs of each crew belong to the first of two conditions, and which to the second. */
public final class Contrast {
  /** A crew's runs, by their places in a metric's values. */
  record CrewRuns(List<Integer> first, List<Integer> second) {}

  private final Map<String, CrewRuns> crews = new LinkedHashMap<>();

  public void add(String crew, int run, boolean isSecond) {
    CrewRuns runs =
        crews.computeIfAbsent(crew, unused -> new CrewRuns(new ArrayList<>(), new ArrayList<>()));
    (isSecond ? runs.second() : runs.first()).add(run);
  }

  /**
   * Paired over the crews that were in both conditions, or between those that were in one:
   * whichever allows more relabellings. The values have no say in that choice.
   */
  public CrewTest test() {
    List<CrewRuns> used = crews.values().stream().filter(isUsed()).toList();
    return isPaired() ? new PairedDifference(used) : new GroupDifference(used);
  }

  /** The crews that the test cannot use. */
  public List<String> leftOut() {
    Predicate<CrewRuns> used = isUsed();
    return crews.entrySet().stream()
        .filter(crew -> !used.test(crew.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The mean over those of the runs that have a value, or NaN. */
  static double mean(double[] byRun, List<Integer> runs) {
    return runs.stream()
        .mapToDouble(run -> byRun[run])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private Predicate<CrewRuns> isUsed() {
    boolean paired = isPaired();
    return runs -> paired == (!runs.first().isEmpty() && !runs.second().isEmpty());
  }

  private boolean isPaired() {
    int onlyFirst = (int) crews.values().stream().filter(runs -> runs.second().isEmpty()).count();
    int onlySecond = (int) crews.values().stream().filter(runs -> runs.first().isEmpty()).count();
    int both = crews.size() - onlyFirst - onlySecond;
    return both > 0
        && Math.pow(2, both)
            >= CombinatoricsUtils.binomialCoefficientDouble(onlyFirst + onlySecond, onlyFirst);
  }
}

package org.crewsync.analysis.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Interval;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.series.Field;

/** The mean course of coupling and of workload around each kind of event. */
public final class EventCourses {
  private static final int MOST_KINDS = 12;
  private static final long BIN = 4_000;
  private static final long BEFORE = 60_000;
  private static final long AFTER = 120_000;
  private static final int BINS = (int) ((BEFORE + AFTER) / BIN);

  /** With fewer, the interval is so wide that it hides the line. */
  private static final int FEWEST_FOR_AN_INTERVAL = 4;

  private record Onset(RunSeries run, long time) {}

  /** One kind's onsets, by the unit that they count for. */
  private record Kind(String label, Map<String, List<Onset>> byUnit) {}

  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private final String unitName;

  /** The mean is over these units, such as "event" or "crew". */
  public EventCourses(String unitName) {
    this.unitName = unitName;
  }

  /** The onsets of one unit are averaged first. */
  public void add(RunSeries run, Step step, String unit) {
    if (step.from() >= run.start() && step.from() <= run.end()) {
      kinds
          .computeIfAbsent(step.kind(), unused -> new Kind(step.label(), new LinkedHashMap<>()))
          .byUnit()
          .computeIfAbsent(unit, unused -> new ArrayList<>())
          .add(new Onset(run, step.from()));
    }
  }

  /** Draws the first measure of coupling among these, and workload. Returns the figures. */
  public List<Figure> write(Html html, List<Measure> measures) {
    List<Measure> shown =
        Stream.concat(
                measures.stream().filter(Measure::isCoupling).limit(1),
                measures.stream().filter(Measure::isWorkload).limit(1))
            .toList();
    if (kinds.isEmpty() || shown.isEmpty()) {
      html.note(
          kinds.isEmpty()
              ? "No event fell within a run."
              : "Neither coupling nor workload was computed.");
      return List.of();
    }
    html.note(
        "The mean over %ss, from a minute before each kind of event to two minutes after. From %s %ss on, the band is the 95%% interval at each time, with no correction for the many times. A value stands at the middle of its window, so a long window begins to move before the event.%s"
            .formatted(
                unitName,
                FEWEST_FOR_AN_INTERVAL,
                unitName,
                kinds.size() > MOST_KINDS
                    ? " These are the "
                        + MOST_KINDS
                        + " most frequent of "
                        + kinds.size()
                        + " kinds."
                    : ""));
    List<Figure> figures = new ArrayList<>();
    html.add("<div class='halves'>");
    kinds.values().stream()
        .sorted(Comparator.comparingInt(kind -> -kind.byUnit().size()))
        .limit(MOST_KINDS)
        .forEach(
            kind ->
                shown.forEach(measure -> plot(kind, measure).write(html).ifPresent(figures::add)));
    html.add("</div>\n");
    return figures;
  }

  private Plot plot(Kind kind, Measure measure) {
    Plot plot =
        new Plot(
                (measure.isCoupling() ? "Coupling" : "Workload") + " around “" + kind.label() + "”",
                "seconds from the event",
                measure.label())
            .small();
    List<double[]> courses =
        kind.byUnit().values().stream().map(onsets -> course(onsets, measure)).toList();
    Plot.Series line = plot.line("mean of " + Numbers.count(courses.size(), unitName));
    for (int i = 0; i < BINS; i++) {
      int bin = i;
      double[] values =
          courses.stream().mapToDouble(course -> course[bin]).filter(Double::isFinite).toArray();
      double seconds = ((bin + 0.5) * BIN - BEFORE) / 1e3;
      if (values.length < FEWEST_FOR_AN_INTERVAL) {
        line.add(seconds, StatUtils.mean(values));
      } else {
        Interval mean = Interval.ofMean(values);
        line.add(seconds, mean.estimate(), mean.low(), mean.high());
      }
    }
    plot.moment(0, "the event");
    if (measure.field() != Field.VALUE) {
      plot.level(
          measure.field() == Field.Z ? 0 : 1, measure.field() == Field.Z ? "chance" : "baseline");
    }
    return plot;
  }

  private static double[] course(List<Onset> onsets, Measure measure) {
    double[] sums = new double[BINS];
    int[] counts = new int[BINS];
    long half = measure.window().toMillis() / 2;
    for (Onset onset : onsets) {
      for (RunSeries.Window window :
          onset.run().within(measure, onset.time() - BEFORE - half, onset.time() + AFTER + half)) {
        int bin = (int) Math.floorDiv(window.time() - half - onset.time() + BEFORE, BIN);
        if (bin >= 0 && bin < BINS) {
          sums[bin] += window.of(measure.field());
          counts[bin]++;
        }
      }
    }
    Arrays.setAll(sums, bin -> sums[bin] / counts[bin]);
    return sums;
  }
}

package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.steps.EventCourses;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.analysis.steps.Step;
import org.crewsync.analysis.steps.StepTable;

/** What an event log adds to the report: a lane of steps, their table, and the events' courses. */
final class StepSection {
  private static final int MOST_ROWS = 500;
  private static final int MOST_LANES = 4;
  private static final double LANE = 18;

  private StepSection() {}

  static void write(Page page) {
    Html html = page.html;
    RunSeries run = page.facts.bySteps;
    EventLog log = page.facts.log;
    List<Measure> measures = Measure.of(List.of(run));
    html.note(
        "Means over the windows wholly inside each step. A score is in standard deviations of one 4 s block above chance, and does not grow with a step's length; the z beside it pools the step's blocks, and does. Steps leave the phase, and so the alarms, as they were.");
    html.table(new StepTable(run, log, measures).text(page.axis::moment, MOST_ROWS));
    if (log.steps().size() > MOST_ROWS) {
      html.note(log.steps().size() - MOST_ROWS + " later steps are left out of this table.");
    }
    EventCourses courses = new EventCourses("event");
    for (int i = 0; i < log.steps().size(); i++) {
      courses.add(run, log.steps().get(i), Integer.toString(i));
    }
    courses.write(html.add("<h3>Around each kind of event</h3>"), measures);
  }

  /** A step shows its label where that fits, and else its number. Returns where the lanes end. */
  static double drawLanes(Page page, Figure figure, double top) {
    List<Step> steps = page.facts.log.steps();
    List<Long> laneEnds = new ArrayList<>();
    for (int i = 0; i < Math.min(MOST_ROWS, steps.size()); i++) {
      Step step = steps.get(i);
      int lane =
          IntStream.range(0, laneEnds.size())
              .filter(at -> laneEnds.get(at) <= step.from())
              .findFirst()
              .orElse(laneEnds.size());
      if (page.facts.bySteps.length(step) < 0 || lane == MOST_LANES) {
        continue;
      }
      if (lane == laneEnds.size()) {
        laneEnds.add(0L);
      }
      laneEnds.set(lane, step.to());
      double x = page.axis.x(step.from());
      double width = Math.max(1, page.axis.x(step.to()) - x - 1);
      double y = top + lane * LANE;
      figure.withTip(step.label(), () -> figure.rect("strip marker", x, y, width, LANE - 2));
      Stream.of(i + 1 + ". " + step.label(), Integer.toString(i + 1))
          .filter(text -> Figure.widthOf(text) + 4 <= width)
          .findFirst()
          .ifPresent(text -> figure.label("dark", x + 3, y + 12, text));
    }
    if (!laneEnds.isEmpty()) {
      figure.label("end", TimeAxis.LEFT - 5, top + 12, "step");
    }
    return top + laneEnds.size() * LANE;
  }
}

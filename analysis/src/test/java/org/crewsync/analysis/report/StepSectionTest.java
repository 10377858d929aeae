package org.crewsync.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.analysis.report.Pages.html;
import static org.crewsync.analysis.report.Pages.text;

import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.crewsync.analysis.SavedFiles;
import org.crewsync.analysis.Script;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.Step;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.junit.jupiter.api.Test;

class StepSectionTest {
  private static final Series BLOCK = new Series("isc_block", Scope.CREW);

  private final Report report =
      Pages.report(
          Stream.concat(
                  Script.METRICS.stream().filter(metric -> metric.name().equals("bicoherence")),
                  Stream.of(
                      new MetricInfo(
                          "isc_block",
                          "Block",
                          "",
                          "",
                          0,
                          1,
                          Duration.ofSeconds(4),
                          MetricInfo.Shape.PAIR,
                          false,
                          true)))
              .toList());

  private static Step step(String label, int from, int to) {
    return new Step(
        label,
        Script.START.plusSeconds(from).toEpochMilli(),
        Script.START.plusSeconds(to).toEpochMilli(),
        "");
  }

  private void play(IntFunction<Double> z, Step... steps) {
    report.follow(new EventLog(List.of(steps)), Script.START);
    new Script(report)
        .phase("task")
        .play(
            1_000,
            at ->
                at > 800
                    ? List.of(Reading.bad(BLOCK, true), Reading.bad(Script.MAIN, true))
                    : List.of(
                        Script.reading(BLOCK, z.apply(at)),
                        Script.reading(Script.MAIN, z.apply(at))));
  }

  @Test
  void everyStepHasARowAndNoWindowCountsForTwo() {
    play(
        at -> at <= 200 ? 2.0 : -1.0,
        step("trip", 100, 200),
        step("horn", 200, 206),
        step("call", 220, 240),
        step("dark", 850, 950),
        step("late", 2_000, 2_100));

    assertThat(text(report))
        .contains(
            "1. trip||100 s|100 s|2.00|10.00|2.00|",
            "2. horn|too short to measure|200 s|6 s|-|-|-|",
            "3. call|too short for bicoherence|220 s|20 s|-1.00|-2.24|-|",
            "4. dark|no value|850 s|100 s|-|-|-|",
            "5. late|outside the run|",
            "1 of the event log's 5 entries lie outside the run",
            "100 s|marker|crew||trip|");
  }

  @Test
  void theCourseIsTheMeanOverEventsOfAKind() {
    play(
        at -> at > 200 && at <= 220 ? 4.0 : at > 500 && at <= 520 ? 2.0 : 0.0,
        step("Trip", 200, 300),
        step("trip", 500, 600));

    assertThat(SavedFiles.in(html(report)))
        .filteredOn(file -> file.name().equals("coupling-around-trip.csv"))
        .singleElement()
        .extracting(SavedFiles.Saved::text)
        .asString()
        .contains(
            "mean of 2 events,-2.00000000,0.00000000,",
            "events,2.00000000,3.00000000,",
            "events,18.0000000,3.00000000,",
            "events,22.0000000,0.00000000,");
  }
}

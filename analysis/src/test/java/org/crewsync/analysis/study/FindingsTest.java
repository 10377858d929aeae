package org.crewsync.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.analysis.Script;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.TableFile;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.historian.RunInfo;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private static final RunInfo INFO =
      new RunInfo(
          "unit1", Script.START, "1", Map.of(), List.of(), Script.METRICS, Script.PLAN.members());

  private static MeasuredRun run(String name, Consumer<Script> script) {
    PlayedRun.Gatherer gatherer = new PlayedRun.Gatherer(List.of(INFO), CrewListener.NONE);
    script.accept(new Script(gatherer).phase("task"));
    return new MeasuredRun(
        new PlannedRun(name, name, "", "", "", "", "", "", Map.of()),
        gatherer.finish(true, List.of()),
        EventLog.NONE);
  }

  @Test
  void timeInWhichTheDaemonWasDownIsNoPartOfTheTask() {
    assertThat(
            run("resumed", script -> script.z(400, 9).skip(3_600).z(400, 9))
                .played()
                .secondsAtWork())
        .isEqualTo(800);
    assertThat(
            run("begun anew", script -> script.z(400, 9).skip(3_600).phase("task").z(400, 9))
                .played()
                .secondsAtWork())
        .isEqualTo(800);
  }

  @Test
  void aRunThatSomeTestsCannotUseIsNamed() {
    Series mi = new Series("mi", Scope.CREW);
    List<MeasuredRun> runs =
        List.of(
            run(
                "whole",
                script ->
                    script.play(
                        200, at -> List.of(Script.reading(Script.MAIN, 1), Script.reading(mi, 1)))),
            run("partial", script -> script.z(200, 1)));
    RunTable table =
        new RunTable(
            new TableFile(Path.of("runs.csv"), ReadOptions.defaults()),
            runs.stream().map(MeasuredRun::planned).toList(),
            List.of(),
            false,
            List.of());

    assertThat(
            new Findings(table, INFO, new Measurements(runs, Map.of(), List.of(), 0, List.of()))
                .warnings)
        .singleElement()
        .asString()
        .startsWith("run 'partial'")
        .endsWith("mi index");
  }
}

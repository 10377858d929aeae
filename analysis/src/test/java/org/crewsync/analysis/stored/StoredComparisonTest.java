package org.crewsync.analysis.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.crewsync.acquisition.recording.RecordingSettings;
import org.crewsync.analysis.Script;
import org.crewsync.analysis.SiteSettings;
import org.crewsync.analysis.compare.Sides;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewSetup;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredComparisonTest {
  private record Site(Path dataDir) implements SiteSettings {
    @Override
    public RecordingSettings recording() {
      return Settings.defaults(RecordingSettings.class);
    }

    @Override
    public PipelineSettings pipeline() {
      return Script.PLAN.settings();
    }

    @Override
    public boolean hasCrew(String crew) {
      return false;
    }

    @Override
    public boolean isCrewOnly(String crew) {
      return false;
    }

    @Override
    public CrewSetup setup(String crew, List<String> members, Map<String, StreamInfo> streams) {
      throw new UnsupportedOperationException();
    }
  }

  @TempDir Path folder;

  /** The task lasts from 100 to 500 s, and the rest from there to 900 s. */
  @ParameterizedTest
  @CsvSource({
    "STARTED, 50, false, lower",
    "ENDED, 900, false, lower",
    "STARTED, 500, false, not tested",
    "SEAT_CHANGED, 300, false, not tested",
    "STARTED, 500, true, lower"
  })
  void twoPhasesAreNotTestedAcrossAChangeOfPeople(
      ShiftChange change, int second, boolean samePeople, String result) {
    List<Update> updates = new ArrayList<>();
    new Script(CrewListener.ofUpdates(updates::add))
        .z(100, 0)
        .phase("task")
        .z(400, 9)
        .phase("rest")
        .z(400, 0);
    try (Historian historian =
        Historian.open(
            folder, Settings.defaults(HistorianSettings.class), Clock.systemUTC(), name -> null)) {
      historian.beginRun(
          new RunInfo(
              "unit1",
              Script.START,
              "1",
              Map.of(),
              List.of(),
              Script.METRICS,
              Script.PLAN.members()));
      historian
          .record(
              updates,
              List.of(
                  change.toEvent(
                      "unit1", Script.START, Script.START.plusSeconds(second), Scope.CREW, "", "")),
              Map.of())
          .join();
    }
    List<String> warnings = new ArrayList<>();
    StringWriter csv = new StringWriter();

    new StoredComparison(new Site(folder), null, warnings::add)
        .compare(
            Query.ALL, Query.ALL, new Sides("task", "rest", Scope.CREW, Field.VALUE), samePeople)
        .printCsv(new PrintWriter(csv));

    assertThat(csv.toString()).endsWith("," + result + "\n");
    assertThat(warnings).hasSize(result.equals("not tested") ? 1 : 0);
  }
}

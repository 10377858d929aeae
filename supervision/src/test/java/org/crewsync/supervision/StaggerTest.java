package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.supervision.access.UserStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StaggerTest {
  private static final long NOW = 1_800_000_000;

  @TempDir Path dataDir;

  @Test
  void crewsThatStartTogetherUpdateApart() {
    List<CrewRun> runs = IntStream.range(0, 25).mapToObj(StaggerTest::liveCrew).toList();
    try (Historian historian =
            Historian.open(
                dataDir, Settings.defaults(HistorianSettings.class), Clock.systemUTC(), n -> null);
        Supervision supervision =
            new Supervision(runs, historian, new UserStore(dataDir), () -> (double) NOW)) {
      List<Instant> starts = supervision.layout().stream().map(CrewView::start).toList();

      assertThat(starts.get(0)).isEqualTo(Instant.ofEpochSecond(NOW));
      assertThat(starts.stream().map(start -> start.toEpochMilli() % 4_000 / 100))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aStaggeredLiveRunStillAvoidsTheStepsOfRunsThatItOverlaps() {
    Instant second = Instant.ofEpochSecond(NOW);
    List<Instant> stored = List.of(second.plusMillis(50), second.plusMillis(1_051));

    assertThat(CrewInput.live(Map.of()).startFor(NOW, Duration.ofMillis(300), time -> stored))
        .isEqualTo(second.plusMillis(302));
  }

  @Test
  void aStaggeredReplayIsLaterAndOtherwiseTheSame() {
    List<Update> first = replayFor(Duration.ZERO, 40.1);

    assertThat(first).last().extracting(Update::elapsed).isEqualTo(Duration.ofSeconds(40));
    assertThat(replayFor(Duration.ofSeconds(2), 40.1)).hasSize(first.size() - 1);
    assertThat(replayFor(Duration.ofSeconds(2), 42.1)).isEqualTo(first);
  }

  private static List<Update> replayFor(Duration stagger, double seconds) {
    List<Update> updates = new ArrayList<>();
    Simulation feed = Simulation.of(SimulationSettings.of(Map.of("members", 3)));
    try (CrewInput input = CrewInput.replay(feed, 1, Duration.ZERO)) {
      Instant start = input.startFor(NOW, stagger, time -> List.of());
      CrewMonitor monitor =
          new CrewMonitor(Rig.setup(false), Instant.EPOCH, CrewListener.ofUpdates(updates::add));
      input.begin(new Inbox(() -> (double) NOW), start, NOW);
      double rest = 0;
      while (rest == 0) {
        rest = input.advance(monitor, NOW + seconds);
      }
    }
    return updates;
  }

  private static CrewRun liveCrew(int number) {
    CrewSetup usual = Rig.setup(false);
    CrewPlan plan = CrewPlan.of("crew" + number, usual.plan().members(), usual.plan().settings());
    return new CrewRun(
        new CrewSetup(plan, usual.protocol(), false, usual.alarms()),
        CrewInput.live(Map.of()),
        start -> CrewListener.NONE,
        start -> null);
  }
}

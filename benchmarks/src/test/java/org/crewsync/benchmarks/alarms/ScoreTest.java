package org.crewsync.benchmarks.alarms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.crewsync.benchmarks.alarms.Trial.Change;
import org.junit.jupiter.api.Test;

class ScoreTest {
  @Test
  void countsOnlyTheRightAlarmWithinItsEpisode() {
    Score score = new Score();

    // The episodes are 211-331 s, 452-572 s and 693-813 s.
    score.add(
        "to/MemberIsolated",
        AlarmStudy.DROPOUT.episodes(3),
        List.of(
            new Change(156, "to/MemberIsolated", "armed"),
            new Change(156, "ro/MemberIsolated", "armed"),
            new Change(271, "to/MemberIsolated", "raised"),
            new Change(351, "to/MemberIsolated", "cleared"),
            new Change(500, "ro/MemberIsolated", "raised"),
            new Change(580, "to/MemberIsolated", "raised"),
            new Change(600, "to/MemberIsolated", "cleared"),
            new Change(700, "TeamworkDegraded", "raised")),
        1_800);

    assertThat(score.episodes()).isEqualTo(3);
    assertThat(score.found()).isEqualTo(1);
    assertThat(score.delaySeconds(0.5)).hasValue(60);
    assertThat(score.medianClearSeconds()).hasValue(20);
    assertThat(score.strays()).isEqualTo(Map.of("MemberIsolated", 2, "TeamworkDegraded", 1));
    assertThat(score.crewsArmed("MemberIsolated")).isEqualTo(1);
    assertThat(score.hours()).isEqualTo(0.5);
  }
}

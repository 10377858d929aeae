package org.crewsync.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class LastCommentTest {
  private static final Instant NOW = Instant.EPOCH;

  private final AlarmStatus commented =
      LifeCycle.next(AlarmStatus.normal(NOW), Transition.COMMENTED, NOW, "ss", "refitting");
  private final AlarmStatus acknowledged =
      LifeCycle.next(commented, Transition.ACKNOWLEDGED, NOW, "lead", "");

  @Test
  void itStaysUntilTheAlarmIsRaisedAgain() {
    assertThat(acknowledged.lastComment()).isPresent().isEqualTo(commented.lastAction());
    assertThat(LifeCycle.next(acknowledged, Transition.RAISED, NOW, "", "no signal").lastComment())
        .isEmpty();
  }

  @Test
  void aPurgedOneIsNotStoredAgainWithALaterAction() {
    assertThat(acknowledged.without(commented).lastComment()).isEmpty();
  }
}

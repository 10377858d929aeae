package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.junit.jupiter.api.Test;

class SubscriptionTest {
  private static Notice noticeOf(String crew) {
    CrewSetup usual = Rig.setup(false);
    CrewPlan plan = CrewPlan.of(crew, usual.plan().members(), usual.plan().settings());
    CrewSetup setup = new CrewSetup(plan, Optional.empty(), false, usual.alarms());
    CrewView view =
        new CrewMonitor(setup, Instant.EPOCH, new Outbox(new Traces(), CrewListener.NONE)).view();
    return new Notice(view, List.of(), List.of(), List.of());
  }

  @Test
  void aBusyCrewCannotCrowdOutAQuietOneAtASlowOutput() {
    Notice quiet = noticeOf("quiet");
    Notice busy = noticeOf("busy");
    CompletableFuture<Void> released = new CompletableFuture<>();
    List<String> heard = new CopyOnWriteArrayList<>();
    try (Subscription slow =
        new Subscription(
            "slow",
            notice -> {
              released.join();
              heard.add(notice.view().id());
            },
            closed -> {})) {
      for (int i = 0; i < 10_000; i++) {
        slow.offer(i % 100 == 0 ? quiet : busy);
      }
      released.complete(null);
    }
    assertThat(heard).hasSizeBetween(1_024, 1_025).filteredOn("quiet"::equals).hasSize(100);
  }
}

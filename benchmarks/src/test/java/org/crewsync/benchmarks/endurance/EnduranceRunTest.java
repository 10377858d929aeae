package org.crewsync.benchmarks.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnduranceRunTest {
  @Test
  void twoHoursLeaveTheDaemonAsItWas(@TempDir Path folder) throws Exception {
    List<String> lines = new ArrayList<>();

    EnduranceRun.run(folder, Duration.ofHours(1), 2, Optional.empty(), lines::add);

    assertThat(lines).hasSize(4).last().asString().contains("are flat, and the values agree");
  }

  @Test
  void aLeakIsNoticed() {
    Footprint before = Footprint.now();
    byte[] leaked = new byte[64 << 20];

    assertThat(Footprint.grown(List.of(before, Footprint.now()))).contains("heap");
    assertThat(leaked).hasSize(64 << 20);
    assertThat(
            Footprint.grown(
                List.of(
                    new Footprint(30, 40, 90),
                    new Footprint(20, 40, 90),
                    new Footprint(23, 49, 99))))
        .containsExactly("file handles", "heap", "threads");
  }
}

package org.crewsync.analysis.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.crewsync.core.pipeline.CrewListener;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundListenerTest {
  private static void play(int steps, LongConsumer onStep) {
    CrewListener listener =
        new CrewListener() {

          @Override
          public void onSignal(String member, List<String> channels, long first, double[][] step) {
            onStep.accept(first);
          }
        };
    try (BackgroundListener deferred = new BackgroundListener(List.of(listener))) {
      for (int step = 0; step < steps; step++) {
        deferred.onSignal("ro", List.of(), step, new double[0][]);
      }
      deferred.flush();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 256, 257, 5_000})
  void everythingArrivesInOrder(int steps) {
    List<Long> heard = new ArrayList<>();

    play(steps, heard::add);

    assertThat(heard).isEqualTo(LongStream.range(0, steps).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 700, 999})
  void aFailedWriteIsNeverSwallowed(long failsAt) {
    UncheckedIOException full = new UncheckedIOException(new IOException("No space left"));
    LongConsumer failing =
        step -> {
          if (step == failsAt) {
            throw full;
          }
        };

    assertThatThrownBy(() -> play(1_000, failing)).isSameAs(full);
  }
}

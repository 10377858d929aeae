package org.crewsync.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class InboxTest {
  @Test
  void timeDoesNotOvertakeAMessageThatCameWhileTheReaderWasNotRunning()
      throws InterruptedException {
    Queue<DoubleSupplier> readings = new ArrayDeque<>();
    Inbox inbox = new Inbox(() -> readings.remove().getAsDouble());
    readings.add(
        () -> {
          inbox.sender(1).offer(1, monitor -> {});
          return 9;
        });
    readings.add(() -> 1);
    readings.add(() -> 10);

    assertThat(inbox.next(0).arrival()).isEqualTo(1);
    assertThat(inbox.next(0).arrival()).isEqualTo(10);
  }
}

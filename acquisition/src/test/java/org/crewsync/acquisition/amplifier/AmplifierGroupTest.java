package org.crewsync.acquisition.amplifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.testkit.Ports;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AmplifierGroupTest {
  private final List<Receiver> receivers = new ArrayList<>();

  private static CrewFeed crew(int members, int seconds, int rate) {
    String channels = "Fp1, Fp2, F3, F4, C3, C4, O1, O2";
    return Simulation.of(
        SimulationSettings.of(
            Map.of("members", members, "seconds", seconds, "rate", rate, "channels", channels)));
  }

  private SimulatedAmplifiers group(CrewFeed feed) {
    HostClock clock = HostClock.system();
    feed.members()
        .forEach(id -> receivers.add(new Receiver(AmplifierSettings.onPort(Ports.free()), clock)));
    return new SimulatedAmplifiers(feed, receivers.stream().map(r -> r.settings).toList());
  }

  private static double[] triggers(Receiver receiver) {
    return receiver.blocks().stream().flatMapToDouble(b -> Arrays.stream(b.triggers())).toArray();
  }

  @AfterEach
  void closeReceivers() {
    receivers.forEach(Receiver::close);
  }

  @Test
  void tenAmplifiersAtOneKilohertzLoseNoSample() throws InterruptedException {
    int seconds = 70; // Past the index's wrap.
    CrewFeed truth = crew(10, seconds, 1000);
    List<DoubleStream.Builder> lastChannels =
        truth.members().stream().map(id -> DoubleStream.builder()).toList();
    CrewFeed noted =
        new CrewFeed() {
          @Override
          public List<String> members() {
            return truth.members();
          }

          @Override
          public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
            return truth.next(
                (id, event) -> {
                  if (event instanceof SourceEvent.Samples samples) {
                    Arrays.stream(samples.block().microvolts()[7])
                        .forEach(lastChannels.get(members().indexOf(id)));
                  }
                  sink.accept(id, event);
                });
          }
        };
    try (SimulatedAmplifiers group = group(noted)) {
      group.play(SimulatedAmplifiers.FULL_SPEED);
    }

    for (int member = 0; member < 10; member++) {
      Receiver receiver = receivers.get(member);
      receiver.awaitClosed("disconnected");
      double[] sent = lastChannels.get(member).build().toArray();
      double[] got = receiver.channel(7);
      assertThat(got).hasSize(1000 * seconds).hasSameSizeAs(sent);
      assertThat(
              IntStream.range(0, got.length)
                  .mapToDouble(i -> Math.abs(got[i] - sent[i]))
                  .max()
                  .orElseThrow())
          .isLessThanOrEqualTo(0.0112);
      assertThat(triggers(receiver)).isEqualTo(triggers(receivers.get(0)));
    }
    assertThat(Arrays.stream(triggers(receivers.get(0))).filter(code -> code != 0))
        .hasSize(seconds);
  }

  @Test
  void aKilledAmplifierComesBackAndTheOthersNeverNotice() throws InterruptedException {
    try (SimulatedAmplifiers group = group(crew(3, 6, 1000))) {
      group.playUntil(2, SimulatedAmplifiers.FULL_SPEED);
      group.kill("to");
      receivers.get(1).awaitClosed("disconnected");
      group.playUntil(4, SimulatedAmplifiers.FULL_SPEED);
      group.restart("to");
      group.play(SimulatedAmplifiers.FULL_SPEED);
      assertThat(group.framesSent("to")).isEqualTo(4000);
    }

    receivers.get(0).awaitSamples(6000);
    receivers.get(1).awaitSamples(4000);
    assertThat(receivers.get(0).all(SourceEvent.Opened.class)).hasSize(1);
    assertThat(receivers.get(1).all(SourceEvent.Opened.class)).hasSize(2);
  }

  @Test
  void aPacedGroupIsAlignedByItsTriggers() throws InterruptedException {
    try (SimulatedAmplifiers group = group(crew(2, 8, 1000))) {
      group.play(1);
    }
    receivers.forEach(receiver -> receiver.awaitSamples(8000));

    long[] placed = new long[2];
    Aligner aligner =
        new Aligner(
            2, new AlignSettings(true), (member, first, data, length) -> placed[member] += length);
    for (int member = 0; member < 2; member++) {
      Receiver receiver = receivers.get(member);
      aligner.open(member, receiver.all(SourceEvent.Opened.class).get(0).stream(), Duration.ZERO);
      for (var block : receiver.blocks()) {
        aligner.accept(member, block);
      }
    }

    assertThat(aligner.status(1).byTriggers()).isTrue();
    assertThat(aligner.status(1).packetLoss()).hasValue(0);
    assertThat(placed[1]).isBetween(7 * 256L, 8 * 256L + 10);
  }

  @Test
  void aFeedAtAnotherRateIsRefused() {
    try (SimulatedAmplifiers group = group(crew(2, 1, 256))) {
      assertThatThrownBy(() -> group.play(1))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("256 Hz", "1000 Hz");
    }
  }
}

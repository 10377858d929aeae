package org.crewsync.acquisition.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.lsl.ListenAddress;
import org.junit.jupiter.api.Test;

class LslRelayTest {
  private static final StreamInfo STREAM =
      new StreamInfo("ro", List.of("AF7"), 250, new StreamInfo.Counter(256, 1, 1), true);

  private final HostClock clock = HostClock.system();
  private final double start = clock.seconds();
  private int sent;

  private double stamp(long n) {
    return start + n / 250.0 + (n % 2) * 0.09;
  }

  private void send(LslRelay relay, int count) throws IOException {
    for (int i = 0; i < count; i++, sent++) {
      relay.accept(
          new SourceEvent.Samples(
              new SampleBlock(
                  new double[] {stamp(sent)},
                  new double[][] {{sent}},
                  new long[] {sent % 256},
                  new double[] {-sent})));
    }
  }

  private void sendUntilOpened(LslRelay relay, Heard heard, int times) {
    await()
        .atMost(Heard.PATIENCE)
        .until(
            () -> {
              send(relay, 25);
              return heard.all(SourceEvent.Opened.class).size() == times;
            });
  }

  @Test
  void theReaderGetsTheHeadsetsOwnStampsCountersBatteryAndBreaks() throws IOException {
    try (LslRelay relay = new LslRelay("ro", ListenAddress.loopback(0), clock)) {
      relay.accept(new SourceEvent.Opened(STREAM));
      relay.accept(new SourceEvent.Battery(0.5));
      send(relay, 300);
      Map<String, String> keys =
          Map.of(
              "name",
              "ro",
              "silence",
              "60s",
              "discovery",
              "peers",
              "peers",
              "127.0.0.1:" + relay.port().orElseThrow());
      try (Heard heard =
          new Heard(Settings.bind(LslSettings.class, keys).open(new SourceSettings.Host(clock)))) {
        sendUntilOpened(relay, heard, 1);

        assertThat(heard.next(SourceEvent.Opened.class, 0).stream()).isEqualTo(STREAM);
        assertThat(heard.next(SourceEvent.Battery.class, 0).fraction()).isEqualTo(0.5);
        heard.awaitSamples(10);
        for (SourceEvent.Samples samples : heard.all(SourceEvent.Samples.class)) {
          SampleBlock block = samples.block();
          for (int i = 0; i < block.size(); i++) {
            long n = (long) block.microvolts()[0][i];
            assertThat(block.stamps()[i]).isCloseTo(stamp(n), within(0.03));
            assertThat(block.counters()[i]).isEqualTo(n % 256);
            assertThat(block.triggers()[i]).isEqualTo((double) -n);
          }
        }

        relay.accept(new SourceEvent.Closed("switched off"));
        relay.accept(new SourceEvent.Opened(STREAM));
        sendUntilOpened(relay, heard, 2);
      }
    }
  }
}

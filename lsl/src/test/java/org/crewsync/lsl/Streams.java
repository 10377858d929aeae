package org.crewsync.lsl;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Fixtures. Everything here speaks only to loopback ports that the test itself opened. */
final class Streams {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private Streams() {}

  static StreamHeader header(ChannelFormat format, double rate, int channels) {
    List<StreamHeader.Channel> described =
        IntStream.range(0, channels)
            .mapToObj(k -> new StreamHeader.Channel("C" + k, "microvolts", "EEG"))
            .toList();
    return new StreamHeader(
        "Turbine", "EEG", "seat-2", format, rate, described, Map.of("maker", "A & <B>"));
  }

  static FoundStream unserved(StreamHeader header) {
    InetSocketAddress address = new InetSocketAddress(Wire.LOOPBACK, 9);
    return new FoundStream(header, "abc", "desk", address, address);
  }

  static Discovery at(String session, Outlet... outlets) {
    List<Peer> peers =
        Arrays.stream(outlets).map(outlet -> new Peer("127.0.0.1", outlet.port())).toList();
    return new Discovery(Discovery.Scope.PEERS, peers, session);
  }

  static FoundStream find(Outlet outlet) {
    return await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .until(
            () -> at("default", outlet).search(Duration.ofMillis(90)).streams(),
            found -> !found.isEmpty())
        .get(0);
  }

  static List<LslSample> take(Inlet inlet, int count) throws IOException {
    List<LslSample> samples = new ArrayList<>();
    for (int turn = 0; samples.size() < count && turn < count + 300; turn++) {
      samples.addAll(inlet.read());
    }
    return samples;
  }
}

package org.crewsync.acquisition.amplifier;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;

/** A started source, and all it has reported. */
final class Receiver implements AutoCloseable {
  final AmplifierSettings settings;
  final Queue<SourceEvent> events = new ConcurrentLinkedQueue<>();
  private final Source source;

  Receiver(AmplifierSettings settings, HostClock clock) {
    this.settings = settings;
    source = settings.open(new SourceSettings.Host(clock));
    source.start(events::add);
  }

  static void waitUntil(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(60)).until(condition);
  }

  Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), settings.port());
    socket.setSoTimeout(60_000);
    return socket;
  }

  <T extends SourceEvent> List<T> all(Class<T> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  List<SampleBlock> blocks() {
    return all(SourceEvent.Samples.class).stream().map(SourceEvent.Samples::block).toList();
  }

  double[] channel(int channel) {
    return blocks().stream().flatMapToDouble(b -> Arrays.stream(b.microvolts()[channel])).toArray();
  }

  void awaitSamples(int count) {
    waitUntil(() -> blocks().stream().mapToInt(SampleBlock::size).sum() >= count);
  }

  void awaitClosed(String cause) {
    waitUntil(
        () -> all(SourceEvent.Closed.class).stream().anyMatch(c -> c.cause().contains(cause)));
  }

  @Override
  public void close() {
    source.close();
  }
}

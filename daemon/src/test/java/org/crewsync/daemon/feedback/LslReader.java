package org.crewsync.daemon.feedback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.crewsync.lsl.FoundStream;
import org.crewsync.lsl.Inlet;
import org.crewsync.lsl.LslClock;
import org.crewsync.lsl.LslSample;
import org.crewsync.lsl.StreamHeader;

/** An inlet that goes straight to an outlet's port, with no search. */
public final class LslReader implements AutoCloseable {
  private final Inlet inlet;
  private final List<LslSample> samples = new ArrayList<>();

  public LslReader(String url) throws IOException {
    URI uri = URI.create(url);
    InetSocketAddress address = new InetSocketAddress(uri.getHost(), uri.getPort());
    String uid;
    try (Socket socket = new Socket(uri.getHost(), uri.getPort())) {
      socket.getOutputStream().write("LSL:fullinfo\r\n".getBytes(UTF_8));
      String info = new String(socket.getInputStream().readAllBytes(), UTF_8);
      uid = info.substring(info.indexOf("<uid>") + "<uid>".length(), info.indexOf("</uid>"));
    }
    StreamHeader unknown = StreamHeader.floats("unknown", "", "", 0, List.of(""));
    inlet = Inlet.open(new FoundStream(unknown, uid, "", address, address), LslClock::seconds);
  }

  StreamHeader header() {
    return inlet.header();
  }

  List<String> labels() {
    return header().channels().stream().map(StreamHeader.Channel::label).toList();
  }

  /** All that has come, once that is at least so many. */
  List<LslSample> atLeast(int count) {
    await()
        .atMost(Duration.ofMinutes(3))
        .until(
            () -> {
              samples.addAll(inlet.read());
              return samples.size() >= count;
            });
    return List.copyOf(samples);
  }

  @Override
  public void close() {
    inlet.close();
  }
}

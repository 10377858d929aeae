package org.crewsync.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One connection to an outlet, for one thread. After an exception, find the stream again. */
public final class Inlet implements Closeable {
  private static final Duration HANDSHAKE = Duration.ofSeconds(5);
  private static final int POLL_MILLIS = 200;
  private static final int LARGEST_INFO = 4 << 20;

  /** A sample, and when it came by the local clock. */
  public record Received(LslSample sample, double arrival) {}

  private final StreamHeader header;
  private final DoubleSupplier clock;
  private final ClockProbe probe;
  private final Socket socket;
  private final FeedDecoder feed;
  private @Nullable Received held;

  private Inlet(
      StreamHeader header,
      DoubleSupplier clock,
      ClockProbe probe,
      Socket socket,
      FeedDecoder feed) {
    this.header = header;
    this.clock = clock;
    this.probe = probe;
    this.socket = socket;
    this.feed = feed;
  }

  /**
   * Fetches the description, measures the clock offset and subscribes.
   *
   * @param clock the local seconds against which the offset is measured
   */
  public static Inlet open(FoundStream stream, DoubleSupplier clock) throws IOException {
    StreamHeader header = describe(stream);
    ClockProbe probe = new ClockProbe(stream.service(), clock);
    Socket socket = new Socket();
    try {
      FeedDecoder feed = new FeedDecoder(header, ask(socket, stream, FeedDecoder.request(stream)));
      socket.setSoTimeout(POLL_MILLIS);
      socket.setKeepAlive(true);
      return new Inlet(header, clock, probe, socket, feed);
    } catch (IOException e) {
      probe.close();
      Wire.close(socket);
      throw e;
    }
  }

  private static StreamHeader describe(FoundStream stream) throws IOException {
    try (Socket socket = new Socket()) {
      byte[] xml = ask(socket, stream, Wire.lines(Wire.FULL_INFO)).readNBytes(LARGEST_INFO + 1);
      if (xml.length == 0) {
        throw new ProtocolException("the sender closed the connection; it may have too many");
      }
      if (xml.length > LARGEST_INFO) {
        throw new ProtocolException("the stream's description is larger than 4 MiB");
      }
      FoundStream full = InfoXml.read(new String(xml, UTF_8), stream.data().getAddress());
      if (!full.uid().equals(stream.uid())) {
        throw new ProtocolException("another stream has taken its port");
      }
      return full.header();
    }
  }

  private static InputStream ask(Socket socket, FoundStream stream, byte[] request)
      throws IOException {
    socket.connect(stream.data(), (int) HANDSHAKE.toMillis());
    socket.getOutputStream().write(request);
    return Wire.until(socket, HANDSHAKE);
  }

  /** The whole description, with the channels' labels. */
  public StreamHeader header() {
    return header;
  }

  /**
   * The sender's clock minus the local one: subtract it from a sample's time.
   *
   * @throws IOException if the sender has long stopped answering probes
   */
  public double offsetSeconds() throws IOException {
    return probe.offsetSeconds();
  }

  /**
   * The samples that have come, after a wait of 0.2 s at most. A regular stream's very last sample
   * is dropped, because liblsl 1.16 can append a made-up one as it closes.
   */
  public List<LslSample> read() throws IOException {
    return receive().stream().map(Received::sample).toList();
  }

  /** As {@link #read()}, with the time at which each sample came. */
  public List<Received> receive() throws IOException {
    List<Received> samples = new ArrayList<>();
    drain(samples);
    if (samples.isEmpty()) {
      try {
        feed.fill(socket.getInputStream());
        drain(samples);
      } catch (SocketTimeoutException e) {
        release(samples);
      }
    }
    return samples;
  }

  private void drain(List<Received> samples) throws ProtocolException {
    double now = clock.getAsDouble();
    for (LslSample sample = feed.next(); sample != null; sample = feed.next()) {
      release(samples);
      held = new Received(sample, now);
    }
    if (header.rate() == 0) {
      release(samples);
    }
  }

  private void release(List<Received> samples) {
    if (held != null) {
      samples.add(held);
      held = null;
    }
  }

  @Override
  public void close() {
    Wire.close(socket);
    probe.close();
  }
}

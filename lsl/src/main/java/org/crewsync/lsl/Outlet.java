package org.crewsync.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.w3c.dom.Element;

/**
 * Serves one stream. Any thread may push, and no reader can hold it up.
 *
 * <pre>{@code
 * StreamHeader header = StreamHeader.floats("Feedback", "Index", "unit1", 0, List.of("ro+to"));
 * try (Outlet outlet = Outlet.open(header, ListenAddress.loopback())) {
 *   outlet.push(LslClock.seconds(), 0.42);
 * }
 * }</pre>
 */
public final class Outlet implements Closeable {
  static final int MOST_CONNECTIONS = 32;

  private static final Duration HANDSHAKE = Duration.ofSeconds(5);
  private static final Duration LINGER = Duration.ofSeconds(1);
  private static final String SESSION = "default";

  private final OutletSockets sockets;
  private final FoundStream self;
  private final SampleCodec codec;
  private final String fullInfo;
  private final Map<Subscriber, Thread> connections = new ConcurrentHashMap<>();
  private final Map<Closeable, Thread> listeners = new LinkedHashMap<>();
  private double lastTime = Double.NEGATIVE_INFINITY;

  private Outlet(StreamHeader header, OutletSockets sockets) {
    this.sockets = sockets;
    InetSocketAddress address = (InetSocketAddress) sockets.data().getLocalSocketAddress();
    self = new FoundStream(header, UUID.randomUUID().toString(), "crewsync", address, address);
    codec = new SampleCodec(header);
    fullInfo = InfoXml.write(self, SESSION, LslClock.seconds(), true);
  }

  /** An outlet whose samples are stamped with the {@link LslClock}. */
  public static Outlet open(StreamHeader header, ListenAddress listen) throws IOException {
    return open(header, listen, LslClock::seconds);
  }

  /** An outlet whose samples are stamped with another clock, which readers then measure. */
  public static Outlet open(StreamHeader header, ListenAddress listen, DoubleSupplier clock)
      throws IOException {
    Outlet outlet = new Outlet(header, OutletSockets.bind(listen));
    try {
      outlet.start(listen, clock);
    } catch (IOException e) {
      outlet.close();
      throw e;
    }
    return outlet;
  }

  private void start(ListenAddress listen, DoubleSupplier clock) throws IOException {
    Element info = Xml.parse(fullInfo);
    String shortInfo =
        InfoXml.write(self, SESSION, Wire.number(Xml.text(info, "created_at")), false);
    QueryResponder responder = new QueryResponder(new StreamPredicate(info), shortInfo, clock);
    List<DatagramSocket> udp = new ArrayList<>(List.of(sockets.service()));
    if (listen.port().isEmpty()) {
      OutletSockets.bindShared(listen.address()).ifPresent(udp::add);
    }
    udp.forEach(each -> listeners.put(each, Wire.start("lsl-answer", () -> responder.serve(each))));
    listeners.put(sockets.data(), Wire.start("lsl-accept", this::accept));
  }

  /** Its TCP and UDP port. */
  public int port() {
    return self.data().getPort();
  }

  /** How many inlets receive the samples. */
  public int readers() {
    return (int) connections.keySet().stream().filter(Subscriber::subscribed).count();
  }

  /**
   * Sends one value a channel.
   *
   * @return false if the sample was dropped, because its time is not later than the last one's
   */
  public synchronized boolean push(double time, double... values) {
    byte[] sample = codec.write(new LslSample(time, values, List.of()));
    if (time <= lastTime) {
      return false;
    }
    lastTime = time;
    send(sample);
    return true;
  }

  /** Sends one text a channel. Markers may share a time. */
  public synchronized void pushText(double time, String... texts) {
    send(codec.write(new LslSample(time, new double[0], List.of(texts))));
  }

  /** Tells readers of a break in the only way that LSL has: they are cut off, and come back. */
  public void disconnectReaders() {
    connections.keySet().forEach(Subscriber::finish);
  }

  private void send(byte[] sample) {
    connections.keySet().forEach(connection -> connection.offer(sample));
  }

  private void accept() {
    while (!sockets.data().isClosed()) {
      try {
        Socket socket = sockets.data().accept();
        if (connections.size() < MOST_CONNECTIONS) {
          Subscriber subscriber = new Subscriber(socket);
          Thread thread = new Thread(() -> serve(socket, subscriber), "lsl-feed");
          thread.setDaemon(true);
          connections.put(subscriber, thread);
          thread.start();
        } else {
          socket.close();
        }
      } catch (IOException e) {
        // Closed, or out of file handles for now.
        LockSupport.parkNanos(10_000_000);
      }
    }
  }

  private void serve(Socket socket, Subscriber subscriber) {
    try (socket) {
      InputStream in = Wire.until(socket, HANDSHAKE);
      List<String> request = Wire.words(Wire.line(in));
      if (request.get(0).equals(Wire.FULL_INFO)) {
        socket.getOutputStream().write(fullInfo.getBytes(UTF_8));
      } else if (request.get(0).startsWith(Wire.FEED)) {
        Wire.headers(in);
        if (!request.get(0).matches(Wire.FEED + "1[1-9]\\d")) {
          socket.getOutputStream().write(Wire.lines("LSL/110 505 Version not supported"));
        } else if (request.size() > 1 && !request.get(1).equals(self.uid())) {
          socket.getOutputStream().write(Wire.lines("LSL/110 404 Not found"));
        } else {
          subscriber.feed(greeting());
        }
      }
    } catch (IOException | InterruptedException e) {
      // The reader left, or does not speak LSL.
    } finally {
      connections.remove(subscriber);
    }
  }

  private byte[] greeting() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(
        Wire.lines(
            "LSL/110 200 OK",
            "UID: " + self.uid(),
            "Byte-Order: 1234",
            "Suppress-Subnormals: 0",
            "Data-Protocol-Version: 110",
            ""));
    codec.testPattern().forEach(sample -> out.writeBytes(codec.write(sample)));
    return out.toByteArray();
  }

  /** Gives readers a second to take what was pushed. */
  @Override
  public void close() {
    Wire.close(sockets.data());
    sockets.service().close();
    listeners.keySet().forEach(Wire::close);
    listeners.values().forEach(Wire::join);
    Map<Subscriber, Thread> open = Map.copyOf(connections);
    open.keySet().forEach(Subscriber::finish);
    long deadline = System.nanoTime() + LINGER.toNanos();
    try {
      for (Thread thread : open.values()) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    open.keySet().forEach(Subscriber::abort);
    open.values().forEach(Wire::join);
  }
}

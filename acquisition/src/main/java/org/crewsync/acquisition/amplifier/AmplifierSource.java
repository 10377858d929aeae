package org.crewsync.acquisition.amplifier;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.Threads;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.SourceEvent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens on one member's port, on one thread, and never writes to it. */
final class AmplifierSource implements Source {
  private static final Logger LOG = LoggerFactory.getLogger(AmplifierSource.class);
  private static final long TICK_MILLIS = 50;

  /** Enough to catch up at once after a long stall; beyond it a peer is slowed down. */
  private static final double BURST_SECONDS = 150;

  private static final double FASTEST_PACE = 10;

  private final AmplifierSettings settings;
  private final HostClock clock;
  private final CountDownLatch stop = new CountDownLatch(1);
  private @Nullable Thread thread;

  /** How much signal may still be read without a pause, in seconds. */
  private double allowance = BURST_SECONDS;

  AmplifierSource(AmplifierSettings settings, HostClock clock) {
    this.settings = settings;
    this.clock = clock;
  }

  @Override
  public synchronized void start(Consumer<SourceEvent> sink) {
    if (thread != null) {
      throw new IllegalStateException("Already started");
    }
    ServerSocketChannel server = listen();
    thread = Threads.start("amplifier-" + settings.port(), () -> run(server, sink));
  }

  @Override
  public synchronized void close() {
    stop.countDown();
    Threads.join(thread, 0);
  }

  private ServerSocketChannel listen() {
    try {
      ServerSocketChannel server = ServerSocketChannel.open();
      try {
        server.bind(new InetSocketAddress(settings.bindAddress(), settings.port()));
        server.configureBlocking(false);
        return server;
      } catch (IOException e) {
        server.close();
        throw e;
      }
    } catch (IOException e) {
      String where = settings.bind() + " port " + settings.port();
      throw new InputException(
          "cannot listen for an amplifier on " + where + ": " + e.getMessage(), e);
    }
  }

  private void run(ServerSocketChannel server, Consumer<SourceEvent> sink)
      throws InterruptedException {
    FrameEvents events = new FrameEvents(settings, sink);
    PortConnections reception = new PortConnections(settings, events);
    events.closed("no amplifier has connected to port " + settings.port());
    try (server;
        Selector selector = Selector.open()) {
      server.register(selector, SelectionKey.OP_ACCEPT);
      try {
        serve(server, selector, reception);
      } finally {
        reception.close();
      }
    } catch (IOException e) {
      events.closed("port " + settings.port() + " failed: " + e.getMessage());
    }
  }

  private void serve(ServerSocketChannel server, Selector selector, PortConnections reception)
      throws IOException, InterruptedException {
    double before = clock.seconds();
    long pause = 0;
    while (!stop.await(pause, TimeUnit.MILLISECONDS)) {
      selector.select(TICK_MILLIS);
      double now = clock.seconds();
      allowance = Math.min(BURST_SECONDS, allowance + FASTEST_PACE * (now - before));
      before = now;
      pause = 0;
      for (SelectionKey key : selector.selectedKeys()) {
        if (key.attachment() instanceof AmplifierConnection peer) {
          if (key.isValid() && allowance > 0) {
            reception.read(peer, now);
            allowance -= (double) peer.lastReadBytes() / Frame.BYTES / settings.rate();
          }
        } else {
          try {
            accept(server, selector, reception, now);
          } catch (IOException e) {
            // Such as too many open files: it may pass, and the amplifier will try again.
            LOG.debug("Could not accept a connection on port {}", settings.port(), e);
            pause = TICK_MILLIS;
          }
        }
      }
      selector.selectedKeys().clear();
      reception.expire(now);
      pause = allowance > 0 ? pause : TICK_MILLIS;
    }
  }

  private void accept(
      ServerSocketChannel server, Selector selector, PortConnections reception, double now)
      throws IOException {
    SocketChannel channel = server.accept();
    if (channel == null) {
      return;
    }
    try {
      InetAddress remote = channel.socket().getInetAddress();
      if (!settings.admits(remote)) {
        reception.refused(remote.getHostAddress());
        channel.close();
        return;
      }
      AmplifierConnection peer =
          new AmplifierConnection(channel, remote.getHostAddress(), new FrameCodec(settings), now);
      channel.configureBlocking(false);
      channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      channel.register(selector, SelectionKey.OP_READ, peer);
      reception.admit(peer);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }
}

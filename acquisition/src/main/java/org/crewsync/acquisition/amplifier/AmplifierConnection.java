package org.crewsync.acquisition.amplifier;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;

/** One connection to an amplifier's port, which may or may not turn out to be the amplifier. */
final class AmplifierConnection {
  private static final int BUFFER_BYTES = 1 << 16;

  private final SocketChannel channel;
  private final String address;
  private final FrameParser parser;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
  private final double connectedAt;
  private double heardAt;
  private long skippedWhenHeard;
  private int lastRead;
  private boolean sentFrames;

  AmplifierConnection(SocketChannel channel, String address, FrameCodec codec, double now) {
    this.channel = channel;
    this.address = address;
    parser = new FrameParser(codec);
    connectedAt = now;
    heardAt = now;
  }

  /** The frames that have come, without waiting for more. */
  List<Frame> read(double now) {
    try {
      lastRead = channel.read(buffer);
    } catch (IOException reset) {
      lastRead = -1;
    }
    buffer.flip();
    List<Frame> frames = hasEnded() ? parser.finish(buffer) : parser.parse(buffer);
    buffer.compact();
    if (!frames.isEmpty()) {
      heardAt = now;
      skippedWhenHeard = parser.skipped();
      sentFrames = true;
    }
    return frames;
  }

  int lastReadBytes() {
    return Math.max(0, lastRead);
  }

  boolean hasEnded() {
    return lastRead < 0;
  }

  boolean sentFrames() {
    return sentFrames;
  }

  /** Bytes since its last frame that belonged to none. */
  long garbage() {
    return parser.skipped() - skippedWhenHeard;
  }

  double age(double now) {
    return now - connectedAt;
  }

  double silence(double now) {
    return now - heardAt;
  }

  String address() {
    return address;
  }

  void close() throws IOException {
    channel.close();
  }
}

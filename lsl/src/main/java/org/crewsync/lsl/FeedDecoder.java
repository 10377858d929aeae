package org.crewsync.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The receiving end of a feed, whatever carries its bytes. */
final class FeedDecoder {
  private static final int BUFFER_SECONDS = 60;

  private final SampleCodec codec;
  private final ByteBuffer buffer = ByteBuffer.allocate(SampleCodec.LARGEST_SAMPLE).limit(0);

  static byte[] request(FoundStream stream) {
    return Wire.lines(
        Wire.FEED + Wire.VERSION + " " + stream.uid(),
        "Native-Byte-Order: 1234",
        "Has-IEEE754-Floats: 1",
        "Supports-Subnormals: 1",
        "Data-Protocol-Version: " + Wire.VERSION,
        "Max-Buffer-Length: " + (int) (Math.max(100, stream.header().rate()) * BUFFER_SECONDS),
        "Max-Chunk-Length: 0",
        "");
  }

  /** Reads the outlet's reply and its test samples. */
  FeedDecoder(StreamHeader header, InputStream in) throws IOException {
    codec = new SampleCodec(header);
    // liblsl leaves a refusal unterminated, so the status is judged before its line ends.
    String status = new String(in.readNBytes("LSL/110 200".length()), UTF_8);
    if (!status.matches("LSL/1\\d\\d 200")) {
      throw new ProtocolException(
          status.matches("LSL/\\d{3} \\d{3}")
              ? "the sender refused the connection (" + status + ")"
              : "the sender did not answer in LSL protocol 1.10");
    }
    Wire.line(in);
    Map<String, String> headers = Wire.headers(in);
    if (!"110".equals(headers.get("data-protocol-version"))) {
      throw new ProtocolException("the sender does not offer LSL protocol 1.10");
    }
    boolean big = "4321".equals(headers.get("byte-order"));
    buffer.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (LslSample expected : codec.testPattern()) {
      LslSample sample;
      while ((sample = next()) == null) {
        fill(in);
      }
      if (!Arrays.equals(codec.write(sample), codec.write(expected))) {
        throw new ProtocolException("the sender's test samples do not match its description");
      }
    }
  }

  /** The next of the samples that have come whole. */
  @Nullable LslSample next() throws ProtocolException {
    return codec.read(buffer);
  }

  /** Waits for more bytes. A time-out loses none. */
  void fill(InputStream in) throws IOException {
    buffer.compact();
    try {
      int count = in.read(buffer.array(), buffer.position(), Math.min(buffer.remaining(), 1 << 16));
      if (count < 0) {
        throw new EOFException("the sender closed the stream");
      }
      buffer.position(buffer.position() + count);
    } finally {
      buffer.flip();
    }
  }
}

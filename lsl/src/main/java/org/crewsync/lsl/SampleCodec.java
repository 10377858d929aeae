package org.crewsync.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The samples of a feed, as bytes. One instance reads one feed, since stamps can be implied. */
final class SampleCodec {
  static final int LARGEST_SAMPLE = 1 << 20;

  private static final byte IMPLIED_TIME = 1;
  private static final byte STATED_TIME = 2;
  private static final double PATTERN_TIME = 123_456.789;

  private final ChannelFormat format;
  private final int channels;
  private final double period;
  private double lastTime;

  SampleCodec(StreamHeader header) {
    format = header.format();
    channels = header.channels().size();
    period = header.rate() > 0 ? 1 / header.rate() : 0;
  }

  /** The two samples that begin a feed, and prove that both ends read the bytes alike. */
  List<LslSample> testPattern() {
    return List.of(pattern(4), pattern(2));
  }

  private LslSample pattern(int offset) {
    long[] values =
        IntStream.range(0, channels).mapToLong(k -> format.pattern(offset, k)).toArray();
    return format == ChannelFormat.STRING
        ? new LslSample(
            PATTERN_TIME, new double[0], Arrays.stream(values).mapToObj(Long::toString).toList())
        : new LslSample(PATTERN_TIME, Arrays.stream(values).asDoubleStream().toArray(), List.of());
  }

  /** Little-endian, and always with its stamp, so that a gap stays a gap. */
  byte[] write(LslSample sample) {
    int given = format == ChannelFormat.STRING ? sample.texts().size() : sample.numbers().length;
    if (given != channels || !Double.isFinite(sample.time())) {
      throw new IllegalArgumentException(
          "A sample needs a finite time and " + channels + " values of type " + format.wireName());
    }
    List<byte[]> texts = sample.texts().stream().map(text -> text.getBytes(UTF_8)).toList();
    int size = 9 + channels * format.bytes() + texts.stream().mapToInt(t -> 5 + t.length).sum();
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    out.put(STATED_TIME).putDouble(sample.time());
    for (double value : sample.numbers()) {
      format.write(out, value);
    }
    for (byte[] text : texts) {
      if (text.length <= 0xFF) {
        out.put((byte) 1).put((byte) text.length);
      } else {
        out.put((byte) 4).putInt(text.length);
      }
      out.put(text);
    }
    return out.hasRemaining() ? Arrays.copyOf(out.array(), out.position()) : out.array();
  }

  /** Takes the next sample, or leaves the buffer as it is if only a part has come. */
  @Nullable LslSample read(ByteBuffer in) throws ProtocolException {
    int start = in.position();
    try {
      LslSample sample = in.hasRemaining() ? readWhole(in) : null;
      if (sample != null) {
        lastTime = sample.time();
      }
      return sample;
    } catch (BufferUnderflowException e) {
      if (in.limit() - start >= LARGEST_SAMPLE) {
        throw tooLarge();
      }
      in.position(start);
      return null;
    }
  }

  private LslSample readWhole(ByteBuffer in) throws ProtocolException {
    double time =
        switch (in.get()) {
          case IMPLIED_TIME -> lastTime + period;
          case STATED_TIME -> in.getDouble();
          default -> Double.NaN;
        };
    if (!Double.isFinite(time)) {
      throw new ProtocolException("the feed is garbled: a sample has no valid time stamp");
    }
    if (format == ChannelFormat.STRING) {
      List<String> texts = new ArrayList<>();
      while (texts.size() < channels) {
        texts.add(readText(in));
      }
      return new LslSample(time, new double[0], texts);
    }
    double[] numbers = new double[channels];
    Arrays.setAll(numbers, k -> format.read(in));
    return new LslSample(time, numbers, List.of());
  }

  private static String readText(ByteBuffer in) throws ProtocolException {
    long length =
        switch (in.get()) {
          case 1 -> Byte.toUnsignedLong(in.get());
          case 2 -> Short.toUnsignedLong(in.getShort());
          case 4 -> Integer.toUnsignedLong(in.getInt());
          case 8 -> in.getLong();
          default -> throw new ProtocolException("the feed is garbled: a text has no length");
        };
    if (length < 0 || length > LARGEST_SAMPLE) {
      throw tooLarge();
    }
    if (length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] text = new byte[(int) length];
    in.get(text);
    return new String(text, UTF_8);
  }

  private static ProtocolException tooLarge() {
    return new ProtocolException("a sample is larger than 1 MiB");
  }
}

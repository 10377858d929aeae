package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.IntToDoubleFunction;

/** Writes XDF files chunk by chunk. */
final class XdfBuilder {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  XdfBuilder() {
    out.writeBytes("XDF:".getBytes(UTF_8));
    chunk(1, buffer().put("<info><version>1.0</version></info>".getBytes(UTF_8)));
  }

  XdfBuilder eeg(int id, String name) {
    return stream(id, name, "EEG", 256, 2, "float32");
  }

  XdfBuilder stream(int id, String name, String type, int rate, int channels, String format) {
    String xml =
        ("<info><name>%s</name><type>%s</type><channel_count>%s</channel_count><nominal_srate>%s</nominal_srate>"
                + "<channel_format>%s</channel_format><desc><channels><channel><label>AF7</label></channel>"
                + "<channel><label>AF8</label></channel></channels></desc></info>")
            .formatted(name, type, channels, rate, format);
    return chunk(2, buffer().putInt(id).put(xml.getBytes(UTF_8)));
  }

  /** Whole seconds of two channels, a chunk each, with a stamp on a chunk's first sample only. */
  XdfBuilder samples(int id, double first, int seconds) {
    for (int second = 0; second < seconds; second++) {
      ByteBuffer body =
          buffer().putInt(id).put((byte) 4).putInt(256).put((byte) 8).putDouble(first + second);
      for (int i = 0; i < 256; i++) {
        if (i > 0) {
          body.put((byte) 0);
        }
        body.putFloat(EdfBuilder.noise(i) / 8f).putFloat(id);
      }
      chunk(3, body);
    }
    return this;
  }

  /** Samples with a stamp each, whose first channel is their number. */
  XdfBuilder stamped(int id, int count, IntToDoubleFunction stamp) {
    for (int i = 0; i < count; i++) {
      chunk(
          3,
          buffer()
              .putInt(id)
              .put(new byte[] {1, 1, 8})
              .putDouble(stamp.applyAsDouble(i))
              .putFloat((float) i)
              .putFloat(EdfBuilder.noise(i) / 8f));
    }
    return this;
  }

  /** A stream of two channels that are described as given. */
  XdfBuilder described(int id, String type, String channels) {
    String xml =
        "<info><name>s%s</name><type>%s</type><channel_count>2</channel_count><nominal_srate>256</nominal_srate>"
            + "<channel_format>float32</channel_format><desc><channels>%s</channels></desc></info>";
    return chunk(2, buffer().putInt(id).put(xml.formatted(id, type, channels).getBytes(UTF_8)));
  }

  XdfBuilder marker(int id, double time, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return chunk(
        3,
        buffer()
            .putInt(id)
            .put(new byte[] {1, 1, 8})
            .putDouble(time)
            .put((byte) 1)
            .put((byte) bytes.length)
            .put(bytes));
  }

  XdfBuilder offset(int id, double time, double value) {
    return chunk(4, buffer().putInt(id).putDouble(time).putDouble(value));
  }

  XdfBuilder garbageThenBoundary() {
    out.writeBytes(new byte[100]);
    return chunk(5, buffer().put(HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4")));
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  Path write(Path file) throws IOException {
    return Files.write(file, bytes());
  }

  private XdfBuilder chunk(int tag, ByteBuffer body) {
    byte[] head = new byte[7];
    buffer().put((byte) 4).putInt(body.position() + 2).putShort((short) tag).get(0, head);
    out.writeBytes(head);
    byte[] content = new byte[body.position()];
    body.get(0, content);
    out.writeBytes(content);
    return this;
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
  }
}

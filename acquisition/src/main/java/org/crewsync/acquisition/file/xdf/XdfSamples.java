package org.crewsync.acquisition.file.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.crewsync.acquisition.file.Input;

/** Reads one XDF stream sample by sample, with times on the recorder's clock. */
final class XdfSamples implements AutoCloseable {
  private final Input input;
  private final XdfHeader header;
  private final XdfClock clock;
  private final XdfChunks chunks;
  private final double[] values;
  private final List<String> texts = new ArrayList<>();
  private ByteBuffer body = ByteBuffer.allocate(0);
  private long left;
  private double stamp;

  XdfSamples(Input input, XdfHeader header, XdfClock clock) {
    this.input = input;
    this.header = header;
    this.clock = clock;
    values = new double[header.columns().size()];
    chunks = new XdfChunks(input);
  }

  /** Moves to the next sample, if there is one. */
  boolean advance() {
    while (true) {
      while (left <= 0) {
        if (!chunks.advance()) {
          return false;
        }
        if (chunks.tag() == XdfChunks.SAMPLES && chunks.stream() == header.id()) {
          body = chunks.body();
          left = XdfChunks.count(body);
        }
      }
      if (readSample()) {
        left--;
        return true;
      }
      input.warn(
          "the chunk at byte " + chunks.position() + " is damaged; the rest of it is skipped");
      left = 0;
    }
  }

  double time() {
    return clock.correct(stamp, chunks.position());
  }

  double value(int channel) {
    return values[channel];
  }

  /** The sample as a marker's text. */
  String text() {
    return header.isText()
        ? String.join(" ", texts)
        : Arrays.stream(values).mapToObj(Input::number).collect(Collectors.joining(" "));
  }

  double progress() {
    return chunks.progress();
  }

  private boolean readSample() {
    try {
      int stampBytes = body.get();
      double time =
          stampBytes == 8 ? body.getDouble() : stamp + (header.rate() > 0 ? 1 / header.rate() : 0);
      if ((stampBytes != 0 && stampBytes != 8) || !(Math.abs(time) < 1e13)) {
        return false;
      }
      stamp = time;
      return header.isText() ? readTexts() : readNumbers();
    } catch (BufferUnderflowException e) {
      return false;
    }
  }

  private boolean readNumbers() {
    for (int channel = 0; channel < values.length; channel++) {
      values[channel] =
          switch (header.encoding()) {
            case "float32" -> body.getFloat();
            case "double64" -> body.getDouble();
            case "int8" -> body.get();
            case "int16" -> body.getShort();
            case "int32" -> body.getInt();
            default -> (double) body.getLong();
          };
    }
    return true;
  }

  private boolean readTexts() {
    texts.clear();
    for (int channel = 0; channel < values.length; channel++) {
      long length = XdfChunks.count(body);
      if (length < 0 || length > body.remaining()) {
        return false;
      }
      byte[] text = new byte[(int) length];
      body.get(text);
      texts.add(new String(text, UTF_8));
    }
    return true;
  }

  @Override
  public void close() {
    chunks.close();
  }
}

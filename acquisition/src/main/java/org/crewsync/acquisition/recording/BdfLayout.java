package org.crewsync.acquisition.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crewsync.core.signal.Grid;

/** The shape of our BDF+ files: records of one step, each channel in turn, then annotations. */
final class BdfLayout {
  static final int BLOCK = 256;
  static final int STEP = Grid.RATE / 4;
  static final int SAMPLE_BYTES = 3;
  static final int RECORD_COUNT_AT = 236;

  private static final int LABEL_WIDTH = 16;
  private static final int TEXT_WIDTH = 80;

  private static final int PHYSICAL_MIN_AT = LABEL_WIDTH + TEXT_WIDTH + 8;
  private static final int DIGITAL_MIN_AT = PHYSICAL_MIN_AT + 16;
  private static final int SAMPLE_COUNT_AT = DIGITAL_MIN_AT + 16 + TEXT_WIDTH;

  record Channels(List<String> labels, List<ChannelScale> scales) {}

  /** One signal's fields. The header gives each field for all signals before the next. */
  private record Fields(String header, int signals, int signal) {
    String text(int widthsBefore, int width) {
      int at = widthsBefore * signals + width * signal;
      return header.substring(at, at + width).strip();
    }

    long number(int widthsBefore) {
      return Long.parseLong(text(widthsBefore, 8));
    }
  }

  private BdfLayout() {}

  static int headerBytes(int channels) {
    return BLOCK * (channels + 2);
  }

  static int signalBytes(int channels) {
    return channels * STEP * SAMPLE_BYTES;
  }

  static int recordBytes(int channels) {
    return signalBytes(channels) + Notes.BYTES;
  }

  static void putSample(byte[] record, int channel, int sample, int digital) {
    int at = (channel * STEP + sample) * SAMPLE_BYTES;
    record[at] = (byte) digital;
    record[at + 1] = (byte) (digital >> 8);
    record[at + 2] = (byte) (digital >> 16);
  }

  static int sample(byte[] record, int channel, int sample) {
    int at = (channel * STEP + sample) * SAMPLE_BYTES;
    return (record[at] & 0xff) | (record[at + 1] & 0xff) << 8 | record[at + 2] << 16;
  }

  /** Reads back what {@link #header} says of the channels. */
  static Channels channels(FileChannel file, int count) throws IOException {
    String text = new String(read(file, headerBytes(count) - BLOCK, BLOCK), ISO_8859_1);
    List<String> labels = new ArrayList<>();
    List<ChannelScale> scales = new ArrayList<>();
    try {
      for (int c = 0; c < count; c++) {
        Fields fields = new Fields(text, count + 1, c);
        String label = fields.text(0, LABEL_WIDTH);
        String full = fields.text(LABEL_WIDTH, TEXT_WIDTH);
        labels.add(full.isEmpty() ? label : URLDecoder.decode(full, UTF_8));
        if (fields.number(DIGITAL_MIN_AT) != RunTag.MISSING
            || fields.number(DIGITAL_MIN_AT + 8) != -RunTag.MISSING
            || fields.number(SAMPLE_COUNT_AT) != STEP) {
          throw new IOException("its records are not as they were recorded");
        }
        scales.add(
            ChannelScale.between(
                fields.number(PHYSICAL_MIN_AT), fields.number(PHYSICAL_MIN_AT + 8)));
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("its header is damaged", e);
    }
    return new Channels(List.copyOf(labels), List.copyOf(scales));
  }

  /** The label as it is read back. */
  static String storedLabel(String label) {
    return fullLabel(label).isEmpty() ? field(label, LABEL_WIDTH).strip() : label;
  }

  /** The header of a file with one record. Its date and time are UTC. */
  static byte[] header(RunTag tag, List<String> labels, List<ChannelScale> scales) {
    int count = labels.size();
    Instant start = RunTag.instant(tag.headerMicros());
    StringBuilder text = new StringBuilder("\377BIOSEMI");
    text.append(field(tag.member() + " X X X", TEXT_WIDTH))
        .append(
            field(
                tag.recordingField(format("dd-MMM-uuuu", start).toUpperCase(Locale.ROOT)),
                TEXT_WIDTH))
        .append(format("dd.MM.uuHH.mm.ss", start))
        .append(field(headerBytes(count), 8))
        .append(field("BDF+C", 44))
        .append(field(1, 8))
        .append(field("0.25", 8))
        .append(field(count + 1, 4))
        .append(row(count, LABEL_WIDTH, labels::get, "BDF Annotations"))
        .append(row(count, TEXT_WIDTH, c -> fullLabel(labels.get(c)), ""))
        .append(row(count, 8, c -> "uV", ""))
        .append(row(count, 8, c -> scales.get(c).centre() - scales.get(c).reach(), -1))
        .append(row(count, 8, c -> scales.get(c).centre() + scales.get(c).reach(), 1))
        .append(row(count, 8, c -> RunTag.MISSING, -(1 << 23)))
        .append(row(count, 8, c -> -RunTag.MISSING, (1 << 23) - 1))
        .append(row(count, TEXT_WIDTH, c -> "", ""))
        .append(row(count, 8, c -> STEP, Notes.BYTES / SAMPLE_BYTES))
        .append(row(count, 32, c -> "", ""));
    return text.toString().getBytes(ISO_8859_1);
  }

  /** Printable ASCII, padded or cut to the width. */
  static String field(Object value, int width) {
    return (value.toString().replaceAll("[^ -~]", "_") + " ".repeat(width)).substring(0, width);
  }

  static String format(String pattern, Instant time) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC).format(time);
  }

  static void write(FileChannel file, byte[] bytes, long position) throws IOException {
    for (ByteBuffer buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
      file.write(buffer, position + buffer.position());
    }
  }

  static byte[] read(FileChannel file, int length, long position) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (file.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("ends unexpectedly");
      }
    }
    return buffer.array();
  }

  /** A label that its own field cannot hold goes into the transducer's, percent-encoded. */
  private static String fullLabel(String label) {
    String encoded = URLEncoder.encode(label, UTF_8);
    return field(label, LABEL_WIDTH).strip().equals(label) || encoded.length() > TEXT_WIDTH
        ? ""
        : encoded;
  }

  private static String row(int count, int width, IntFunction<Object> channel, Object annotations) {
    return IntStream.rangeClosed(0, count)
        .mapToObj(c -> field(c < count ? channel.apply(c) : annotations, width))
        .collect(Collectors.joining());
  }
}

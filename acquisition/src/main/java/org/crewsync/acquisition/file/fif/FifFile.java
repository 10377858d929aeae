package org.crewsync.acquisition.file.fif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.MarkerList;
import org.crewsync.acquisition.file.frames.SampleEncoding;

/** What one pass over the tags of a FIF file finds. The samples stay in the file. */
final class FifFile {
  private static final int TAG_BYTES = 16;
  private static final int LARGEST_TAG = 64 << 20;
  private static final int MOST_CHANNELS = 4096;
  private static final int MOST_BUFFERS = 2_000_000;
  private static final int MOST_DEPTH = 64;

  private static final int MEASUREMENT_INFO = 101;
  private static final Set<Integer> RAW_DATA = Set.of(102, 112, 119);
  private static final int EVOKED = 104;
  private static final int CHANNEL_DETAILS = 113;
  private static final int REFERENCE = 118;
  private static final int BAD_CHANNELS = 359;
  private static final int EPOCHS = 373;
  private static final int ANNOTATIONS = 3810;

  private static final int BLOCK_START = 104;
  private static final int BLOCK_END = 105;
  private static final int REFERENCE_ROLE = 115;
  private static final int REFERENCE_NAME = 118;
  private static final int RATE = 201;
  private static final int CHANNEL = 203;
  private static final int DATE = 204;
  private static final int COMMENT = 206;
  private static final int FIRST_SAMPLE = 208;
  private static final int FULL_NAME = 258;
  private static final int BUFFER = 300;
  private static final int SKIPPED_BUFFERS = 301;
  private static final int NAMES = 3507;
  private static final int ONSETS = 3568;

  private static final int CHANNEL_BYTES = 96;
  private static final int NEXT_FILE_ROLE = 2;
  private static final Map<Integer, SampleEncoding> ENCODINGS =
      Map.of(
          2,
          SampleEncoding.INT_16,
          3,
          SampleEncoding.INT_32,
          4,
          SampleEncoding.IEEE_FLOAT_32,
          5,
          SampleEncoding.IEEE_FLOAT_64,
          16,
          SampleEncoding.INT_16);

  /**
   * One channel.
   *
   * @param scale what one stored step is in the channel's SI unit
   */
  record Channel(String name, int kind, double scale) {}

  /**
   * Stored samples.
   *
   * @param skipped how many samples before these were not recorded
   */
  record Buffer(long position, SampleEncoding encoding, int samples, long skipped) {}

  final Input input;
  final List<Channel> channels = new ArrayList<>();
  final List<Buffer> buffers = new ArrayList<>();
  double rate = Double.NaN;

  /** The Unix time of sample 0, which may lie before the first one stored; or NaN. */
  double date = Double.NaN;

  long firstSample;
  List<String> badChannels = List.of();
  List<String> descriptions = List.of();

  /** Of the annotations, in seconds from their date, or else from sample 0. */
  double[] onsets = {};

  double onsetDate = Double.NaN;

  /** The file in which the recording goes on, or nothing. */
  String next = "";

  boolean epoched;

  private final Deque<Integer> blocks = new ArrayDeque<>();
  private int renamed;
  private int role;
  private long skippedBuffers;

  FifFile(Input input) {
    this.input = input;
    try (Bytes file = new Bytes(input)) {
      long at = 0;
      while (at + TAG_BYTES <= file.size()) {
        ByteBuffer head = file.read(at, TAG_BYTES).order(ByteOrder.BIG_ENDIAN);
        int kind = head.getInt();
        int type = head.getInt();
        int size = head.getInt();
        int following = head.getInt();
        if (size < 0 || at + TAG_BYTES + size > file.size()) {
          break;
        }
        readTag(file, at + TAG_BYTES, kind, type, size);
        if (following < 0) {
          break;
        }
        at = Math.max(following, at + TAG_BYTES + size);
      }
      if (!blocks.isEmpty()) {
        input.warn("is cut short at byte " + at + "; every whole buffer before that is read");
      }
    }
  }

  private void readTag(Bytes file, long position, int kind, int type, int size) {
    int block = blocks.isEmpty() ? 0 : blocks.peek();
    if (kind == BUFFER && RAW_DATA.contains(block)) {
      addBuffer(position, type, size);
    } else if (kind == BLOCK_END) {
      blocks.poll();
    } else if (size <= LARGEST_TAG) {
      try {
        read(block, kind, type, () -> file.read(position, size).order(ByteOrder.BIG_ENDIAN));
      } catch (IndexOutOfBoundsException e) {
        throw input.error("the tag at byte " + (position - TAG_BYTES) + " is damaged");
      }
    }
  }

  private void read(int block, int kind, int type, Supplier<ByteBuffer> data) {
    if (kind == BLOCK_START) {
      blocks.push(data.get().getInt(0));
      epoched |= blocks.element() == EPOCHS || blocks.element() == EVOKED;
      requireAtMost(blocks.size(), MOST_DEPTH, "blocks inside each other");
    } else if (block == MEASUREMENT_INFO) {
      switch (kind) {
        case RATE -> rate = data.get().getFloat(0);
        case DATE -> date = date(data.get(), type);
        case CHANNEL -> addChannel(data.get());
        default -> {}
      }
    } else if (RAW_DATA.contains(block)) {
      switch (kind) {
        case FIRST_SAMPLE -> firstSample = data.get().getInt(0);
        case SKIPPED_BUFFERS -> skippedBuffers += Math.max(0, data.get().getInt(0));
        default -> {}
      }
    } else if (block == ANNOTATIONS) {
      switch (kind) {
        case ONSETS -> onsets = numbers(data.get(), type);
        case COMMENT -> descriptions = names(data.get());
        case DATE -> onsetDate = date(data.get(), type);
        default -> {}
      }
    } else if (block == CHANNEL_DETAILS && kind == FULL_NAME && renamed < channels.size()) {
      Channel channel = channels.get(renamed);
      channels.set(renamed++, new Channel(text(data.get()), channel.kind(), channel.scale()));
    } else if (block == BAD_CHANNELS && kind == NAMES) {
      badChannels = names(data.get());
    } else if (block == REFERENCE && kind == REFERENCE_ROLE) {
      role = data.get().getInt(0);
    } else if (block == REFERENCE && kind == REFERENCE_NAME && role == NEXT_FILE_ROLE) {
      next = text(data.get());
    }
  }

  private void addChannel(ByteBuffer data) {
    double scale = (double) data.getFloat(12) * data.getFloat(16);
    channels.add(new Channel(text(data.slice(CHANNEL_BYTES - 16, 16)), data.getInt(8), scale));
    requireAtMost(channels.size(), MOST_CHANNELS, "channels");
  }

  private void addBuffer(long position, int type, int size) {
    SampleEncoding encoding = ENCODINGS.get(type);
    if (encoding == null) {
      throw input.error(
          "its samples are not real numbers; save the signal itself, not its Hilbert transform");
    }
    if (channels.isEmpty() || size % (channels.size() * encoding.bytes()) != 0) {
      throw input.error(
          "the samples at byte " + position + " do not fit its " + channels.size() + " channels");
    }
    int samples = size / (channels.size() * encoding.bytes());
    if (samples > 0) {
      buffers.add(new Buffer(position, encoding, samples, skippedBuffers * samples));
      skippedBuffers = 0;
    }
    requireAtMost(buffers.size(), MOST_BUFFERS, "buffers");
  }

  private void requireAtMost(int count, int most, String what) {
    if (count > most) {
      throw input.error("has more than " + most + " " + what);
    }
  }

  /**
   * Seconds and microseconds. MNE marks a recording with no date by microseconds beyond a second.
   */
  private static double date(ByteBuffer data, int type) {
    double[] parts = numbers(data, type);
    return parts.length == 1
        ? parts[0]
        : parts.length == 2 && parts[1] < 1e6 ? parts[0] + parts[1] / 1e6 : Double.NaN;
  }

  private static double[] numbers(ByteBuffer data, int type) {
    SampleEncoding encoding = ENCODINGS.get(type);
    return encoding == null
        ? new double[0]
        : IntStream.range(0, data.limit() / encoding.bytes())
            .mapToDouble(i -> encoding.read(data, i))
            .toArray();
  }

  private static List<String> names(ByteBuffer data) {
    return Pattern.compile(":")
        .splitAsStream(text(data))
        .limit(MarkerList.MOST + 1L)
        .map(name -> name.replace("{COLON}", ":"))
        .toList();
  }

  /** MNE has written both Latin-1 and UTF-8. */
  private static String text(ByteBuffer data) {
    String text = UTF_8.decode(data.duplicate()).toString();
    return (text.indexOf('\ufffd') < 0 ? text : ISO_8859_1.decode(data).toString())
        .replaceFirst("(?s)\0.*", "");
  }
}

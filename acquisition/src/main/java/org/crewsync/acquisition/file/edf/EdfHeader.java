package org.crewsync.acquisition.file.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/**
 * The header of an EDF, EDF+, BDF or BDF+ file.
 *
 * @param sampleBytes 2 for EDF, 3 for BDF
 * @param variant {@code +C}, {@code +D} or empty
 * @param run the run of ours that recorded the file, if one did
 * @param records the number of whole records in the file, whatever the header says
 */
record EdfHeader(
    int sampleBytes,
    String variant,
    String recording,
    @Nullable RunTag run,
    String date,
    String time,
    double recordSeconds,
    List<Signal> signals,
    int recordBytes,
    long records) {

  static final int BLOCK = 256;

  private static final int MOST_SIGNALS = 2048;
  private static final int LARGEST_RECORD = 32 << 20;
  private static final Pattern ENCODED = Pattern.compile("([\\w.*+-]|%\\p{XDigit}{2})+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /**
   * One signal, whose physical value is {@code gain * digital + offset}.
   *
   * @param start the position of its samples in a record, in bytes
   */
  record Signal(String label, String unit, double gain, double offset, int samples, int start) {
    boolean annotations() {
      return label.matches("(?i)[EB]DF Annotations");
    }
  }

  static EdfHeader read(Input input, Bytes file) {
    if (file.size() < BLOCK) {
      throw input.error("ends inside its header");
    }
    Fields fixed = new Fields(input, file.text(0, BLOCK, ISO_8859_1));
    boolean bdf = fixed.text().charAt(0) == 0xff;
    if (!bdf && !fixed.at(0, 8).equals("0")) {
      input.warn("its version field holds " + Text.quote(fixed.at(0, 8)) + ", not 0; read as EDF");
    }
    int count = fixed.whole(252, 4, "number of signals", MOST_SIGNALS);
    int headerBytes = BLOCK * (count + 1);
    if (fixed.number(184, 8, "header size") != headerBytes) {
      throw input.error(
          "the header size " + fixed.at(184, 8) + " does not fit " + count + " signals");
    }
    if (file.size() < headerBytes) {
      throw input.error("ends inside its header");
    }
    int sampleBytes = bdf ? 3 : 2;
    RunTag run = RunTag.read(input.path(), fixed.at(8, 80), fixed.at(88, 80)).orElse(null);
    List<Signal> signals =
        signals(
            new Fields(input, file.text(BLOCK, BLOCK * count, ISO_8859_1)),
            count,
            sampleBytes,
            run != null);
    int recordBytes = signals.stream().mapToInt(Signal::samples).sum() * sampleBytes;
    String reserved = fixed.at(192, 44);
    return new EdfHeader(
        sampleBytes,
        reserved.matches("[EB]DF\\+[CD].*") ? reserved.substring(3, 5) : "",
        fixed.at(88, 80),
        run,
        fixed.at(168, 8),
        fixed.at(176, 8),
        fixed.number(244, 8, "record duration"),
        signals,
        recordBytes,
        records(fixed, file.size() - headerBytes, recordBytes));
  }

  String format() {
    return (sampleBytes == 3 ? "BDF" : "EDF") + variant;
  }

  long position(long record) {
    return BLOCK * (signals.size() + 1L) + record * recordBytes;
  }

  private static List<Signal> signals(Fields fields, int count, int sampleBytes, boolean ours) {
    List<Signal> signals = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < count; i++) {
      // Our own files keep a label that its field cannot hold in the transducer's.
      String full = ours ? fields.at(16 * count + 80 * i, 80) : "";
      String label =
          ENCODED.matcher(full).matches() ? URLDecoder.decode(full, UTF_8) : fields.at(16 * i, 16);
      String of = " of " + Text.quote(label);
      double low = fields.number(104 * count + 8 * i, 8, "physical minimum" + of);
      double high = fields.number(112 * count + 8 * i, 8, "physical maximum" + of);
      double digitalLow = fields.number(120 * count + 8 * i, 8, "digital minimum" + of);
      double digitalHigh = fields.number(128 * count + 8 * i, 8, "digital maximum" + of);
      int samples = fields.whole(216 * count + 8 * i, 8, "samples a record" + of, LARGEST_RECORD);
      double gain = (high - low) / (digitalHigh - digitalLow);
      String unit = fields.at(96 * count + 8 * i, 8);
      signals.add(new Signal(label, unit, gain, low - gain * digitalLow, samples, start));
      start += samples * sampleBytes;
      if (start > LARGEST_RECORD) {
        throw fields.input().error("its records are larger than 32 MiB");
      }
    }
    return signals;
  }

  private static long records(Fields fixed, long dataBytes, int recordBytes) {
    long whole = dataBytes / recordBytes;
    double stated = fixed.number(236, 8, "number of records");
    if (whole == 0) {
      throw fixed.input().error("ends before its first record does: it holds no samples");
    }
    if (stated > whole || dataBytes % recordBytes != 0) {
      fixed.input().warn("is cut short; its " + whole + " whole records are read");
    } else if (stated > 0 && stated < whole) {
      fixed.input().warn("holds more records than its header says; all " + whole + " are read");
    }
    return whole;
  }

  private record Fields(Input input, String text) {
    String at(int start, int width) {
      return text.substring(start, start + width).trim();
    }

    double number(int start, int width, String name) {
      String field = at(start, width).replace(',', '.');
      if (!NUMBER.matcher(field).matches() || !Double.isFinite(Double.parseDouble(field))) {
        throw input.error("the header's " + name + " is " + Text.quote(field) + ", not a number");
      }
      return Double.parseDouble(field);
    }

    int whole(int start, int width, String name, int most) {
      double value = number(start, width, name);
      if (value < 1 || value > most || value != Math.rint(value)) {
        throw input.error(
            "the header's " + name + " is " + at(start, width) + ", not 1 to " + most);
      }
      return (int) value;
    }
  }
}

package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Writes EDF and BDF files of one-second records, with 0.1 units a digital step. */
public final class EdfBuilder {
  private record Signal(String label, String unit, int rate, IntToDoubleFunction digital) {}

  private final List<Signal> signals = new ArrayList<>();
  private final Map<Integer, String> notes = new HashMap<>();
  boolean bdf;
  String version;
  String reserved = "";
  public String start = "18.12.2610.00.00";
  String statedRecords;
  public int records = 4;
  public IntToDoubleFunction recordStart = record -> record;

  static int noise(int sample) {
    return new Random(sample * 0x9E3779B97F4A7C15L).nextInt(801) - 400;
  }

  public static EdfBuilder eeg() {
    return new EdfBuilder()
        .signal("EEG Fp1", "uV", 256, EdfBuilder::noise)
        .signal("EEG Fp2", "uV", 256, i -> -noise(i));
  }

  public EdfBuilder signal(String label, String unit, int rate, IntToDoubleFunction digital) {
    signals.add(new Signal(label, unit, rate, digital));
    return this;
  }

  public EdfBuilder note(int record, double onset, String text) {
    reserved = reserved.isEmpty() ? "EDF+C" : reserved;
    notes.merge(record, "+" + onset + "\24" + text + "\24\0", String::concat);
    return this;
  }

  public Path write(Path file) throws IOException {
    return Files.write(file, bytes());
  }

  public byte[] bytes() {
    List<Signal> all = new ArrayList<>(signals);
    if (!reserved.isEmpty()) {
      all.add(new Signal("EDF Annotations", "", 60, null));
    }
    StringBuilder header =
        new StringBuilder(pad(version != null ? version : bdf ? "\377BIOSEMI" : "0", 8));
    header
        .append(pad("", 160))
        .append(start)
        .append(pad(256 * (all.size() + 1), 8))
        .append(pad(reserved, 44));
    header
        .append(pad(statedRecords != null ? statedRecords : records, 8))
        .append(pad(1, 8))
        .append(pad(all.size(), 4));
    all.forEach(signal -> header.append(pad(signal.label(), 16)));
    header.append(pad("", 80 * all.size()));
    all.forEach(signal -> header.append(pad(signal.unit(), 8)));
    for (String limit : List.of("-3276.8", "3276.7", "-32768", "32767")) {
      header.append(pad(limit, 8).repeat(all.size()));
    }
    header.append(pad("", 80 * all.size()));
    all.forEach(signal -> header.append(pad(signal.rate(), 8)));
    header.append(pad("", 32 * all.size()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.toString().getBytes(ISO_8859_1));
    for (int record = 0; record < records; record++) {
      for (Signal signal : all) {
        out.writeBytes(samples(signal, record));
      }
    }
    return out.toByteArray();
  }

  private byte[] samples(Signal signal, int record) {
    int width = bdf ? 3 : 2;
    if (signal.digital() == null) {
      String text =
          "+" + recordStart.applyAsDouble(record) + "\24\24\0" + notes.getOrDefault(record, "");
      return Arrays.copyOf(text.getBytes(UTF_8), signal.rate() * width);
    }
    byte[] bytes = new byte[signal.rate() * width];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] =
          (byte)
              ((int) signal.digital().applyAsDouble(record * signal.rate() + i / width)
                  >> (8 * (i % width)));
    }
    return bytes;
  }

  private static String pad(Object value, int width) {
    return (value + " ".repeat(width)).substring(0, width);
  }
}

package org.crewsync.acquisition.file.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.signal.SourceEvent.Marker;

/** Reads the time-stamped annotation lists in an EDF+ or BDF+ record. */
final class EdfAnnotations {
  private static final Pattern ONSET = Pattern.compile("[-+]\\d{1,12}(\\.\\d*)?");

  private EdfAnnotations() {}

  /** The record's start, in seconds from the header's time, or NaN if it states none. */
  static double recordStart(EdfHeader header, Bytes file, long record) {
    for (EdfHeader.Signal signal : header.signals()) {
      if (signal.annotations()) {
        String text = text(header, file, record, signal);
        return onset(text.substring(0, Math.max(0, text.indexOf('\24'))));
      }
    }
    return Double.NaN;
  }

  /** Every annotation in the file, in seconds from the header's time. */
  static void readAll(EdfHeader header, Bytes file, Consumer<Marker> sink) {
    List<EdfHeader.Signal> signals =
        header.signals().stream().filter(EdfHeader.Signal::annotations).toList();
    for (long record = 0; record < header.records() && !signals.isEmpty(); record++) {
      for (EdfHeader.Signal signal : signals) {
        for (String list : text(header, file, record, signal).split("\0", -1)) {
          String[] parts = list.split("\24", -1);
          for (int i = 1; i < parts.length; i++) {
            if (!parts[i].isEmpty()
                && (header.run() == null || !parts[i].equals(RunTag.MISSING_NOTE))) {
              sink.accept(new Marker(onset(parts[0]), parts[i]));
            }
          }
        }
      }
    }
  }

  private static double onset(String timing) {
    int duration = timing.indexOf('\25');
    String onset = duration < 0 ? timing : timing.substring(0, duration);
    return ONSET.matcher(onset).matches() ? Double.parseDouble(onset) : Double.NaN;
  }

  private static String text(EdfHeader header, Bytes file, long record, EdfHeader.Signal signal) {
    ByteBuffer bytes =
        file.read(
            header.position(record) + signal.start(), signal.samples() * header.sampleBytes());
    int end = bytes.limit();
    while (end > 0 && bytes.get(end - 1) == 0) {
      end--;
    }
    return UTF_8.decode(bytes.limit(end)).toString();
  }
}

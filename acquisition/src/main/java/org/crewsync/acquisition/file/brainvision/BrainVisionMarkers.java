package org.crewsync.acquisition.file.brainvision;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.MarkerList;
import org.crewsync.core.Text;
import org.crewsync.core.signal.SourceEvent.Marker;

/**
 * The markers of a BrainVision recording, and the pauses that its segments reveal.
 *
 * @param start the first sample's Unix time, or 0 if there is none
 * @param pauses by sample, the seconds of pause before it in all
 */
record BrainVisionMarkers(double start, TreeMap<Long, Double> pauses, List<Marker> markers) {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

  /** Stands for a pause of unknown length: long enough that it is never bridged. */
  private static final double UNKNOWN_PAUSE_SECONDS = 1;

  static BrainVisionMarkers of(List<List<String>> entries, double rate, Input input) {
    double start = 0;
    TreeMap<Long, Double> pauses = new TreeMap<>(Map.of(0L, 0.0));
    List<Marker> markers = new ArrayList<>();
    MarkerList bounded = new MarkerList(input, markers::add);
    for (List<String> fields : entries) {
      if (!fields.get(2).matches("\\d{1,15}")) {
        input.warn("a marker with the position " + Text.quote(fields.get(2)) + " is skipped");
        continue;
      }
      long sample = Math.max(0, Long.parseLong(fields.get(2)) - 1);
      double paused = requireNonNull(pauses.floorEntry(sample)).getValue();
      double date = date(fields.get(5), input);
      if (!fields.get(0).equalsIgnoreCase("New Segment")) {
        String text =
            fields.get(0)
                + (fields.get(0).isEmpty() || fields.get(1).isEmpty() ? "" : "/")
                + fields.get(1);
        bounded.accept(new Marker(sample / rate + paused, text));
      } else if (sample == 0) {
        start = date;
      } else if (start > 0 && date - start - sample / rate >= paused - 1 / rate) {
        pauses.put(sample, date - start - sample / rate);
      } else {
        input.warn("a segment has no usable time; the pause before it is taken as one second");
        pauses.put(sample, paused + UNKNOWN_PAUSE_SECONDS);
      }
    }
    return new BrainVisionMarkers(start, pauses, markers);
  }

  double pausedBefore(long sample) {
    return requireNonNull(pauses.floorEntry(sample)).getValue();
  }

  private static double date(String text, Input input) {
    try {
      return text.matches("\\d{20}")
          ? LocalDateTime.parse(text.substring(0, 14), DATE)
                  .atZone(input.options().zone())
                  .toEpochSecond()
              + Integer.parseInt(text.substring(14)) / 1e6
          : 0;
    } catch (DateTimeException e) {
      return 0;
    }
  }
}

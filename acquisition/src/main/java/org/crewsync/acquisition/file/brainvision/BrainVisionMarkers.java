package org.crewsync.acquisition.file.brainvision;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.frames.Segments;
import org.crewsync.core.Text;

/**
 * The markers of a BrainVision recording, and the pauses that its segments reveal.
 *
 * @param start the first sample's Unix time, or 0 if there is none
 */
record BrainVisionMarkers(double start, Segments segments) {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

  static BrainVisionMarkers of(List<List<String>> entries, double rate, Input input) {
    double start = 0;
    double paused = 0;
    Segments segments = new Segments(input, rate);
    for (List<String> fields : entries) {
      if (!fields.get(2).matches("\\d{1,15}")) {
        input.warn("a marker with the position " + Text.quote(fields.get(2)) + " is skipped");
        continue;
      }
      long sample = Math.max(0, Long.parseLong(fields.get(2)) - 1);

      double date = date(fields.get(5), input);
      if (!fields.get(0).equalsIgnoreCase("New Segment")) {
        String text =
            fields.get(0)
                + (fields.get(0).isEmpty() || fields.get(1).isEmpty() ? "" : "/")
                + fields.get(1);
        segments.mark((double) sample, text);
      } else if (sample == 0) {
        start = date;
      } else {
        paused +=
            segments.pause(sample, start > 0 ? date - start - sample / rate - paused : Double.NaN);
      }
    }
    return new BrainVisionMarkers(start, segments);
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

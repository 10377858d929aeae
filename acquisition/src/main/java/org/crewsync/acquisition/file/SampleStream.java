package org.crewsync.acquisition.file;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.acquisition.recording.SkewNotes;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.SourceEvent.Skew;
import org.jspecify.annotations.Nullable;

/**
 * Rows of samples on one clock, which hold the EEG of one person or of several.
 *
 * @param rate nominal, in Hz
 * @param stampError how far the times may be off, in seconds, where mending has made them even
 * @param cursors each reads the stream from its start, with times in seconds from the origin
 * @param objection why the stream can be inspected but not analysed
 */
public record SampleStream(
    Input input,
    double rate,
    Origin origin,
    double stampError,
    List<Wearer> wearers,
    Supplier<RowCursor> cursors,
    @Nullable String objection) {

  /** Why the stream cannot be analysed, if it cannot. */
  public Optional<String> problem() {
    if (objection != null) {
      return Optional.of(objection);
    }
    if (wearers.stream().anyMatch(wearer -> wearer.eeg().isEmpty())) {
      return Optional.of("none of its channels is EEG");
    }
    return rate >= Rates.LOWEST_HZ && rate <= Rates.HIGHEST_HZ
        ? Optional.empty()
        : Optional.of(
            "has " + Input.number(rate) + " samples a second; the analysis needs 100 Hz to 16 kHz");
  }

  /** The finding that an annotation of a raw recording stands for, unless it is a true marker. */
  public Optional<Skew> skewOf(Marker marker) {
    return origin.run() == null
        ? Optional.empty()
        : SkewNotes.finding(marker.text()).map(finding -> new Skew(marker.time(), finding));
  }

  /** Reads the whole stream. */
  public void scan(Consumer<Rows> samples, Consumer<Marker> markers) {
    Consumer<Marker> real =
        marker -> {
          if (skewOf(marker).isEmpty()) {
            markers.accept(marker);
          }
        };
    try (RowCursor cursor = cursors.get()) {
      for (Rows rows = cursor.next(real); rows != null; rows = cursor.next(real)) {
        samples.accept(rows);
      }
    }
  }
}

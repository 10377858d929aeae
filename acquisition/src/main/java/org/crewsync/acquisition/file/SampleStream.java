package org.crewsync.acquisition.file;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/**
 * Rows of samples on one clock, which hold the EEG of one person or of several.
 *
 * @param rate nominal, in Hz
 * @param cursors each reads the stream from its start, with times in seconds from the origin
 * @param objection why the stream can be inspected but not analysed
 */
public record SampleStream(
    Input input,
    double rate,
    Origin origin,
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

  /** Reads the whole stream. */
  public void scan(Consumer<Rows> samples, Consumer<Marker> markers) {
    try (RowCursor cursor = cursors.get()) {
      for (Rows rows = cursor.next(markers); rows != null; rows = cursor.next(markers)) {
        samples.accept(rows);
      }
    }
  }
}

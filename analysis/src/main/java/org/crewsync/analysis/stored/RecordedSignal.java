package org.crewsync.analysis.stored;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.crewsync.acquisition.recording.RawReader;
import org.crewsync.acquisition.recording.RawRecordings;
import org.crewsync.acquisition.recording.RawRecordings.RawFile;
import org.crewsync.analysis.report.RawSignal;
import org.crewsync.core.InputException;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.Grid;

/** Excerpts of the daemon's own raw recordings: a report wants a few minutes out of hours. */
final class RecordedSignal implements RawSignal {
  private final List<RawFile> files;
  private final Consumer<String> onWarning;

  private RecordedSignal(List<RawFile> files, Consumer<String> onWarning) {
    this.files = files;
    this.onWarning = onWarning;
  }

  /** A file that cannot be read costs the report only that signal, and a warning. */
  static RawSignal of(Path folder, String crew, Consumer<String> onWarning) {
    try {
      return new RecordedSignal(RawRecordings.list(folder, null, null, crew), onWarning);
    } catch (InputException e) {
      onWarning.accept("No raw signal was read: " + e.getMessage());
      return NONE;
    }
  }

  @Override
  public Optional<Excerpt> before(String member, Update update, int samples) {
    Instant start = update.time().minus(Grid.duration(samples));
    Instant run = update.time().minus(update.elapsed());
    Excerpt excerpt = null;
    for (RawFile file : files) {
      if (file.member().equals(member)
          && file.from().isBefore(update.time())
          && file.to().isAfter(start)
          && Grid.samples(Duration.between(file.run(), run).abs()) == 0) {
        try {
          RawReader reader = RawReader.of(file.path());
          if (excerpt == null || !excerpt.channels().equals(reader.labels())) {
            excerpt = blank(reader.labels(), samples);
          }
          reader.copy(Grid.samples(Duration.between(file.from(), start)), excerpt.microvolts());
        } catch (IOException | InputException e) {
          onWarning.accept(
              "The raw signal in " + file.path().getFileName() + " could not be read.");
          return Optional.empty();
        }
      }
    }
    return Optional.ofNullable(excerpt);
  }

  private static Excerpt blank(List<String> labels, int samples) {
    double[][] microvolts = new double[labels.size()][samples];
    Arrays.stream(microvolts).forEach(channel -> Arrays.fill(channel, Double.NaN));
    return new Excerpt(labels, microvolts);
  }
}

package org.crewsync.acquisition.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.Grid;

/**
 * One of our files, as far as it is written.
 *
 * @param records the whole ones
 */
record StoredFile(Path path, RunTag tag, int channels, long records) {
  private static final double SAMPLE_MICROS = 1e6 / Grid.RATE;

  /** Nothing if the file was cut off before its first record, and so holds no signal. */
  static Optional<StoredFile> read(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      if (file.size() < BdfLayout.headerBytes(1)) {
        return Optional.empty();
      }
      String header = new String(BdfLayout.read(file, BdfLayout.BLOCK, 0), ISO_8859_1);
      Optional<RunTag> tag = RunTag.read(path, header.substring(8, 88), header.substring(88, 168));
      String signals = header.substring(252).strip();
      if (tag.isEmpty() || !signals.matches("[2-9]|[1-9]\\d+")) {
        throw new InputException(
            path + ": its header is damaged, so its period is unknown; move or delete it");
      }
      int channels = Integer.parseInt(signals) - 1;
      long records =
          (file.size() - BdfLayout.headerBytes(channels)) / BdfLayout.recordBytes(channels);
      return records > 0
          ? Optional.of(new StoredFile(path, tag.get(), channels, records))
          : Optional.empty();
    }
  }

  boolean covers(long step) {
    return step >= tag.firstStep() && step < tag.firstStep() + records;
  }

  byte[] readRecord(FileChannel file, long record) throws IOException {
    return BdfLayout.read(file, BdfLayout.recordBytes(channels), position(record));
  }

  long startMicros() {
    return tag.recordMicros(0);
  }

  long endMicros() {
    return tag.recordMicros(records);
  }

  /**
   * Overwrites the samples and annotations of a period. That is done in place, so it is safe while
   * the file is being recorded, and leaves no old copy behind.
   *
   * @return whether there was anything to erase
   */
  boolean erase(long fromMicros, long toMicros) throws IOException {
    boolean changed = false;

    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      for (long record = 0; record < records; record++) {
        if (tag.recordMicros(record) - Notes.LONGEST_WAIT_MICROS <= toMicros
            && tag.recordMicros(record + 1) + Notes.LONGEST_WAIT_MICROS >= fromMicros) {
          byte[] stored = readRecord(file, record);
          byte[] erased = erased(stored, record, fromMicros, toMicros);
          if (!Arrays.equals(stored, erased)) {
            BdfLayout.write(file, erased, position(record));
            changed = true;
          }
        }
      }
      file.force(false);
    }
    return changed;
  }

  private long position(long record) {
    return BdfLayout.headerBytes(channels) + record * BdfLayout.recordBytes(channels);
  }

  private byte[] erased(byte[] stored, long record, long fromMicros, long toMicros) {
    byte[] erased = stored.clone();
    int notesAt = BdfLayout.signalBytes(channels);
    String text = new String(stored, notesAt, Notes.BYTES, UTF_8);
    boolean missing = text.contains("0.25\24" + RunTag.MISSING_NOTE);
    for (int i = 0; i < BdfLayout.STEP; i++) {
      long time = tag.recordMicros(record) + (long) (i * SAMPLE_MICROS);
      if (time >= fromMicros && time < toMicros) {
        missing = true;
        for (int channel = 0; channel < channels; channel++) {
          BdfLayout.putSample(erased, channel, i, RunTag.MISSING);
        }
      }
    }
    Notes notes = new Notes(tag, record, missing);
    for (Notes.Note note : Notes.read(tag, text)) {
      // A finding of skew tells nothing of the person, and holds for the signal after the period.
      if (note.micros() < fromMicros
          || note.micros() >= toMicros
          || SkewNotes.finding(note.text()).isPresent()) {
        notes.add(note);
      }
    }
    System.arraycopy(notes.bytes(), 0, erased, notesAt, Notes.BYTES);
    return erased;
  }
}

package org.crewsync.acquisition.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.crewsync.core.OwnerOnly;
import org.jspecify.annotations.Nullable;

/** One file being written. Each record goes to the system at once, so a kill leaves it whole. */
final class BdfWriter implements AutoCloseable {
  private final Path path;
  private final RunTag tag;
  private final List<String> labels;
  private final List<ChannelScale> scales;
  private final FileChannel file;
  private @Nullable Notes notes;
  private long records;

  BdfWriter(Path path, RunTag tag, List<String> labels, List<ChannelScale> scales)
      throws IOException {
    this.path = path;
    this.tag = tag;
    this.labels = labels;
    this.scales = scales;
    Files.createDirectories(path.getParent(), OwnerOnly.folder(path));
    file =
        FileChannel.open(
            path,
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            OwnerOnly.file(path));
  }

  /** Whether the step continues this file, and fits its channels and their scales. */
  boolean takes(long step, List<String> channels, double[][] microvolts) {
    return step == tag.firstStep() + records
        && channels.equals(labels)
        && IntStream.range(0, labels.size())
            .allMatch(c -> Arrays.stream(microvolts[c]).allMatch(scales.get(c)::holds));
  }

  void append(double[][] microvolts) throws IOException {
    if (records == 0) {
      BdfLayout.write(file, BdfLayout.header(tag, labels, scales), 0);
    }
    byte[] record = new byte[BdfLayout.recordBytes(labels.size())];
    boolean missing = false;
    for (int channel = 0; channel < labels.size(); channel++) {
      for (int i = 0; i < BdfLayout.STEP; i++) {
        int digital = scales.get(channel).digital(microvolts[channel][i]);
        missing |= digital == RunTag.MISSING;
        BdfLayout.putSample(record, channel, i, digital);
      }
    }
    notes = new Notes(tag, records, missing);
    System.arraycopy(notes.bytes(), 0, record, record.length - Notes.BYTES, Notes.BYTES);
    BdfLayout.write(file, record, end());
    records++;
    BdfLayout.write(
        file, BdfLayout.field(records, 8).getBytes(US_ASCII), BdfLayout.RECORD_COUNT_AT);
  }

  /** Moves as many notes as fit into the latest record. */
  void annotate(Queue<Notes.Note> waiting) throws IOException {
    while (notes != null && !waiting.isEmpty() && notes.add(waiting.element())) {
      BdfLayout.write(file, notes.bytes(), end() - Notes.BYTES);
      waiting.remove();
    }
  }

  /** Makes what is written survive a power cut. */
  void sync() throws IOException {
    file.force(false);
  }

  /** False once a purge has deleted the file. */
  boolean exists() {
    return Files.exists(path);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (records == 0) {
        Files.deleteIfExists(path);
      } else {
        file.truncate(end());
        sync();
      }
    }
  }

  private long end() {
    return BdfLayout.headerBytes(labels.size()) + records * BdfLayout.recordBytes(labels.size());
  }
}

package org.crewsync.acquisition.file.edf;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.MarkerList;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** Reads an EDF or BDF file record by record. */
final class EdfCursor implements RowCursor {
  /** BioSemi keeps the amplifier's state in the bits above these. */
  private static final int TRIGGER_BITS = 0xffff;

  /** Record starts are rounded decimals; this close to the expected time they mean that time. */
  private static final double ROUNDING_SECONDS = 1e-5;

  private final Input input;
  private final EdfHeader header;
  private final boolean annotated;
  private final int samples;
  private final double firstRecord;
  private final List<Column> used;
  private final Bytes file;
  private long record;

  EdfCursor(
      Input input,
      EdfHeader header,
      List<Column> used,
      int samples,
      double firstRecord,
      boolean annotated) {
    this.input = input;
    this.header = header;
    this.annotated = annotated;
    this.samples = samples;
    this.firstRecord = firstRecord;
    this.used = used;
    file = new Bytes(input);
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    if (record == 0 && annotated) {
      // An annotation may be stored in any record, however far from its time.
      EdfAnnotations.readAll(
          header,
          file,
          new MarkerList(
              input, each -> markers.accept(new Marker(each.time() - firstRecord, each.text()))));
    }
    int records = (int) Math.min(header.records() - record, Math.max(1, BLOCK / samples));
    if (records == 0) {
      return null;
    }
    Rows rows = Rows.allocate(records * samples, used);
    double period = header.recordSeconds() / samples;
    for (int at = 0; at < rows.size(); at += samples, record++) {
      double start = start(period);
      for (int i = 0; i < samples; i++) {
        rows.stamps()[at + i] = start + i * period;
      }
      ByteBuffer bytes = file.read(header.position(record), header.recordBytes());
      for (Column column : used) {
        decode(bytes, column, rows.columns()[column.index()], at);
      }
    }
    return rows;
  }

  private double start(double period) {
    if (!header.variant().equals("+D")) {
      return record * header.recordSeconds();
    }
    double start = EdfAnnotations.recordStart(header, file, record) - firstRecord;
    if (Double.isNaN(start)) {
      throw input.error("record " + (record + 1) + " does not say when it starts");
    }
    double even = Math.rint(start / period) * period;
    return Math.abs(start - even) < ROUNDING_SECONDS ? even : start;
  }

  private void decode(ByteBuffer bytes, Column column, double[] into, int at) {
    EdfHeader.Signal signal = header.signals().get(column.index());
    boolean codes = column.kind() == ChannelKind.TRIGGER;
    boolean bits = codes && column.label().equalsIgnoreCase("Status");
    double gain = signal.gain() == 0 ? Double.NaN : signal.gain();
    int width = header.sampleBytes();
    int missing = header.run() == null ? Integer.MIN_VALUE : RunTag.MISSING;
    for (int i = 0; i < samples; i++) {
      // Only a trigger can have another rate than the EEG.
      int sample = signal.samples() == samples ? i : (int) ((long) i * signal.samples() / samples);
      int position = signal.start() + sample * width;
      int digital =
          width == 2
              ? bytes.getShort(position)
              : (bytes.getShort(position) & 0xffff) | (bytes.get(position + 2) << 16);
      double value = digital == missing ? Double.NaN : gain * digital + signal.offset();
      into[at + i] = bits ? digital & TRIGGER_BITS : codes ? Math.rint(value) : value;
    }
  }

  @Override
  public double progress() {
    return (double) record / header.records();
  }

  @Override
  public void close() {
    file.close();
  }
}

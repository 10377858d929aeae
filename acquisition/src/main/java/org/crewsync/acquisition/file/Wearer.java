package org.crewsync.acquisition.file;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/**
 * One person's columns in a stream.
 *
 * @param id the member, if the file names one
 * @param counting how the counter runs, if it is a device's
 */
public record Wearer(
    @Nullable String id,
    String name,
    List<Column> eeg,
    @Nullable Column trigger,
    boolean photodiode,
    @Nullable Column interpolated,
    @Nullable Column counter,
    StreamInfo.@Nullable Counter counting) {

  /** A flag stored as a scaled signal is not exactly 0 or 1. */
  private static final double SET = 0.25;

  /** Sorts the columns by their kinds, and by the channel that the options name. */
  static Wearer of(@Nullable String id, String name, List<Column> columns, Input input) {
    ReadOptions options = input.options();
    String named = options.photodiode() != null ? options.photodiode() : options.trigger();
    Column trigger =
        named == null
            ? first(columns, ChannelKind.TRIGGER)
            : find(columns, named, input)
                .as(options.photodiode() != null ? ChannelKind.OTHER : ChannelKind.TRIGGER);
    List<Column> eeg =
        columns.stream()
            .filter(each -> each.isEeg() && (trigger == null || each.index() != trigger.index()))
            .toList();
    return new Wearer(
        id,
        name,
        eeg,
        trigger,
        options.photodiode() != null,
        first(columns, ChannelKind.INTERPOLATED),
        null,
        null);
  }

  Wearer with(
      List<Column> channels, @Nullable Column newCounter, StreamInfo.@Nullable Counter how) {
    return new Wearer(id, name, channels, trigger, photodiode, interpolated, newCounter, how);
  }

  /** All that must be read for this person. */
  Stream<Column> columns() {
    return Stream.concat(eeg.stream(), Stream.of(trigger, interpolated, counter))
        .filter(Objects::nonNull);
  }

  public List<String> labels() {
    return eeg.stream().map(Column::label).toList();
  }

  public StreamInfo info(double rate) {
    return new StreamInfo(name, labels(), rate, counting, photodiode);
  }

  /** Some of the rows, in microvolts, with {@code shift} seconds added to their stamps. */
  public SampleBlock block(Rows rows, int from, int to, double shift) {
    double[] stamps = Arrays.copyOfRange(rows.stamps(), from, to);
    for (int i = 0; i < stamps.length; i++) {
      stamps[i] += shift;
    }
    double[][] microvolts = new double[eeg.size()][];
    for (int channel = 0; channel < microvolts.length; channel++) {
      microvolts[channel] = microvolts(rows, eeg.get(channel), from, to);
    }
    long[] counts = null;
    if (counter != null && counting != null) {
      double[] values = rows.columns()[counter.index()];
      counts = new long[to - from];
      Arrays.setAll(counts, i -> Math.round(values[from + i]));
    }
    double[] triggers = null;
    if (trigger != null) {
      double[] values = rows.columns()[trigger.index()];
      triggers = new double[to - from];
      Arrays.setAll(triggers, i -> Double.isFinite(values[from + i]) ? values[from + i] : 0);
    }
    return new SampleBlock(stamps, microvolts, counts, triggers);
  }

  private double[] microvolts(Rows rows, Column channel, int from, int to) {
    double[] values = Arrays.copyOfRange(rows.columns()[channel.index()], from, to);
    double[] madeUp = interpolated == null ? null : rows.columns()[interpolated.index()];
    double unit = channel.microvolts();
    for (int i = 0; i < values.length; i++) {
      double value = values[i] * unit;
      values[i] =
          Double.isFinite(value) && !(madeUp != null && madeUp[from + i] > SET)
              ? value
              : Double.NaN;
    }
    return values;
  }

  private static @Nullable Column first(List<Column> columns, ChannelKind kind) {
    return columns.stream().filter(column -> column.kind() == kind).findFirst().orElse(null);
  }

  private static Column find(List<Column> columns, String label, Input input) {
    try {
      return columns.get(ChannelLabels.find(columns.stream().map(Column::label).toList(), label));
    } catch (InputException e) {
      throw input.error(String.valueOf(e.getMessage()));
    }
  }
}

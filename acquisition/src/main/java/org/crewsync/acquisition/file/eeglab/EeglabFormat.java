package org.crewsync.acquisition.file.eeglab;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.acquisition.file.frames.Frames;
import org.crewsync.acquisition.file.frames.Matrix;
import org.crewsync.acquisition.file.frames.SampleEncoding;
import org.crewsync.acquisition.file.frames.Segments;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;

/** A continuous EEGLAB dataset: a {@code .set}, with its samples inside or in an {@code .fdt}. */
public final class EeglabFormat implements Format {
  private static final Set<String> FIELDS =
      Set.of(
          "EEG",
          "data",
          "srate",
          "nbchan",
          "pnts",
          "trials",
          "chanlocs",
          "labels",
          "type",
          "event",
          "latency",
          "duration");
  private static final int MOST_CHANNELS = 4096;

  /** Types that users type freely, of which only these mean that a channel is no EEG. */
  private static final Pattern OTHER_TYPES =
      Pattern.compile("(?i)meg.*|fid|.*nirs.*|hb[or]|eye.*|gaze|pupil|bio|audio|stim");

  @Override
  public boolean recognises(String start) {
    return start.startsWith("MATLAB 5.0 MAT-file");
  }

  @Override
  public Contents open(Input input) {
    MatValue.Struct set = MatFile.read(input, FIELDS);
    while (set.get("EEG") instanceof MatValue.Struct inner) {
      set = inner;
    }
    double rate = set.number("srate");
    double channels = set.number("nbchan");
    if (!(rate >= 1e-3 && rate <= 1e6 && channels >= 1 && channels <= MOST_CHANNELS)) {
      throw input.error(
          "is a MATLAB file, but not one EEGLAB dataset with a rate and channels; save it with EEGLAB's pop_saveset, or as CSV");
    }
    if (set.number("trials") > 1) {
      throw input.error(
          "is an EEGLAB dataset of "
              + Input.number(set.number("trials"))
              + " epochs, which crewsync does not read; give the continuous dataset that they were cut from");
    }
    Function<List<Column>, Frames> frames = frames(set, (int) channels, input);
    Segments segments = new Segments(input, rate);
    double start = readEvents(set, segments, rate);
    Signals signals =
        new Signals(
            input,
            columns(set, (int) channels, input),
            new Signals.Clock(Origin.of(start), rate, Signals.Times.COMPUTED),
            used -> segments.cursor(frames.apply(used), column -> 1));
    return new Contents("EEGLAB", List.of(signals), List.of());
  }

  /**
   * EEGLAB states no unit. Microvolts are its custom, so the signal's size decides, as for a table.
   */
  private static List<Column> columns(MatValue.Struct set, int channels, Input input) {
    List<MatValue.Struct> places = set.structs("chanlocs");
    if (!places.isEmpty() && places.size() != channels) {
      input.warn(
          "has "
              + places.size()
              + " labels for "
              + channels
              + " channels, so the labels are not used");
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < channels; i++) {
      String label = places.size() == channels ? places.get(i).text("labels") : "";
      String type = places.size() == channels ? places.get(i).text("type") : "";
      boolean tells =
          !type.isEmpty()
              && (ChannelKind.of(type) != ChannelKind.EEG || OTHER_TYPES.matcher(type).matches());
      columns.add(Column.of(i, label.isEmpty() ? "Ch" + (i + 1) : label, "", tells ? type : ""));
    }
    return columns;
  }

  private static Function<List<Column>, Frames> frames(
      MatValue.Struct set, int channels, Input input) {
    if (set.get("data") instanceof MatValue.Numbers numbers) {
      Matrix stored = numbers.shape();
      if (stored.width() != channels && (channels != 1 || stored.samples() != 1)) {
        throw input.error("its data has " + stored.width() + " rows for " + channels + " channels");
      }
      Matrix matrix =
          new Matrix(
              stored.encoding(),
              stored.order(),
              channels,
              stored.width() * stored.samples() / channels);
      return used -> matrix.multiplexed(numbers.open(input), input, used);
    }
    String named = set.text("data");
    Input data =
        input
            .companion(named, ".fdt")
            .filter(found -> !found.path().equals(input.path()))
            .orElseThrow(
                () ->
                    input.error(
                        named.isEmpty()
                            ? "holds no samples"
                            : "its data file " + Text.quote(named) + " is not beside it"));
    long whole = data.size() / Float.BYTES / channels;
    double stated = set.number("pnts");
    // Old versions wrote a .dat, channel by channel.
    boolean multiplexed = !data.name().matches("(?i).*\\.dat");
    if (whole == 0 || whole > stated || (whole < stated && !multiplexed)) {
      throw data.error(
          "holds "
              + whole
              + " samples, but "
              + input.name()
              + " describes "
              + Input.number(stated)
              + "; they do not belong together");
    }
    if (whole < stated) {
      data.warn("is cut short; its " + whole + " whole samples are read");
    }
    Matrix matrix =
        new Matrix(SampleEncoding.IEEE_FLOAT_32, ByteOrder.LITTLE_ENDIAN, channels, whole);
    return used ->
        multiplexed
            ? matrix.multiplexed(data.stream(0), data, used)
            : matrix.vectorized(data, used);
  }

  /**
   * A boundary stands where samples were cut out or files joined. Returns the seconds cut from the
   * start.
   */
  private static double readEvents(MatValue.Struct set, Segments segments, double rate) {
    double start = 0;
    for (MatValue.Struct event : set.structs("event")) {
      double sample = event.number("latency") - 1;
      double seconds = event.number("duration") / rate;
      if (!event.text("type").matches("(?i)boundary|-99")) {
        segments.mark(sample, event.text("type"));
      } else if (sample <= 0) {
        start += seconds > 1.5 / rate && seconds < 1e6 ? seconds : 0;
      } else if (sample <= set.number("pnts") - 1) {
        // Importers give every event a duration of one sample, also those at a pause.
        segments.pause((long) Math.ceil(sample), seconds > 1.5 / rate ? seconds : Double.NaN);
      }
    }
    return start;
  }
}

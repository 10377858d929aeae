package org.crewsync.analysis.commissioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.filter.FilterSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.quality.QualitySettings;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** One member's way from source events, through the aligner, to a {@link Member}. */
final class Intake {
  /** The aligner's longest fill, and the reach of its resampler. */
  private static final int FILL_REACH = Grid.RATE / 6;

  private final int index;
  private final Seat seat;
  private final Aligner aligner;
  private final Function<List<String>, List<Integer>> choice;
  private final List<Channel> channels = new ArrayList<>();
  private final Cues cues = new Cues();
  private final BitSet filled = new BitSet();
  private List<Integer> chosen = List.of();
  private @Nullable StreamInfo stream;
  private long interpolated;

  Intake(int index, Seat seat, Aligner aligner, Function<List<String>, List<Integer>> choice) {
    this.index = index;
    this.seat = seat;
    this.aligner = aligner;
    this.choice = choice;
  }

  int channels() {
    return channels.size();
  }

  void accept(SourceEvent event) {
    if (event instanceof SourceEvent.Opened opened) {
      try {
        open(opened.stream());
      } catch (InputException e) {
        throw new InputException(
            Text.oneLine(opened.stream().name()) + " (" + seat.id() + "): " + e.getMessage(), e);
      }
    } else if (event instanceof SourceEvent.Samples samples && stream != null) {
      SampleBlock block = samples.block();
      double[][] carried = new double[channels.size() + 1][];
      for (int c = 0; c < channels.size(); c++) {
        carried[c] = channels.get(c).screened(block.microvolts()[chosen.get(c)]);
      }
      carried[channels.size()] =
          cues.count(block.size(), stream.photodiode() ? null : block.triggers());
      aligner.accept(index, block.withMicrovolts(carried));
    } else if (event instanceof SourceEvent.Marker marker) {
      cues.add(marker.time(), marker.text());
    } else if (event instanceof SourceEvent.Closed) {
      close();
    }
  }

  /** Takes aligned samples; position 0 is the first that the check reads. */
  void acceptAligned(long first, double[][] aligned, int length) {
    // The aligner bridges short losses. It says how many, not where, so the whole block goes.
    long total = aligner.status(index).interpolated();
    boolean bridged = total > interpolated;
    interpolated = total;
    if (stream == null || first + length <= 0 || first > Channel.MOST_SAMPLES) {
      return;
    }
    double[][] carried =
        Arrays.stream(aligned).map(row -> Arrays.copyOf(row, length)).toArray(double[][]::new);
    if (bridged) {
      filled.set((int) Math.max(0, first), (int) first + length + FILL_REACH);
    }
    for (int c = 0; c < channels.size(); c++) {
      channels.get(c).store((int) first, carried[c]);
    }
    cues.place(first, carried[channels.size()], stream.rate());
  }

  void close() {
    aligner.close(index);
  }

  Member finish(long from, int samples, FilterSettings filter, QualitySettings quality) {
    if (stream == null) {
      throw new InputException(seat.id() + " has no samples in the part that is read");
    }
    channels.forEach(channel -> channel.finish(samples, filled, filter, quality));
    return new Member(
        seat.id(), stream.rate(), channels, cues.within(from, samples), aligner.status(index));
  }

  private void open(StreamInfo next) {
    if (stream == null) {
      chosen = choice.apply(next.channels());
      chosen.forEach(c -> channels.add(new Channel(next.channels().get(c).strip(), next.rate())));
    } else if (!stream.channels().equals(next.channels())) {
      throw new InputException("the channels change part way; check the parts one by one");
    }
    List<String> carried = new ArrayList<>(channels.stream().map(Channel::label).toList());
    carried.add("sample count");
    aligner.open(index, next.withChannels(carried), seat.latency());
    stream = next;
  }
}

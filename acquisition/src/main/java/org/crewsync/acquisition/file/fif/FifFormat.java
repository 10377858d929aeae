package org.crewsync.acquisition.file.fif;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Archives;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.acquisition.file.frames.Segments;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;

/** Raw FIF, as MNE and Neuromag systems write it, in one file or split over several. */
public final class FifFormat implements Format {
  private static final int EEG_CHANNEL = 2;
  private static final int STIMULUS_CHANNEL = 3;
  private static final int UNTYPED_CHANNEL = 502;
  private static final int MOST_PARTS = 100;

  /** Where a system has a channel for each trigger line, one of these holds their sum. */
  private static final Pattern ALL_TRIGGERS = Pattern.compile("STI ?(014|101)");

  @Override
  public boolean recognises(String start) {
    return start.startsWith("\0\0\0\144\0\0\0\37");
  }

  @Override
  public Contents open(Input input) {
    FifFile first = new FifFile(input);
    if (first.buffers.isEmpty()) {
      throw input.error(
          first.epoched
              ? "is a FIF file of epochs or averages, which crewsync does not read; save the continuous recording with MNE's raw.save"
              : "is a FIF file with no raw samples; save the recording with MNE's raw.save");
    }
    double rate = first.rate;
    if (!(rate >= 1e-3 && rate <= 1e6)) {
      throw input.error("states no sampling rate");
    }
    List<FifFile> parts = parts(first);
    double start = (first.firstSample + first.buffers.get(0).skipped()) / rate;
    Segments segments = segments(parts, start);
    Signals signals =
        new Signals(
            input,
            columns(first),
            new Signals.Clock(
                Origin.of(Origin.isUnix(first.date) ? first.date + start : start),
                rate,
                Signals.Times.COMPUTED),
            used ->
                segments.cursor(
                    new FifFrames(parts, used), column -> first.channels.get(column).scale()));
    return new Contents("FIF", List.of(signals), List.of());
  }

  private static List<FifFile> parts(FifFile first) {
    List<FifFile> parts = new ArrayList<>(List.of(first));
    for (FifFile last = first; !last.next.isEmpty(); last = parts.get(parts.size() - 1)) {
      Optional<FifFile> next =
          last.input
              .sibling(last.next)
              .filter(
                  file ->
                      parts.size() < MOST_PARTS
                          && parts.stream()
                              .noneMatch(part -> part.input.path().equals(file.path())))
              .map(Archives::unpack)
              .map(FifFile::new)
              .filter(file -> file.channels.equals(first.channels) && !file.buffers.isEmpty());
      if (next.isEmpty()) {
        first.input.warn(
            "goes on in "
                + Text.quote(last.next)
                + ", which is not beside it or does not fit; it is read up to there");
        break;
      }
      parts.add(next.get());
    }
    return parts;
  }

  private static List<Column> columns(FifFile file) {
    boolean summed =
        file.channels.stream().anyMatch(channel -> ALL_TRIGGERS.matcher(channel.name()).matches());
    List<Column> columns = new ArrayList<>();
    // MNE makes channels with no type or unit unless it is told otherwise.
    boolean untyped =
        file.channels.stream()
            .allMatch(
                channel -> channel.kind() == UNTYPED_CHANNEL || channel.kind() == STIMULUS_CHANNEL);
    List<String> bad = new ArrayList<>();
    for (FifFile.Channel channel : file.channels) {
      Column column = Column.of(columns.size(), channel.name(), "V");
      if (channel.kind() == STIMULUS_CHANNEL) {
        column =
            column.as(
                summed && !ALL_TRIGGERS.matcher(channel.name()).matches()
                    ? ChannelKind.OTHER
                    : ChannelKind.TRIGGER);
      } else if (channel.kind() == UNTYPED_CHANNEL && untyped) {
        column = column.withUnit(Double.NaN);
      } else if (channel.kind() != EEG_CHANNEL && column.isEeg()) {
        column = column.as(ChannelKind.OTHER);
      } else if (column.isEeg() && file.badChannels.contains(channel.name())) {
        bad.add(channel.name());
      }
      columns.add(column);
    }
    if (!bad.isEmpty()) {
      file.input.warn(
          "marks these channels as bad, but they are read like the rest: "
              + String.join(", ", bad));
    }
    return columns;
  }

  /** MNE counts time through skipped buffers, but not across the seam of joined recordings. */
  private static Segments segments(List<FifFile> parts, double start) {
    FifFile first = parts.get(0);
    Segments segments = new Segments(first.input, first.rate);
    // By the position in time of each stretch, its position among the stored samples.
    TreeMap<Long, Long> stretches = new TreeMap<>(Map.of(0L, 0L));
    long stored = 0;
    long skipped = 0;
    for (FifFile part : parts) {
      for (FifFile.Buffer buffer : part.buffers) {
        if (buffer.skipped() > 0 && stored > 0) {
          segments.pause(stored, buffer.skipped() / first.rate);
          skipped += buffer.skipped();
          stretches.put(stored + skipped, stored);
        }
        stored += buffer.samples();
      }
    }
    double shift = Double.isNaN(first.onsetDate - first.date) ? 0 : first.onsetDate - first.date;
    for (int i = 0; i < Math.min(first.onsets.length, first.descriptions.size()); i++) {
      double position = (first.onsets[i] + shift - start) * first.rate;
      long whole = Math.max(0, Math.round(position));
      Map.Entry<Long, Long> stretch = requireNonNull(stretches.floorEntry(whole));
      Map.Entry<Long, Long> following = stretches.higherEntry(whole);
      double sample =
          Math.min(
              position - stretch.getKey() + stretch.getValue(),
              following == null ? Double.MAX_VALUE : (double) following.getValue());
      String text = first.descriptions.get(i);
      if (text.equals("EDGE boundary") && whole > 0 && sample < stored) {
        segments.pause(Math.round(sample), Double.NaN);
      } else if (!text.matches("BAD boundary|BAD_ACQ_SKIP")) {
        segments.mark(sample, text);
      }
    }
    return segments;
  }
}

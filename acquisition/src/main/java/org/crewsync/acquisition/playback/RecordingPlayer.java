package org.crewsync.acquisition.playback;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.core.series.Scope;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.SourceEvent.Skew;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** Plays one recording, reading a little ahead. Times are seconds from the start of the run. */
final class RecordingPlayer implements AutoCloseable {
  /** A stamp that is ahead of one this few samples later does not hold the stream up. */
  private static final int JITTER_SAMPLES = 32;

  private static final int MOST_BLOCKS_AHEAD = 64;

  @SuppressWarnings("ArrayRecordComponent")
  private record Piece(SampleStream stream, Rows rows, double shift, double[] corrections) {
    /** Where the aligner will place the row. */
    double time(int row) {
      return rows.stamps()[row] + shift + corrections[row];
    }

    /** That of the row whose own time is nearest. */
    double correctionAt(double time) {
      int nearest = corrections.length - 1;
      for (int row = 0;
          corrections[0] != corrections[corrections.length - 1] && row < corrections.length;
          row++) {
        if (Math.abs(rows.stamps()[row] + shift - time)
            < Math.abs(rows.stamps()[nearest] + shift - time)) {
          nearest = row;
        }
      }
      return corrections[nearest];
    }
  }

  private final RecordingSequence recording;
  private final double shift;
  private final @Nullable MarkerTriggers markerTriggers;
  private final ClockSteps steps = new ClockSteps();
  private final List<Piece> ahead = new ArrayList<>();
  private final Queue<Marker> markers =
      new PriorityQueue<>(Comparator.comparingDouble(Marker::time).thenComparing(Marker::text));
  private final Queue<Skew> skews = new PriorityQueue<>(Comparator.comparingDouble(Skew::time));
  private @Nullable RowCursor cursor;
  private @Nullable StreamInfo announced;
  private int stream;
  private int row;
  private double end = Double.NEGATIVE_INFINITY;
  private double lastSkew = Double.NEGATIVE_INFINITY;
  private boolean closed;

  /**
   * Starts at the recording's beginning.
   *
   * @param shift the time of the recording's first sample
   * @param markersAsTriggers whether markers stand in for the triggers that a stream lacks
   */
  RecordingPlayer(RecordingSequence recording, double shift, boolean markersAsTriggers) {
    this.recording = recording;
    this.shift = shift;
    markerTriggers = markersAsTriggers ? new MarkerTriggers(recording.first().rate()) : null;
  }

  RecordingSequence recording() {
    return recording;
  }

  double shift() {
    return shift;
  }

  /** One period after the last sample, or infinity if that is well after {@code time}. */
  double end(double time) {
    readAhead(time);
    return stream == recording.streams().size() ? end : Double.POSITIVE_INFINITY;
  }

  /** Drops what comes before {@code time}. */
  void skip(double time) {
    play(time, null);
  }

  /** Delivers what comes before {@code time}, and says whether there were samples. */
  boolean play(double time, @Nullable BiConsumer<String, SourceEvent> sink) {
    boolean any = false;
    for (readAhead(time); !ahead.isEmpty(); readAhead(time)) {
      Piece piece = ahead.get(0);
      int to = row;
      while (to < piece.rows().size() && (piece.time(to) < time || soonBefore(to, time))) {
        to++;
      }
      if (to > row && sink != null) {
        deliver(piece, to, sink);
        any = true;
      }
      row = to;
      if (to < piece.rows().size()) {
        break;
      }
      ahead.remove(0);
      row = 0;
    }
    while (!markers.isEmpty() && markers.element().time() < time) {
      Marker marker = markers.remove();
      if (sink != null && marker.time() >= 0) {
        sink.accept(
            marker.scope() instanceof Scope.Member own
                ? own.members().get(0)
                : recording.members().get(0),
            marker);
      }
    }
    if (sink != null) {
      deliverSkews(time, sink);
    }
    return any;
  }

  /** Findings from before the replay's start still hold. Each file repeats the one before it. */
  private void deliverSkews(double time, BiConsumer<String, SourceEvent> sink) {
    while (!skews.isEmpty() && skews.element().time() < time) {
      Skew skew = skews.remove();
      if (skew.time() > lastSkew) {
        lastSkew = skew.time();
        sink.accept(recording.members().get(0), skew);
      }
    }
  }

  /** Reports, once, that the recording has no more samples while the run goes on. */
  void reportEnd(String cause, BiConsumer<String, SourceEvent> sink) {
    if (!closed && ahead.isEmpty() && stream == recording.streams().size()) {
      closed = true;
      recording.members().forEach(id -> sink.accept(id, new SourceEvent.Closed(cause)));
    }
  }

  double progress() {
    return (stream + (cursor == null ? 0 : cursor.progress())) / recording.streams().size();
  }

  private boolean soonBefore(int from, double time) {
    Piece piece = ahead.get(0);
    for (int i = from + 1; i <= from + JITTER_SAMPLES; i++) {
      int beyond = i - piece.rows().size();
      if (beyond < 0
          ? piece.time(i) < time
          : ahead.size() > 1
              && beyond < ahead.get(1).rows().size()
              && ahead.get(1).time(beyond) < time) {
        return true;
      }
    }
    return false;
  }

  private void deliver(Piece piece, int to, BiConsumer<String, SourceEvent> sink) {
    List<Wearer> wearers = piece.stream().wearers();
    double rate = piece.stream().rate();
    // Consecutive files with the same channels are one stream, with no break between them.
    if (announced == null || !announced.channels().equals(wearers.get(0).labels())) {
      announced = wearers.get(0).info(rate);
      for (int i = 0; i < wearers.size(); i++) {
        sink.accept(recording.members().get(i), new SourceEvent.Opened(wearers.get(i).info(rate)));
        if (piece.stream().stampError() > 0) {
          sink.accept(
              recording.members().get(i), new SourceEvent.StampError(piece.stream().stampError()));
        }
      }
    }
    for (int i = 0; i < wearers.size(); i++) {
      SampleBlock block = wearers.get(i).block(piece.rows(), row, to, piece.shift());
      if (markerTriggers != null && i == 0) {
        block = markerTriggers.addTo(block);
      }
      sink.accept(recording.members().get(i), new SourceEvent.Samples(block));
    }
  }

  private void readAhead(double time) {
    while (stream < recording.streams().size()
        && ahead.size() < MOST_BLOCKS_AHEAD
        && (ahead.size() < 2 || ahead.get(ahead.size() - 1).time(0) < time)) {
      SampleStream current = recording.streams().get(stream);
      double offset = shift + recording.offset(current);
      if (cursor == null) {
        cursor = current.cursors().get();
      }
      List<Marker> found = new ArrayList<>();
      Rows rows =
          cursor.next(
              own -> {
                Marker marker = own.at(Math.rint((own.time() + offset) * 1e6) / 1e6);
                current.skewOf(marker).ifPresentOrElse(skews::add, () -> found.add(marker));
              });
      if (markerTriggers != null) {
        found.forEach(markerTriggers::add);
      }
      if (rows == null) {
        found.forEach(marker -> markers.add(marker.at(marker.time() + steps.correction())));
        close();
        stream++;
      } else {
        Piece piece = new Piece(current, rows, offset, steps.corrections(current, rows, offset));
        found.forEach(
            marker -> markers.add(marker.at(marker.time() + piece.correctionAt(marker.time()))));
        ahead.add(piece);
        end = piece.time(rows.size() - 1) + 1 / current.rate();
      }
    }
  }

  @Override
  public void close() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
  }
}

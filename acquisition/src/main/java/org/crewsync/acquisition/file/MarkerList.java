package org.crewsync.acquisition.file;

import java.util.function.Consumer;
import org.crewsync.core.signal.SourceEvent.Marker;

/** The markers that a file keeps apart from its samples. */
public final class MarkerList implements Consumer<Marker> {
  public static final int MOST = 200_000;
  private static final int LONGEST_TEXT = 1000;

  private final Input input;
  private final Consumer<Marker> sink;
  private int count;

  /** Passes markers on, up to a number and length that keep memory bounded. */
  public MarkerList(Input input, Consumer<Marker> sink) {
    this.input = input;
    this.sink = sink;
  }

  @Override
  public void accept(Marker marker) {
    String text = marker.text().strip();
    if (text.isEmpty() || !Double.isFinite(marker.time())) {
      return;
    }
    if (count == MOST) {
      input.warn("only its first " + MOST + " markers are read");
      return;
    }
    count++;
    sink.accept(
        new Marker(marker.time(), text.substring(0, Math.min(text.length(), LONGEST_TEXT))));
  }
}

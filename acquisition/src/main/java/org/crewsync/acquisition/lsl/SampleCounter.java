package org.crewsync.acquisition.lsl;

import java.util.List;
import java.util.Optional;
import org.crewsync.lsl.Inlet.Received;
import org.crewsync.lsl.StreamHeader;

/**
 * Numbers a stream's samples, lost ones included. LSL has no counter, but the stamps of some
 * programs show where a headset's packets were lost, which arrival alone shows only roughly.
 */
interface SampleCounter {
  /** Samples in a Muse's packet. */
  int PACKET = 12;

  double MUSE_RATE = 256;

  /** A sample and its place in the stream. */
  record Counted(Received received, long number) {}

  static Optional<SampleCounter> of(StreamHeader header) {
    if (MuseLslCounter.suits(header)) {
      return Optional.of(new MuseLslCounter());
    }
    return BlueMuseCounter.suits(header) ? Optional.of(new BlueMuseCounter()) : Optional.empty();
  }

  /** Takes the next samples, and gives those whose place is now known, in order. */
  List<Counted> add(List<Received> samples);

  /** Whether the stamps have stopped behaving as that program's do. */
  boolean hasFailed();
}

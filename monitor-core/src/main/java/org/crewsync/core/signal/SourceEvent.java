package org.crewsync.core.signal;

import org.crewsync.core.series.Scope;
import org.jspecify.annotations.Nullable;

/** What a member's source reports. At the pipeline, times are seconds from the start of the run. */
public sealed interface SourceEvent {

  /** The same event with {@code seconds} added to its times. */
  default SourceEvent shifted(double seconds) {
    return this;
  }

  /** Comes before the first samples, and again after each reconnection. */
  record Opened(StreamInfo stream) implements SourceEvent {}

  /** Samples of the stream last opened. */
  record Samples(SampleBlock block) implements SourceEvent {
    @Override
    public SourceEvent shifted(double seconds) {
      return new Samples(block.shifted(seconds));
    }
  }

  /**
   * An annotation or a marker.
   *
   * @param scope whose it is, where a stream holds several people; else its member's
   */
  record Marker(double time, String text, @Nullable Scope scope) implements SourceEvent {
    public Marker(double time, String text) {
      this(time, text, null);
    }

    public Marker at(double other) {
      return new Marker(other, text, scope);
    }

    @Override
    public SourceEvent shifted(double seconds) {
      return at(time + seconds);
    }
  }

  /** How far the open stream's stamps may be off, in a way that their scatter does not show. */
  record StampError(double seconds) implements SourceEvent {}

  /** What is known, from this time on, of whether the stream's channels are in step. */
  record Skew(double time, Finding finding) implements SourceEvent {
    /** What has changed. */
    public enum Finding {
      /** A packet was lost, perhaps in one channel only. */
      SUSPECTED,
      PROVED,
      /** The channels were in step all the time since the last suspicion. */
      DISPROVED,
      /** The channels are in step again, whatever they were before. */
      ENDED
    }

    @Override
    public SourceEvent shifted(double seconds) {
      return new Skew(time + seconds, finding);
    }
  }

  /** The charge left, from 0 to 1. */
  record Battery(double fraction) implements SourceEvent {}

  /** The stream ended, broke or could not be opened. A live source goes on trying by itself. */
  record Closed(String cause) implements SourceEvent {}
}

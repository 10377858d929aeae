package org.crewsync.core.align;

import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** One member, through all its streams. */
final class MemberAligner {
  /** Three thousand years: anything beyond is not a time, and would overflow a position. */
  private static final double LARGEST_STAMP = 1e11;

  private record Open(StreamInfo stream, double latency, StreamAligner track) {}

  private final int member;
  private final StreamAligner.Crew crew;
  private final GridWriter writer;
  private final RepairCounts repairs = new RepairCounts();
  private @Nullable Open open;
  private ClockStatus lastStatus = ClockStatus.UNKNOWN;

  MemberAligner(int member, StreamAligner.Crew crew, GridSink sink) {
    this.member = member;
    this.crew = crew;
    writer = new GridWriter(member, sink);
  }

  void open(StreamInfo stream, double latency) {
    close();
    open = new Open(stream, latency, new StreamAligner(member, stream, crew, writer, repairs));
  }

  void accept(SampleBlock block) {
    if (open != null
        && block.size() > 0
        && block.microvolts().length != open.stream().channels().size()) {
      throw new IllegalArgumentException("The block's channels are not those of the open stream");
    }
    long[] counters = block.counters();
    double[] triggers = crew.settings().triggers() ? block.triggers() : null;
    for (int i = 0; i < block.size() && open != null; i++) {
      StreamInfo stream = open.stream();
      double latency = open.latency();
      if (open.track().hasUselessCounter() || (counters == null && stream.counter() != null)) {
        double stated = open.track().stampError();
        open(
            new StreamInfo(
                stream.name(), stream.channels(), stream.rate(), null, stream.photodiode()),
            latency);
        setStampError(stated);
      }
      double stamp = block.stamps()[i] - latency;
      if (open != null && Math.abs(stamp) < LARGEST_STAMP) {
        long count = counters == null ? 0 : counters[i];
        double trigger = triggers == null ? Double.NaN : triggers[i];
        open.track().add(new StampedSample(count, stamp, block.microvolts(), i, trigger));
      }
    }
    writer.flush();
  }

  void countFilledIn(int samples) {
    repairs.interpolated += samples;
    repairs.loss.incomplete(samples);
  }

  void setStampError(double seconds) {
    if (open != null) {
      open.track().setStampError(seconds);
    }
  }

  void close() {
    if (open != null) {
      open.track().close();
      lastStatus = open.track().status();
      open = null;
      writer.flush();
    }
  }

  Continuity continuity() {
    return repairs.continuity;
  }

  ClockStatus status() {
    return open == null ? lastStatus : open.track().status();
  }
}

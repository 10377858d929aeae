package org.crewsync.acquisition.lsl;

import java.io.IOException;
import java.util.OptionalInt;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.lsl.ListenAddress;
import org.crewsync.lsl.Outlet;
import org.crewsync.lsl.StreamHeader;
import org.jspecify.annotations.Nullable;

/** Serves one source's events as an LSL stream. One thread uses it, and no reader can block it. */
public final class LslRelay implements AutoCloseable {
  private final String name;
  private final ListenAddress listen;
  private final HostClock clock;
  private @Nullable StreamInfo stream;
  private @Nullable Outlet outlet;
  private @Nullable StreamHeader header;
  private @Nullable Dejitter<Stamped> dejitter;
  private double battery = Double.NaN;

  @SuppressWarnings("ArrayRecordComponent") // Passed straight on to the outlet.
  private record Stamped(double stamp, double[] values) {}

  /** The clock is the one that the source stamps with. */
  public LslRelay(String name, ListenAddress listen, HostClock clock) {
    this.name = name;
    this.listen = listen;
    this.clock = clock;
  }

  /**
   * Takes the next event. The outlet opens with the first samples, which tell its channels.
   *
   * @throws IOException if it cannot listen
   */
  public void accept(SourceEvent event) throws IOException {
    if (event instanceof SourceEvent.Opened opened) {
      endSession();
      stream = opened.stream();
    } else if (event instanceof SourceEvent.Closed) {
      endSession();
    } else if (event instanceof SourceEvent.Battery charge) {
      battery = charge.fraction();
    } else if (event instanceof SourceEvent.Samples samples && stream != null) {
      SampleBlock block = samples.block();
      if (dejitter == null) {
        dejitter = beginSession(stream, block.triggers() != null);
      }
      for (int i = 0; i < block.size(); i++) {
        Stamped sample = new Stamped(block.stamps()[i], NodeFormat.values(block, i, battery));
        dejitter.add(sample, sample.stamp(), block.counters() == null ? 0 : block.counters()[i]);
      }
    }
  }

  /** The outlet's port, once it is open. */
  public OptionalInt port() {
    return outlet == null ? OptionalInt.empty() : OptionalInt.of(outlet.port());
  }

  /** How many inlets receive the samples. */
  public int readers() {
    return outlet == null ? 0 : outlet.readers();
  }

  private Dejitter<Stamped> beginSession(StreamInfo opened, boolean triggers) throws IOException {
    StreamHeader wanted = NodeFormat.header(name, opened, triggers);
    if (outlet == null || !wanted.equals(header)) {
      close();
      outlet = Outlet.open(wanted, listen, clock::seconds);
      header = wanted;
      stream = opened;
    }
    Outlet target = outlet;
    return new Dejitter<>(
        opened,
        (sample, time) -> {
          sample.values()[sample.values().length - 1] = sample.stamp() - time;
          target.push(time, sample.values());
        });
  }

  /** The next session counts its packets afresh, which readers learn by being cut off. */
  private void endSession() {
    if (dejitter != null && outlet != null) {
      dejitter.flush();
      outlet.disconnectReaders();
    }
    dejitter = null;
    stream = null;
  }

  @Override
  public void close() {
    endSession();
    if (outlet != null) {
      outlet.close();
      outlet = null;
    }
  }
}

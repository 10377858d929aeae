package org.crewsync.acquisition.recording;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.quality.ChannelSkew;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/** Records one live source where no pipeline runs, as on a node. It aligns the signal itself. */
public final class HeadsetRecorder implements Consumer<SourceEvent>, AutoCloseable {
  private static final Duration HOP = Duration.ofSeconds(4);

  private final String member;
  private final double start;
  private final RawRecorder recorder;
  private final Aligner aligner;
  private final ChannelSkew skew;
  private boolean canSkew;
  private List<String> channels = List.of();
  private double[][] step = new double[0][];
  private long stepStart = -1;
  private String refusal = "";

  /**
   * Starts recording.
   *
   * @param now the source's clock, in Unix seconds
   */
  public HeadsetRecorder(
      RecordingSettings settings, Path dataDir, String crew, String member, double now) {
    this.member = Ids.require(member);
    // From a whole second, every node's samples fall on the same grid.
    start = Math.floor(now);
    recorder = RawRecorder.start(settings, dataDir, crew, Instant.ofEpochSecond((long) start), HOP);
    skew = new ChannelSkew(finding -> recorder.onSkew(member, finding));
    aligner =
        new Aligner(
            1,
            Settings.defaults(AlignSettings.class),
            (only, first, microvolts, length) -> gather(first, microvolts, length));
  }

  @Override
  public synchronized void accept(SourceEvent event) {
    if (event instanceof SourceEvent.Samples samples) {
      SampleBlock block = samples.block().shifted(-start);
      if (canSkew) {
        skew.add(block);
      }
      aligner.accept(0, block);
    } else if (event instanceof SourceEvent.Marker marker) {
      recorder.annotate(
          member, Duration.ofNanos(Math.round((marker.time() - start) * 1e9)), marker.text());
    } else if (event instanceof SourceEvent.Opened opened) {
      open(opened.stream());
    } else if (event instanceof SourceEvent.Closed) {
      endStream();
    }
  }

  /** Why signal is being lost; empty while all is stored. */
  public synchronized String problem() {
    return refusal.isEmpty() ? recorder.problem() : refusal;
  }

  @Override
  public synchronized void close() {
    aligner.close(0);
    flush();
    recorder.close();
  }

  private void endStream() {
    aligner.close(0);
    skew.endSession();
  }

  private void open(StreamInfo stream) {
    endStream();
    canSkew = StreamInfo.Counter.BRAINFLOW_MUSE.equals(stream.counter());
    if (!stream.channels().equals(channels)) {
      flush();
      channels = stream.channels();
    }
    try {
      aligner.open(0, stream, Duration.ZERO);
      refusal = "";
    } catch (InputException e) {
      refusal = "raw signal is not being stored: " + e.getMessage();
    }
  }

  private void gather(long first, double[][] microvolts, int length) {
    for (int i = 0; i < length; i++) {
      int offset = (int) ((first + i) % BdfLayout.STEP);
      if (first + i - offset != stepStart) {
        flush();
        stepStart = first + i - offset;
        step = new double[microvolts.length][BdfLayout.STEP];
        Arrays.stream(step).forEach(channel -> Arrays.fill(channel, Double.NaN));
      }
      for (int channel = 0; channel < step.length; channel++) {
        step[channel][offset] = microvolts[channel][i];
      }
    }
  }

  private void flush() {
    if (stepStart >= 0) {
      recorder.onSignal(member, channels, stepStart, step);
      stepStart = -1;
    }
  }
}

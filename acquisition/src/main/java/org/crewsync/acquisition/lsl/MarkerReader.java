package org.crewsync.acquisition.lsl;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.lsl.Inlet;
import org.crewsync.lsl.LslSample;
import org.crewsync.lsl.StreamHeader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a stream's samples into markers. Losing it does not touch the member's EEG. */
record MarkerReader(HostClock clock, Consumer<SourceEvent> sink) implements StreamFollower.Reader {
  private static final Logger LOG = LoggerFactory.getLogger(MarkerReader.class);
  private static final int LONGEST_TEXT = 1000;
  private static final int MOST_A_SECOND = 200;

  @Override
  public boolean prefers(StreamHeader header) {
    return header.rate() == 0;
  }

  @Override
  public void read(Inlet inlet, Runnable delivered) throws IOException {
    boolean regular = inlet.header().rate() > 0;
    String previous = "";
    long second = 0;
    int count = 0;
    while (!Thread.currentThread().isInterrupted()) {
      List<LslSample> samples = inlet.read();
      SenderClocks now = SenderClocks.read(clock, inlet);
      for (LslSample sample : samples) {
        String text = text(sample);
        // A sampled trigger line repeats its code, and rests at zero.
        boolean idle =
            text.isBlank() || (regular && (text.equals(previous) || text.matches("[0 ]+")));
        previous = text;
        if (!idle) {
          count = (long) now.host() == second ? count + 1 : 1;
          second = (long) now.host();
          if (count > MOST_A_SECOND) {
            throw new IOException("it sends more than " + MOST_A_SECOND + " markers a second");
          }
          sink.accept(new SourceEvent.Marker(time(sample, now), text));
          delivered.run();
        }
      }
    }
  }

  /** A marker's clock is told from its stamp. If none fits, its arrival must do. */
  static double time(LslSample sample, SenderClocks now) {
    return now.toHost(
        now.clockOf(sample.time()).orElse(LslSettings.Timestamps.ARRIVAL), sample.time());
  }

  private static String text(LslSample sample) {
    Stream<String> numbers =
        Arrays.stream(sample.numbers()).filter(Double::isFinite).mapToObj(MarkerReader::plain);
    String text = Stream.concat(sample.texts().stream(), numbers).collect(Collectors.joining(" "));
    return text.substring(0, Math.min(text.length(), LONGEST_TEXT));
  }

  private static String plain(double value) {
    boolean single = (float) value == value && value != Math.rint(value);
    String digits = single ? Float.toString((float) value) : Double.toString(value);
    return new BigDecimal(digits).stripTrailingZeros().toPlainString();
  }

  @Override
  public void lost(String cause) {
    LOG.warn("Markers are missing: {}", cause);
  }
}

package org.crewsync.core.align;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.StreamInfo;

/**
 * Places a crew's streams on the grid. Times are seconds from the start of the run, and may be
 * negative. It has no clock and no thread: one thread calls it, and the sink is called from there.
 *
 * <p>No member ever waits for another. What comes out does not depend on how the streams are cut
 * into blocks, as long as the members are delivered within about a second of each other.
 */
public final class Aligner {
  /** 100 Hz to 16 kHz, with room for a rate that was measured from a file, and for 2^14. */
  private static final double LOWEST_RATE = 99;

  private static final double HIGHEST_RATE = 16_500;

  private final MemberAligner[] aligners;

  public Aligner(int members, AlignSettings settings, GridSink sink) {
    StreamAligner.Crew crew =
        new StreamAligner.Crew(settings, new CrewClocks(members), new SharedTriggers(members));
    aligners = new MemberAligner[members];
    Arrays.setAll(aligners, member -> new MemberAligner(member, crew, sink));
  }

  /**
   * Starts a member's stream, also after a reconnection, and ends the one before.
   *
   * @param latency is subtracted from the stamps
   * @throws InputException if the stream's rate is not from 100 Hz to 16 kHz, or it has no channel
   */
  public void open(int member, StreamInfo stream, Duration latency) {
    close(member);
    check(stream);
    aligners[member].open(stream, Durations.seconds(latency));
  }

  /** Takes samples of the member's open stream. Without one they are ignored. */
  public void accept(int member, SampleBlock block) {
    aligners[member].accept(block);
  }

  /** Counts samples in which a channel was interpolated before they came here. */
  public void countFilledIn(int member, int samples) {
    aligners[member].countFilledIn(samples);
  }

  /** Adds to the stated error of the member's open stream, unless triggers place it. */
  public void setStampError(int member, double seconds) {
    aligners[member].setStampError(seconds);
  }

  /** The stream ended: delivers all that is held and can be placed. */
  public void close(int member) {
    aligners[member].close();
  }

  /** Of the member's open stream, or else of its last one. */
  public ClockStatus status(int member) {
    return aligners[member].status();
  }

  /** Of all the member's samples so far. */
  public Continuity continuity(int member) {
    return aligners[member].continuity();
  }

  private static void check(StreamInfo stream) {
    String name = Text.quote(stream.name());
    double rate = stream.rate();
    if (!(rate >= LOWEST_RATE && rate <= HIGHEST_RATE)) {
      String found =
          rate > 0 && rate < 1e12 ? "is sampled at " + plain(rate) + " Hz" : "has no regular rate";
      throw new InputException(name + " " + found + ", but EEG must come at 100 Hz to 16 kHz");
    }
    if (stream.channels().isEmpty()) {
      throw new InputException(name + " has no EEG channel");
    }
    StreamInfo.Counter counter = stream.counter();
    if (counter != null
        && (counter.step() < 1
            || counter.samplesPerPacket() < 1
            || counter.samplesPerPacket() > rate
            || (counter.modulus() != 0 && counter.modulus() < 4L * counter.step()))) {
      throw new InputException(name + " describes a packet counter that cannot work: " + counter);
    }
  }

  private static String plain(double number) {
    return new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}

package org.crewsync.core.signal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One member's stream of EEG.
 *
 * @param name for messages: a file, board or stream name
 * @param channels the labels of the EEG channels, as the source spells them
 * @param rate the nominal rate in Hz; the real one is measured
 * @param counter how to read {@link SampleBlock#counters()}, if the device numbers its packets
 * @param photodiode whether {@link SampleBlock#triggers()} is an analogue light level, not codes
 */
public record StreamInfo(
    String name,
    List<String> channels,
    double rate,
    @Nullable Counter counter,
    boolean photodiode) {

  /**
   * A device's packet counter. The samples of one packet carry the same count.
   *
   * @param modulus the count at which it wraps to zero, or 0 if it does not
   * @param step what it rises by from packet to packet
   */
  public record Counter(long modulus, int step, int samplesPerPacket) {
    /** A Muse's as BrainFlow gives it, whose channels can fall out of step when it skips. */
    public static final Counter BRAINFLOW_MUSE = new Counter(65_536, 1, 12);
  }

  public StreamInfo {
    channels = List.copyOf(channels);
  }

  public StreamInfo(String name, List<String> channels, double rate) {
    this(name, channels, rate, null, false);
  }

  public StreamInfo withChannels(List<String> labels) {
    return new StreamInfo(name, labels, rate, counter, photodiode);
  }
}

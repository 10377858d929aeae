package org.crewsync.core.series;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The state of one member's signal.
 *
 * @param paused whether the member's signal is being discarded on request
 * @param silence how long no sample has come; zero while samples flow
 * @param usable the fraction of the last 32 s (or of the run so far) that metrics could use
 * @param problem what is wrong, in plain words; empty if nothing is
 * @param channels the analysis channels in order; empty until the stream has opened
 * @param battery the charge left, from 0 to 1
 */
public record MemberStatus(
    String id,
    boolean paused,
    Duration silence,
    double usable,
    String problem,
    List<ChannelStatus> channels,
    ClockStatus clock,
    OptionalDouble battery) {

  /**
   * The {@code problem} of a member whose file is over while the others' play on. It is no fault.
   */
  public static final String RECORDING_ENDED = "the recording ended";

  private static final Duration LOST_AFTER = Duration.ofSeconds(1);

  public MemberStatus {
    channels = List.copyOf(channels);
  }

  /** Whether the source counts as lost: no sample has come for over a second. */
  public boolean isSilent() {
    return silence.compareTo(LOST_AFTER) > 0;
  }

  /** Bad at once when the source falls silent, else by the usable fraction. */
  public Quality quality() {
    return paused || isSilent() ? Quality.BAD : Quality.ofUsable(usable);
  }

  /** For showing: what is measured on arriving samples is not known while none arrive. */
  public MemberStatus asOfNow() {
    return isSilent() ? unmeasured(usable, problem) : this;
  }

  /** The same with no clock figures or battery. */
  public MemberStatus unmeasured(double usableNow, String why) {
    OptionalDouble none = OptionalDouble.empty();
    return new MemberStatus(
        id,
        paused,
        silence,
        usableNow,
        why,
        channels,
        new ClockStatus(none, none, none, clock.interpolated(), none, false, clock.problem()),
        none);
  }
}

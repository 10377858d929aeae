package org.crewsync.acquisition.simulation;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/**
 * What truly happens for a while. It is there to judge the monitor by, and never reaches it.
 *
 * @param from seconds from the start of the run
 * @param to infinite if the scene never ends
 * @param mishaps by seat
 * @param gains by seat, for those whose amplifier's gain is not 1
 */
public record Scene(
    double from,
    double to,
    Activity activity,
    Map<String, Set<Mishap>> mishaps,
    Map<String, Double> gains) {

  /** What the crew is doing. */
  public enum Activity {
    /** Background only. */
    REST,
    /** Working, with shared timing. */
    COUPLED,
    /** Working, with shared timing in bouts, and timing of their own in the pauses. */
    BOUTS,
    /** Working at the same power, each with timing of their own. */
    UNCOUPLED
  }

  /** What befalls one seat. */
  public enum Mishap {
    /** Works alone, at the same power. */
    APART,
    /** The reference electrode is off, and every channel sits at the amplifier's rail. */
    OFF,
    /** The last channel's electrode has lost contact, and picks up only hum and drift. */
    LOOSE,
    /** Every electrode has lost contact, but the amplifier stays within its range. */
    FLOATING,
    /** No samples arrive. */
    SILENT,
    /** Picks up brief pulses, as from a relay or a radio. */
    SPIKES,
    /** Picks up pulses that ring. */
    RINGING,
    /** Shares a noisy reference. */
    REFERENCE;

    /** Such a mishap may go without a seat, and is then everyone's. */
    boolean isPickup() {
      return compareTo(SPIKES) >= 0;
    }
  }

  /** In place of a seat. */
  static final String EVERYONE = "everyone";

  public Scene {
    mishaps = Map.copyOf(mishaps);
    gains = Map.copyOf(gains);
  }

  Set<Mishap> mishapsOf(String seat) {
    Set<Mishap> all = EnumSet.noneOf(Mishap.class);
    all.addAll(mishaps.getOrDefault(seat, Set.of()));
    all.addAll(mishaps.getOrDefault(EVERYONE, Set.of()));
    return all;
  }

  /** Whether the person follows the crew's timing, whatever their headset makes of it. */
  boolean isCoupled(String seat, boolean inBout) {
    return (activity == Activity.COUPLED || (activity == Activity.BOUTS && inBout))
        && !mishapsOf(seat).contains(Mishap.APART);
  }

  Scene during(double start, double end) {
    return new Scene(start, end, activity, mishaps, gains);
  }
}

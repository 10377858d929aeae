package org.crewsync.acquisition.simulation;

import java.util.Set;
import org.crewsync.acquisition.simulation.Scene.Mishap;

/**
 * What one headset picks up from the room, in microvolts: the same as the others, at its own size.
 */
final class Pickup {
  private static final double PULSE_MICROVOLTS = 30;
  private static final double SPIKE_SECONDS = 0.012;
  private static final double RINGING_HZ = 27;
  private static final double RINGING_SECONDS = 0.04;

  /** Between 4 and 40 Hz. */
  private static final double REFERENCE_MICROVOLTS = 5;

  private final Dice events;
  private final Dice noise;
  private final PinkFilter pink;
  private final double size;
  private double latest = Double.NEGATIVE_INFINITY;
  private double due;

  Pickup(Dice crew, Dice own, boolean inverted, int rateHz) {
    events = crew.fork("pulses");
    noise = crew.fork("reference");
    pink = new PinkFilter(1, rateHz);
    size = own.between(0.7, 1.3) * (inverted ? -1 : 1);
    due = events.gap(0, 0.5);
  }

  /**
   * For every sample in turn, so that all headsets stay in step whenever each begins to pick up.
   */
  double next(double seconds, Set<Mishap> mishaps) {
    while (seconds >= due) {
      latest = due;
      due += events.gap(0.15, 0.5);
    }
    double reference = REFERENCE_MICROVOLTS * pink.next(noise.noise());
    double age = seconds - latest;
    double sum = mishaps.contains(Mishap.REFERENCE) ? reference : 0;
    if (mishaps.contains(Mishap.SPIKES) && age < SPIKE_SECONDS) {
      sum += PULSE_MICROVOLTS;
    }
    if (mishaps.contains(Mishap.RINGING) && age < 1) {
      sum +=
          PULSE_MICROVOLTS
              * StrictMath.exp(-age / RINGING_SECONDS)
              * Sine.ofTurns(RINGING_HZ * age);
    }
    return size * sum;
  }
}

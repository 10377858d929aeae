package org.crewsync.acquisition.simulation;

import java.util.Set;
import org.crewsync.acquisition.simulation.Scene.Mishap;

/** One person's electrodes and amplifier: what gain and bad contact make of the scalp's signal. */
final class Headset {
  private static final double RAIL_MICROVOLTS = 3_000;
  private static final double SECONDS_TO_RAIL = 0.2;
  private static final double FLOATING_HUM_MICROVOLTS = 800;
  private static final double FLOATING_DRIFT_MICROVOLTS = 150;

  private final double[] offsets;
  private final Wander[] drift;
  private final double railStep;
  private double gain = 1;
  private boolean off;
  private int firstFloating;
  private double towardsRail;

  Headset(Dice dice, int channels, int rateHz) {
    offsets = new double[channels];
    drift = new Wander[channels];
    for (int c = 0; c < channels; c++) {
      offsets[c] = dice.between(-40, 40);
      drift[c] = new Wander(dice.fork("drift " + c), 1, rateHz);
    }
    railStep = 1 / (SECONDS_TO_RAIL * rateHz);
  }

  void enter(Scene scene, String seat) {
    Set<Mishap> mishaps = scene.mishapsOf(seat);
    gain = scene.gains().getOrDefault(seat, 1.0);
    off = mishaps.contains(Mishap.OFF);
    int loose = mishaps.contains(Mishap.LOOSE) ? 1 : 0;
    firstFloating = mishaps.contains(Mishap.FLOATING) ? 0 : offsets.length - loose;
  }

  void record(double mainsTurns, double[] channels) {
    for (int c = firstFloating; c < channels.length; c++) {
      channels[c] =
          FLOATING_DRIFT_MICROVOLTS * drift[c].next()
              + FLOATING_HUM_MICROVOLTS * Sine.ofTurns(mainsTurns);
    }
    towardsRail = off ? Math.min(1, towardsRail + railStep) : Math.max(0, towardsRail - railStep);
    for (int c = 0; c < channels.length; c++) {
      double value = offsets[c] + gain * channels[c] + 2 * RAIL_MICROVOLTS * towardsRail;
      channels[c] = Math.max(-RAIL_MICROVOLTS, Math.min(RAIL_MICROVOLTS, value));
    }
  }
}

package org.crewsync.acquisition.simulation;

import java.util.List;
import java.util.Locale;

/** One person's blinks, muscle bursts, head movements and mains hum, in microvolts. */
final class Artefacts {
  private final Dice dice;
  private final Bursts blinks;
  private final Bursts muscle;
  private final Bursts movements;
  private final double[] blinkShare;
  private final double[] hum;
  private final double[] previousNoise;
  private final double humLagTurns;

  Artefacts(Dice dice, List<String> labels) {
    this.dice = dice;
    blinks =
        new Bursts(
            dice.fork("blinks"), new Bursts.Habit(dice.between(3, 7), 0.4, dice.between(80, 160)));
    muscle =
        new Bursts(
            dice.fork("muscle"), new Bursts.Habit(dice.between(20, 60), 1.5, dice.between(20, 50)));
    movements = new Bursts(dice.fork("movements"), new Bursts.Habit(600, 0.8, 900));
    blinkShare = labels.stream().mapToDouble(Artefacts::blinkShare).toArray();
    hum = labels.stream().mapToDouble(label -> dice.between(3, 20)).toArray();
    previousNoise = new double[labels.size()];
    humLagTurns = dice.between(0, 1);
  }

  /** The room's mains phase, which drifts around 50 Hz for everyone alike. */
  static double mainsTurns(double seconds) {
    return 50 * seconds + 0.4 * Sine.ofTurns(seconds / 83);
  }

  void addTo(double seconds, double mainsTurns, double[] channels) {
    double blink = blinks.at(seconds);
    double tension = muscle.at(seconds);
    double movement = movements.at(seconds);
    double mains = Sine.ofTurns(mainsTurns + humLagTurns);
    for (int c = 0; c < channels.length; c++) {
      channels[c] += blink * blinkShare[c] + movement + mains * hum[c];
      if (tension > 0) {
        // Differencing tilts the noise towards high frequencies.
        double noise = dice.noise();
        channels[c] += tension * (noise - previousNoise[c]) / Math.sqrt(2);
        previousNoise[c] = noise;
      }
    }
  }

  private static double blinkShare(String label) {
    String site = label.toUpperCase(Locale.ROOT);
    if (site.startsWith("FP")) {
      return 1;
    }
    if (site.startsWith("AF")) {
      return 0.7;
    }
    return site.startsWith("F") ? 0.4 : 0.15;
  }
}

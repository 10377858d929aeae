package org.crewsync.acquisition.simulation;

/** A brief three-peaked wave after each event, the crew's or else the person's own. */
final class Responses implements TaskSignal {
  private static final double MEAN_GAP_SECONDS = 0.5;
  private static final double WAVE_SECONDS = 0.25;
  private static final double JITTER_SECONDS = 0.004;
  private static final double SIZE_SPREAD = 0.25;

  /** Events are a wave's length apart at least, so that the waves' powers simply add. */
  private final class Events {
    private final Dice gaps;
    private double due;

    Events(Dice gaps) {
      this.gaps = gaps;
      due = gaps.gap(0, slowness * MEAN_GAP_SECONDS);
    }

    void play(long sample, boolean noticed) {
      if (sample >= due * rateHz) {
        if (noticed) {
          respond(sample, due);
        }
        due += gaps.gap(slowness * WAVE_SECONDS, slowness * MEAN_GAP_SECONDS);
      }
    }
  }

  private final Dice dice;
  private final int rateHz;
  private final int slowness;
  private final Events shared;
  private final Events own;
  private final double latencySeconds;
  private final double[] wave = new double[1024];

  /** The signal to come, as a ring. */
  private final double[] ahead;

  private int slot;

  /** {@code slowness} stretches the waves and the gaps between them alike. */
  Responses(Dice crew, Dice dice, int rateHz, int slowness) {
    this.slowness = slowness;
    this.dice = dice;
    this.rateHz = rateHz;
    shared = new Events(crew);
    own = new Events(dice.fork("events"));
    latencySeconds = slowness * dice.between(0.02, 0.06);
    ahead = new double[slowness * rateHz / 2];
    double stretch = dice.between(0.85, 1.15);
    double energy = 0;
    for (int i = 0; i < wave.length; i++) {
      double t = (i * WAVE_SECONDS / wave.length - 0.1) / stretch;
      wave[i] = peak(t, 0, 0.011) - 0.4 * peak(t, -0.028, 0.01) - 0.6 * peak(t, 0.04, 0.02);
      energy += wave[i] * wave[i] * WAVE_SECONDS / wave.length;
    }
    double rms = Math.sqrt(energy * (1 + SIZE_SPREAD * SIZE_SPREAD) / MEAN_GAP_SECONDS);
    for (int i = 0; i < wave.length; i++) {
      wave[i] /= rms;
    }
  }

  @Override
  public double next(long sample, boolean withCrew) {
    shared.play(sample, withCrew);
    own.play(sample, !withCrew);
    double value = ahead[slot];
    ahead[slot] = 0;
    slot = after(slot);
    return value;
  }

  private void respond(long now, double eventSeconds) {
    double onset = eventSeconds + latencySeconds + JITTER_SECONDS * dice.noise();
    double size = 1 + SIZE_SPREAD * dice.noise();
    int place = slot;
    for (long sample = now; sample < now + ahead.length; sample++) {
      long at =
          Math.round(((double) sample / rateHz - onset) / (slowness * WAVE_SECONDS) * wave.length);
      if (at >= wave.length) {
        return;
      }
      if (at >= 0) {
        ahead[place] += size * wave[(int) at];
      }
      place = after(place);
    }
  }

  private int after(int place) {
    return place + 1 == ahead.length ? 0 : place + 1;
  }

  /** A Gaussian of unit area, so that weights which sum to zero give a wave without a mean. */
  private static double peak(double t, double centre, double width) {
    double x = (t - centre) / width;
    return StrictMath.exp(-x * x / 2) / width;
  }
}

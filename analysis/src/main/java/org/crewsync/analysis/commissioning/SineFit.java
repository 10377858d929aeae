package org.crewsync.analysis.commissioning;

import java.util.Optional;
import org.crewsync.core.signal.Grid;

/**
 * The sine that best fits one window, by least squares with a Hann weighting.
 *
 * @param phase in radians at the window's start; a later signal has a larger one
 * @param purity the share of the window's power that the sine holds
 */
record SineFit(double amplitude, double phase, double purity) {
  /** Nothing if the window is not wholly usable. */
  static Optional<SineFit> fit(Channel channel, int start, double hz) {
    if (!channel.isUsable(start, start + ChannelSpectrum.WINDOW)) {
      return Optional.empty();
    }
    double[] window = channel.detrended(start, start + ChannelSpectrum.WINDOW);
    double cosine = 0;
    double sine = 0;
    double power = 0;
    for (int i = 0; i < window.length; i++) {
      // The weights sum to 1, and under them sine and cosine are orthogonal from 2 Hz up.
      double weighted = window[i] * ChannelSpectrum.hann(i) * 2 / window.length;
      double angle = 2 * Math.PI * hz * i / Grid.RATE;
      cosine += weighted * Math.cos(angle);
      sine += weighted * Math.sin(angle);
      power += weighted * window[i];
    }
    double amplitude = 2 * Math.hypot(cosine, sine);
    return Optional.of(
        new SineFit(
            amplitude,
            Math.atan2(sine, cosine),
            power > 0 ? amplitude * amplitude / 2 / power : 0));
  }
}

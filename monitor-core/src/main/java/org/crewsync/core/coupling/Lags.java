package org.crewsync.core.coupling;

/** The turn that each bin takes when one member lags the other, for a row of lags around 0. */
final class Lags {
  private final double stepSeconds;
  private final double[][] cos;
  private final double[][] sin;

  Lags(Bins bins, double stepSeconds, int eachWay) {
    this.stepSeconds = stepSeconds;
    cos = new double[2 * eachWay + 1][bins.count];
    sin = new double[2 * eachWay + 1][bins.count];
    for (int lag = 0; lag < count(); lag++) {
      for (int bin = 0; bin < bins.count; bin++) {
        cos[lag][bin] = StrictMath.cos(2 * Math.PI * bins.hz(bin) * seconds(lag));
        sin[lag][bin] = StrictMath.sin(2 * Math.PI * bins.hz(bin) * seconds(lag));
      }
    }
  }

  int count() {
    return cos.length;
  }

  double seconds(int lag) {
    int fromCentre = lag - cos.length / 2;
    return fromCentre * stepSeconds;
  }

  double cos(int lag, int bin) {
    return cos[lag][bin];
  }

  double sin(int lag, int bin) {
    return sin[lag][bin];
  }

  /** Σ weight · the part of a pooled spectrum that points the way of this lag. */
  double match(int lag, CrossSpectrum.Pooled spectrum, double[] weights) {
    double sum = 0;
    for (int bin = 0; bin < weights.length; bin++) {
      sum += weights[bin] * (spectrum.re(bin) * cos[lag][bin] + spectrum.im(bin) * sin[lag][bin]);
    }
    return sum;
  }
}

package org.crewsync.core.coupling;

import java.util.Arrays;
import java.util.Random;
import org.crewsync.core.signal.Grid;
import org.jtransforms.fft.DoubleFFT_1D;

/** Gaussian signals whose correlation is known. */
final class Signals {
  private Signals() {}

  /** As strong, hertz for hertz, as white noise of 10 µV, but only between the two frequencies. */
  static double[] band(int seconds, double lowHz, double highHz, long seed) {
    Random random = new Random(seed);
    double[] signal = new double[seconds * Grid.RATE];
    Arrays.setAll(signal, i -> 10 * random.nextGaussian());
    DoubleFFT_1D fft = new DoubleFFT_1D(signal.length);
    fft.realForward(signal);
    for (int i = 0; i < signal.length; i++) {
      int bin = i / 2;
      signal[i] *= i > 1 && bin >= lowHz * seconds && bin <= highHz * seconds ? 1 : 0;
    }
    fft.realInverse(signal, true);
    return signal;
  }

  /** What brains may share. */
  static double[] slow(int seconds, long seed) {
    return band(seconds, 0, 19, seed);
  }

  /** The size of a shared signal that gives this correlation beside white noise of 10 µV. */
  static double sizeFor(double correlation) {
    return Math.sqrt(correlation / (1 - correlation));
  }

  static void add(double[] channel, double[] shared, double size) {
    add(channel, shared, size, 0, channel.length / Grid.RATE);
  }

  static void add(double[] channel, double[] shared, double size, int fromSecond, int toSecond) {
    for (int i = fromSecond * Grid.RATE; i < toSecond * Grid.RATE; i++) {
      channel[i] += size * shared[i];
    }
  }

  /** To every channel of every member. */
  static double[][][] addToAll(double[][][] crew, double[] shared, double size, int from, int to) {
    Arrays.stream(crew)
        .flatMap(Arrays::stream)
        .forEach(channel -> add(channel, shared, size, from, to));
    return crew;
  }

  static double[] delayed(double[] signal, int samples) {
    double[] late = new double[signal.length];
    System.arraycopy(signal, 0, late, samples, signal.length - samples);
    return late;
  }
}

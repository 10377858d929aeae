package org.crewsync.analysis.commissioning;

import static org.crewsync.analysis.commissioning.FilterBankCca.dot;
import static org.crewsync.analysis.commissioning.FilterBankCca.wave;

import java.util.Arrays;
import java.util.List;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.core.signal.Grid;

/**
 * The power at each trial's target and within 2 Hz of it, summed over trials. The steps are one
 * cycle a window, so that the response leaks into none of its neighbours.
 */
final class TargetSpectrum {
  private static final double REACH_HZ = 2;

  private final double stepHz;
  private final int reach;

  /** By channel, then step; the target is in the middle. */
  private final double[][] power;

  TargetSpectrum(List<SsvepTrial> trials, List<Double> targetsHz) {
    int samples = trials.get(0).samples();
    stepHz = (double) Grid.RATE / samples;
    reach = (int) Math.round(REACH_HZ / stepHz);
    power = new double[trials.get(0).channels().size()][2 * reach + 1];
    ZeroPhase filter = new ZeroPhase(1, 2, 100, 2).withoutMains();
    for (SsvepTrial trial : trials) {
      List<double[]> rows = trial.filtered(filter);
      for (int step = -reach; step <= reach; step++) {
        double hz = targetsHz.get(trial.target()) + step * stepHz;
        double[] sine = wave(hz, 0, samples);
        double[] cosine = wave(hz, Math.PI / 2, samples);
        for (int c = 0; c < power.length; c++) {
          power[c][reach + step] +=
              Math.pow(dot(rows.get(c), sine), 2) + Math.pow(dot(rows.get(c), cosine), 2);
        }
      }
    }
  }

  /** The power at the target over the mean of its neighbours: 0 dB where there is no response. */
  double snrDb(int channel) {
    return decibels(channel, 0);
  }

  void draw(int channel, Plot.Series series) {
    for (int step = -reach; step <= reach; step++) {
      series.add(step * stepHz, decibels(channel, step));
    }
  }

  private double decibels(int channel, int step) {
    double[] steps = power[channel];
    double beside = (Arrays.stream(steps).sum() - steps[reach]) / (2 * reach);
    return 10 * Math.log10(Math.max(1e-12, steps[reach + step]) / Math.max(1e-12, beside));
  }
}

package org.crewsync.core.coupling;

import java.util.Arrays;

/**
 * A pair's mean of a · conj b, in which older blocks fade: as recorded, and at each delay. The
 * delayed means are what chance and steady lines give.
 */
final class CrossSpectrum {
  /** What the sites give together: for each timing, a spectrum of one site. */
  static final class Pooled {
    private final double[][] timings;
    private final double leastChance;

    private Pooled(double[][] timings, double leastChance) {
      this.timings = timings;
      this.leastChance = leastChance;
    }

    double re(int bin) {
      return timings[0][2 * bin];
    }

    double im(int bin) {
      return timings[0][2 * bin + 1];
    }

    double power(int bin) {
      return re(bin) * re(bin) + im(bin) * im(bin);
    }

    double delayedPower(int bin) {
      double sum = 0;
      for (int timing = 1; timing < timings.length; timing++) {
        double[] delayed = timings[timing];
        sum += delayed[2 * bin] * delayed[2 * bin] + delayed[2 * bin + 1] * delayed[2 * bin + 1];
      }
      return sum / (timings.length - 1);
    }

    /** The power that each bin has by chance. It is higher where sites agree, and on a line. */
    double[] chance() {
      double[] chance = new double[timings[0].length / 2];
      Arrays.setAll(chance, this::delayedPower);
      double[] sorted = chance.clone();
      Arrays.sort(sorted);
      double typical = Math.max(leastChance, sorted[sorted.length / 2]);
      Arrays.setAll(chance, bin -> Math.max(typical, chance[bin]));
      return chance;
    }
  }

  /** A bin's power over all sites, as a multiple of what chance gives. */
  record Powers(double aligned, double delayed) {}

  /** Over its chance level, the delayed power that marks a steady line. */
  private static final double LINE = 2.5;

  private final Bins bins;
  private final double kept;
  private final double[][] sums;

  /** For each site, Σ weight · segments and Σ weight² · segments. */
  private final double[] weights;

  private final double[] squaredWeights;

  CrossSpectrum(Bins bins, int sites, int memoryBlocks) {
    this.bins = bins;
    kept = 1 - 1.0 / memoryBlocks;
    sums = new double[bins.timings()][bins.at(sites, 0)];
    weights = new double[sites];
    squaredWeights = new double[sites];
  }

  void add(double[][] crossSums, int[] segments) {
    for (int timing = 0; timing < sums.length; timing++) {
      double[] sum = sums[timing];
      double[] added = crossSums[timing];
      for (int i = 0; i < sum.length; i++) {
        sum[i] = kept * sum[i] + added[i];
      }
    }
    for (int site = 0; site < weights.length; site++) {
      weights[site] = kept * weights[site] + segments[site];
      squaredWeights[site] = kept * kept * squaredWeights[site] + segments[site];
    }
  }

  void clear() {
    for (double[] part : parts()) {
      Arrays.fill(part, 0);
    }
  }

  int sites() {
    return weights.length;
  }

  /** How many segments stand behind a site's mean. */
  double weight(int site) {
    return weights[site];
  }

  /** A site's mean at a position in the spectrum. */
  double mean(int timing, int site, int at) {
    return weights[site] > 0 ? sums[timing][at] / weights[site] : 0;
  }

  /** The power of a site's mean by chance, if there is no line. */
  double chance(int site) {
    return weights[site] > 1 ? squaredWeights[site] / (weights[site] * weights[site]) : 1;
  }

  /** The best estimate of one spectrum that each site holds in the given proportion. */
  Pooled pooled(double[] shares) {
    double total = 0;
    double variance = 0;
    for (int site = 0; site < shares.length; site++) {
      total += shares[site] * shares[site] * weights[site];
      variance += shares[site] * shares[site] * squaredWeights[site];
    }
    double[][] timings = new double[sums.length][2 * bins.count];
    if (total < 1e-9) {
      return new Pooled(timings, 1);
    }
    for (int site = 0; site < shares.length; site++) {
      double share = shares[site] / total;
      for (int timing = 0; timing < sums.length && share != 0; timing++) {
        for (int i = 0; i < 2 * bins.count; i++) {
          timings[timing][i] += share * sums[timing][bins.at(site, 0) + i];
        }
      }
    }
    return new Pooled(timings, variance / (total * total));
  }

  /** Whether the bin agrees about as well at a delay as it does as recorded. */
  boolean isSteadyLine(int bin) {
    Powers powers = powers(bin);
    return powers.delayed() > LINE && powers.delayed() > 0.3 * powers.aligned();
  }

  Powers powers(int bin) {
    double aligned = 0;
    double delayed = 0;
    double chance = 0;
    for (int site = 0; site < weights.length; site++) {
      int at = bins.at(site, bin);
      for (int timing = 0; timing < sums.length; timing++) {
        double power =
            sums[timing][at] * sums[timing][at] + sums[timing][at + 1] * sums[timing][at + 1];
        aligned += timing == 0 ? power : 0;
        delayed += timing == 0 ? 0 : power / (sums.length - 1);
      }
      chance += squaredWeights[site];
    }
    return chance > 0 ? new Powers(aligned / chance, delayed / chance) : new Powers(1, 1);
  }

  /** All of its state: each timing's sums, then the weights, then their squares. */
  float[] toArray() {
    double[] all = Arrays.stream(parts()).flatMapToDouble(Arrays::stream).toArray();
    float[] numbers = new float[all.length];
    for (int i = 0; i < all.length; i++) {
      numbers[i] = (float) all[i];
    }
    return numbers;
  }

  /** Takes what {@link #toArray} gave, unless that was for another number of sites. */
  void restore(float[] numbers) {
    if (numbers.length == toArray().length) {
      int next = 0;
      for (double[] part : parts()) {
        for (int i = 0; i < part.length; i++) {
          part[i] = numbers[next++];
        }
      }
    }
  }

  private double[][] parts() {
    double[][] parts = Arrays.copyOf(sums, sums.length + 2);
    parts[sums.length] = weights;
    parts[sums.length + 1] = squaredWeights;
    return parts;
  }
}

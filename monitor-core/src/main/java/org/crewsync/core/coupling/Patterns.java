package org.crewsync.core.coupling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crewsync.core.signal.Scalp;

/**
 * Estimates each pair's true cross-spectrum from earlier blocks: the pattern to look for in the
 * next. Weak coupling cannot teach much, so the crew shares one weight for each site and for each
 * bin, and a pair has one lag and polarity. Whatever stands out clearly from that is kept as well.
 */
final class Patterns {
  private static final Bins BINS = Bins.BRAIN;

  /** The correlation expected before anything is learnt. Evoked responses are mostly slow. */
  private static final double[] USUAL = {.03, .03, .03, .025, .02, .02, .02, .015};

  /** Frontal sites hold blinks, and little of an evoked response. */
  private static final double USUAL_AT_FRONT = 0.4;

  private static final Lags LAGS = new Lags(BINS, 0.005, 24);
  private static final double LAG_SPREAD_SECONDS = 0.03;
  private static final double ODDS_OF_INVERSION = 0.05;

  /** Neighbouring bins overlap, and so tell less than their number suggests. */
  private static final double OVERLAP = 1.6;

  /** The share of a bin's power that one lag does not explain. */
  private static final double MISFIT = 0.2;

  /** Over chance, the power from which a departure from the pattern is believed. */
  private static final double LASTING_DEPARTURE = 3;

  private static final double RECENT_DEPARTURE = 4.5;

  private final List<PairHistory> pairs;
  private final Map<String, Double> siteShares = new HashMap<>();

  /** For each pair, a spectrum of one site. */
  private final double[][] shapes;

  private Patterns(List<PairHistory> pairs) {
    this.pairs = pairs;
    shapes = new double[pairs.size()][];
  }

  /** A spectrum for each pair, in the same order. */
  static List<double[]> of(List<PairHistory> pairs) {
    Patterns patterns = new Patterns(pairs);
    patterns.fitShapes();
    patterns.fitSites();
    patterns.fitShapes();
    return IntStream.range(0, pairs.size()).mapToObj(patterns::ofPair).toList();
  }

  private double share(String site) {
    return siteShares.computeIfAbsent(site, Patterns::usualShare);
  }

  private static double usualShare(String site) {
    return Scalp.region(site).orElse(null) == Scalp.Region.FRONT ? USUAL_AT_FRONT : 1;
  }

  private void fitShapes() {
    List<CrossSpectrum.Pooled> pooled =
        pairs.stream()
            .map(
                pair -> pair.lasting.pooled(pair.sites.stream().mapToDouble(this::share).toArray()))
            .toList();
    List<double[]> chances = pooled.stream().map(CrossSpectrum.Pooled::chance).toList();
    double[] sizes = binSizes(pooled, chances);
    Arrays.setAll(shapes, pair -> shape(pooled.get(pair), chances.get(pair), sizes));
  }

  /** Each bin's power over chance, among the crew, drawn towards the usual while it is unsure. */
  private static double[] binSizes(List<CrossSpectrum.Pooled> pooled, List<double[]> chances) {
    double[] sizes = new double[BINS.count];
    for (int bin = 0; bin < sizes.length; bin++) {
      double usual = USUAL[bin] * USUAL[bin];
      double precision = 1 / (4 * usual * usual);
      double sum = usual * precision;
      for (int near = Math.max(0, bin - 1); near <= Math.min(sizes.length - 1, bin + 1); near++) {
        for (int pair = 0; pair < pooled.size(); pair++) {
          double chance = chances.get(pair)[near];
          double weight = (near == bin ? 1 : 0.3) / (chance * chance);
          sum += weight * (pooled.get(pair).power(near) - chance);
          precision += weight;
        }
      }
      sizes[bin] = Math.sqrt(Math.max(sum / precision, usual / 16));
    }
    return sizes;
  }

  /** The mean over lags and polarities by their likelihood, and a share of what that leaves. */
  private static double[] shape(CrossSpectrum.Pooled seen, double[] chance, double[] sizes) {
    double[] weights = new double[BINS.count];
    Arrays.setAll(weights, bin -> 2 * sizes[bin] / (OVERLAP * chance[bin]));
    double[] matches = new double[LAGS.count()];
    Arrays.setAll(matches, lag -> LAGS.match(lag, seen, weights));
    double best = Arrays.stream(matches).map(Math::abs).max().orElseThrow();
    double[] shape = new double[2 * BINS.count];
    double total = 0;
    for (int lag = 0; lag < matches.length; lag++) {
      double spreads = LAGS.seconds(lag) / LAG_SPREAD_SECONDS;
      double prior = 1 / ((1 + spreads * spreads / 3) * (1 + spreads * spreads / 3));
      double upright = prior * Math.exp(matches[lag] - best);
      double inverted = prior * ODDS_OF_INVERSION * Math.exp(-matches[lag] - best);
      total += upright + inverted;
      for (int bin = 0; bin < BINS.count; bin++) {
        shape[2 * bin] += (upright - inverted) * LAGS.cos(lag, bin);
        shape[2 * bin + 1] += (upright - inverted) * LAGS.sin(lag, bin);
      }
    }
    for (int bin = 0; bin < BINS.count; bin++) {
      double misfit = MISFIT * sizes[bin] * sizes[bin];
      double trust = misfit / (misfit + chance[bin]);
      double size = (1 - trust) * sizes[bin] / total;
      shape[2 * bin] = size * shape[2 * bin] + trust * seen.re(bin);
      shape[2 * bin + 1] = size * shape[2 * bin + 1] + trust * seen.im(bin);
    }
    return shape;
  }

  /** Each site's regression on the shapes, drawn towards the usual while it is unsure. */
  private void fitSites() {
    Map<String, double[]> sums = new HashMap<>();
    for (int pair = 0; pair < pairs.size(); pair++) {
      PairHistory history = pairs.get(pair);
      for (int site = 0; site < history.sites.size(); site++) {
        double[] sum = sums.computeIfAbsent(history.sites.get(site), unused -> new double[2]);
        double precision = 2 / (OVERLAP * history.lasting.chance(site));
        for (int i = 0; i < shapes[pair].length; i++) {
          double weight = precision * shapes[pair][i];
          sum[0] += weight * history.lasting.mean(0, site, BINS.at(site, 0) + i);
          sum[1] += weight * shapes[pair][i];
        }
      }
    }
    double priorPrecision = 1 / (0.4 * 0.4);
    sums.forEach(
        (site, sum) ->
            siteShares.put(
                site,
                Math.max(
                    0.05,
                    (sum[0] + priorPrecision * usualShare(site)) / (sum[1] + priorPrecision))));
  }

  private double[] ofPair(int pair) {
    PairHistory history = pairs.get(pair);
    double[] pattern = new double[BINS.at(history.sites.size(), 0)];
    for (int site = 0; site < history.sites.size(); site++) {
      for (int i = 0; i < shapes[pair].length; i++) {
        pattern[BINS.at(site, 0) + i] = share(history.sites.get(site)) * shapes[pair][i];
      }
    }
    for (int bin = 0; bin < BINS.count; bin++) {
      if (history.isSteadyLine(bin)) {
        for (int site = 0; site < history.sites.size(); site++) {
          Arrays.fill(pattern, BINS.at(site, bin), BINS.at(site, bin + 1), 0);
        }
      } else {
        keepDeparture(pattern, bin, history.lasting, LASTING_DEPARTURE);
        keepDeparture(pattern, bin, history.recent, RECENT_DEPARTURE);
      }
    }
    return pattern;
  }

  /**
   * Moves a bin towards what was seen, if that is more than the pattern at some size. Seeing less
   * is no departure, or a loss of coupling would erase what its return is known by.
   */
  private static void keepDeparture(double[] pattern, int bin, CrossSpectrum seen, double margin) {
    double along = 0;
    double own = 0;
    double aligned = 0;
    double delayed = 0;
    int sites = 0;
    for (int site = 0; site < seen.sites(); site++) {
      double precision = 1 / seen.chance(site);
      sites += seen.weight(site) > 1 ? 1 : 0;
      for (int at = BINS.at(site, bin); at < BINS.at(site, bin + 1); at++) {
        double mean = seen.mean(0, site, at);
        along += precision * mean * pattern[at];
        own += precision * pattern[at] * pattern[at];
        aligned += precision * mean * mean;
        for (int timing = 1; timing < BINS.timings(); timing++) {
          double other = seen.mean(timing, site, at);
          delayed += precision * other * other / (BINS.timings() - 1);
        }
      }
    }
    double unexplained = aligned - (along > 0 ? along * along / own : 0);
    double trust = 1 - margin * Math.max(sites, delayed) / unexplained;
    for (int site = 0; site < seen.sites() && unexplained > 0 && trust > 0; site++) {
      for (int at = BINS.at(site, bin); at < BINS.at(site, bin + 1); at++) {
        pattern[at] +=
            seen.weight(site) > MemberPhases.BLOCK / 2.0
                ? trust * (seen.mean(0, site, at) - pattern[at])
                : 0;
      }
    }
  }
}

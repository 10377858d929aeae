package org.crewsync.core.metric;

import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;

/**
 * The bispectrum's triple products from 4 to 40 Hz with amplitude removed, over what the same two
 * people give when shifted in time against each other. Chance is 1, with z = 0.
 *
 * <p>For each term R = |Σ segments term|² / segments, and S = sqrt(mean of R² / 2). The value is S
 * over the mean S of 19 circular shifts, and z is its distance from them in their deviations.
 */
record Bicoherence(Duration window) implements PairMetric {
  static final String NAME = "bicoherence";

  private static final MemberWindow.Feature<WindowSegments<PhaseTerms>> TERMS =
      WindowSegments.feature(PhaseTerms.SEGMENT, PhaseTerms.SEGMENT / 2, PhaseTerms::of);

  @Override
  public MetricInfo info() {
    return new MetricInfo(
        NAME,
        "Bicoherence",
        "How far two people's EEG phases are locked beyond chance, whatever the amplitude. A stimulus or a movement that both share counts too.",
        "",
        0,
        5,
        window,
        MetricInfo.Shape.PAIR,
        true,
        true);
  }

  @Override
  public Estimate estimate(PairWindow pair) {
    WindowSegments<PhaseTerms> first = pair.first().get(TERMS);
    int channels = Math.min(pair.first().channelCount(), pair.second().channelCount());
    PhaseSums sums = pair.carried(NAME, () -> new PhaseSums(channels * PhaseTerms.PER_CHANNEL));
    sums.moveTo(first, pair.second().get(TERMS));
    Quality quality = Estimate.qualityOfSegments(sums.used(0), first.count());
    if (quality == Quality.BAD) {
      return Estimate.NONE;
    }
    double aligned = sums.strength(0);
    double[] shifted = new double[PhaseSums.SHIFTS];
    Arrays.setAll(shifted, m -> sums.strength(m + 1));
    double chance = StatUtils.mean(shifted);
    double deviation = Math.sqrt(StatUtils.variance(shifted, chance));
    // Strictly periodic signals are the same at every shift, and z would be rounding error.
    if (!(deviation > 1e-6 * chance)) {
      return Estimate.NONE;
    }
    return new Estimate(
        aligned / chance, OptionalDouble.of((aligned - chance) / deviation), quality);
  }
}

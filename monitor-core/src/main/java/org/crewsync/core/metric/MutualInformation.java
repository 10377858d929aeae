package org.crewsync.core.metric;

import java.time.Duration;
import org.crewsync.core.series.MetricInfo;

/** Gaussian mutual information between two members' channels, in nats (Cha and Lee 2019). */
record MutualInformation(Duration window) implements PairMetric {
  static final String NAME = "mi";
  private static final SlidingMoments.Rows CHANNELS = new SlidingMoments.Rows(false, 0, 1);

  @Override
  public MetricInfo info() {
    return new MetricInfo(
        NAME,
        "Mutual information",
        "How much two people's EEG has in common at the same instant. Shared noise counts too.",
        "nat",
        0,
        1,
        window,
        MetricInfo.Shape.PAIR,
        true,
        false);
  }

  @Override
  public int maxChannels() {
    return 31; // Both members' channels must fit the bits of a long.
  }

  @Override
  public Estimate estimate(PairWindow pair) {
    return GapCorrection.ofBiased(pair, MutualInformation::measure);
  }

  private static double measure(PairWindow pair) {
    Covariance joint = new Covariance(pair.shared(CHANNELS));
    long first = Covariance.rows(0, pair.first().channelCount());
    long second = Covariance.rows(pair.first().channelCount(), joint.size());
    return joint.entropy(first) + joint.entropy(second) - joint.entropy(first | second);
  }
}

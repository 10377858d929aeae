package org.crewsync.core.metric;

import java.util.function.Function;

/** Gaussian transfer entropy between any sets of a pair's channels: history 1, delay 2 samples. */
final class InformationFlow {
  private static final SlidingMoments.Rows NOW_AND_EARLIER = new SlidingMoments.Rows(false, 1, 2);
  private static final Function<PairWindow, InformationFlow> FEATURE = InformationFlow::new;

  private final Covariance joint;
  private final int channels;
  private final int firstChannels;

  private InformationFlow(PairWindow pair) {
    joint = new Covariance(pair.shared(NOW_AND_EARLIER));
    channels = joint.size() / 2;
    firstChannels = pair.first().channelCount();
  }

  static InformationFlow of(PairWindow pair) {
    return pair.shared(FEATURE);
  }

  int channels() {
    return channels;
  }

  long firstMember() {
    return Covariance.rows(0, firstChannels);
  }

  long secondMember() {
    return Covariance.rows(firstChannels, channels);
  }

  /** T(P→Q) = H(Q later | Q) − H(Q later | Q, P), where Q is every channel outside P. */
  double from(long source) {
    long later = Covariance.rows(0, channels) & ~source;
    long target = later << channels;
    long both = Covariance.rows(channels, 2 * channels);
    return joint.entropy(later | target)
        - joint.entropy(target)
        - joint.entropy(later | both)
        + joint.entropy(both);
  }
}

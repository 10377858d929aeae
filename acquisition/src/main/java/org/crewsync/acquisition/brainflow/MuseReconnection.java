package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import org.crewsync.core.quality.ChannelSkew;
import org.crewsync.core.quality.ChannelSkew.Verdict;
import org.crewsync.core.signal.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to end a Muse's session, which puts its channels back in step. That costs about half
 * a minute of values and lasts until the next lost packet, so it pays only on a link that seldom
 * loses one.
 */
final class MuseReconnection {
  /** Ten times what a reconnection costs. */
  private static final double QUIET_SECONDS = 300;

  /** Time for the signal to show that a skip was harmless. */
  private static final double PATIENCE_SECONDS = 45;

  private final @Nullable Boolean onEverySkip;
  private final ChannelSkew skew = new ChannelSkew(finding -> {});
  private double lastSkip = Double.NaN;
  private double quietBefore;

  /** True is at every skip, false never, and null when it pays. */
  MuseReconnection(@Nullable Boolean onEverySkip) {
    this.onEverySkip = onEverySkip;
  }

  /**
   * Takes the session's next samples.
   *
   * @throws IOException if the session is to end
   */
  void review(SampleBlock block, double now) throws IOException {
    long skips = skew.skips();
    skew.add(block);
    boolean skipped = skew.skips() > skips;
    if (skipped || Double.isNaN(lastSkip)) {
      quietBefore = Double.isNaN(lastSkip) ? 0 : now - lastSkip;
      lastSkip = now;
    }
    if (onEverySkip == null ? pays(now - lastSkip) : onEverySkip && skipped) {
      throw new IOException(
          "a packet was skipped, which can put its channels out of step; reconnecting");
    }
  }

  private boolean pays(double quietSince) {
    boolean inDoubt =
        skew.verdict() == Verdict.SKEWED
            || (skew.verdict() == Verdict.UNKNOWN && quietSince >= PATIENCE_SECONDS);
    return inDoubt && Math.max(quietBefore, quietSince) >= QUIET_SECONDS;
  }
}

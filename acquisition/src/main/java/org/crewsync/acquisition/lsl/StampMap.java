package org.crewsync.acquisition.lsl;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.lsl.LslSettings.Timestamps;
import org.crewsync.core.InputException;
import org.crewsync.lsl.Inlet;
import org.crewsync.lsl.LslSample;

/** Moves one connection's time stamps to the host's clock. */
final class StampMap {
  static final double FARTHEST_SECONDS = 30;

  private final Timestamps base;
  private final double rate;
  private boolean checked;

  StampMap(Timestamps base, double rate) {
    this.base = base;
    this.rate = rate;
  }

  /** The host's time, the wall clock's and the sender's LSL clock's, at one moment. */
  record Now(double host, double unix, double sender) {
    static Now read(HostClock clock, Inlet inlet) throws IOException {
      double offset = inlet.offsetSeconds();
      Instant wall = Instant.now();
      double host = clock.seconds();
      return new Now(host, wall.getEpochSecond() + wall.getNano() / 1e9, host + offset);
    }
  }

  /**
   * The host's times of samples that have just come.
   *
   * @throws InputException if the first ones are not on the clock that they should be on. Later
   *     jumps pass, as alignment treats them as breaks.
   */
  double[] toHost(List<LslSample> samples, Now now) {
    double[] stamps = new double[samples.size()];
    int last = stamps.length - 1;
    Arrays.setAll(
        stamps,
        i ->
            switch (base) {
              case LSL -> samples.get(i).time() - now.sender() + now.host();
              case UNIX -> samples.get(i).time() - now.unix() + now.host();
              case ARRIVAL -> now.host() - (last - i) / rate;
            });
    if (!checked && Math.abs(stamps[last] - now.host()) > FARTHEST_SECONDS) {
      double time = samples.get(last).time();
      String advice =
          Math.abs(time - now.unix()) < FARTHEST_SECONDS
              ? "they are Unix time, so set 'timestamps: unix'"
              : Math.abs(time - now.sender()) < FARTHEST_SECONDS
                  ? "they are on its LSL clock, so set 'timestamps: lsl'"
                  : "correct the sender, or set 'timestamps: arrival'";
      throw new InputException("its time stamps are far from the present: " + advice);
    }
    checked = true;
    return stamps;
  }
}

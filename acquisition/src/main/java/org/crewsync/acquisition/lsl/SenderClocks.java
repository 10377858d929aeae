package org.crewsync.acquisition.lsl;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.lsl.LslSettings.Timestamps;
import org.crewsync.core.InputException;
import org.crewsync.lsl.Inlet;

/** The host's time, the wall clock's and the sender's LSL clock's, at one moment. */
record SenderClocks(double host, double unix, double sender) {
  private static final double FARTHEST_SECONDS = 30;

  /** Reads the clocks again if the thread was held up between them. */
  static SenderClocks read(HostClock clock, Inlet inlet) throws IOException {
    double offset = inlet.offsetSeconds();
    for (int attempt = 1; ; attempt++) {
      long before = System.nanoTime();
      Instant wall = Instant.now();
      double host = clock.seconds();
      if (System.nanoTime() - before < 50_000 || attempt == 5) {
        return new SenderClocks(host, wall.getEpochSecond() + wall.getNano() / 1e9, host + offset);
      }
    }
  }

  /** The host's time of a stamp on that clock; the present if it is on none. */
  double toHost(Timestamps clock, double stamp) {
    return switch (clock) {
      case LSL -> stamp - sender + host;
      case UNIX -> stamp - unix + host;
      case ARRIVAL -> host;
    };
  }

  /** The clock on which a stamp is near the present. */
  Optional<Timestamps> clockOf(double stamp) {
    return Stream.of(Timestamps.LSL, Timestamps.UNIX).filter(c -> isNear(c, stamp)).findFirst();
  }

  /**
   * Checks a stream's first stamp.
   *
   * @throws InputException if it is not on the clock that it should be on
   */
  void requireNear(Timestamps clock, double stamp) {
    if (!isNear(clock, stamp)) {
      String advice =
          switch (clockOf(stamp).orElse(Timestamps.ARRIVAL)) {
            case UNIX -> "they are Unix time, so set 'timestamps: unix'";
            case LSL -> "they are on its LSL clock, so set 'timestamps: lsl'";
            case ARRIVAL -> "correct the sender, or set 'timestamps: arrival'";
          };
      throw new InputException("its time stamps are far from the present: " + advice);
    }
  }

  private boolean isNear(Timestamps clock, double stamp) {
    return Math.abs(toHost(clock, stamp) - host) <= FARTHEST_SECONDS;
  }
}

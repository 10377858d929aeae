package org.crewsync.daemon;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.crewsync.acquisition.HostClock;
import org.crewsync.supervision.Supervision;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says when the system's time is set, since the daemon's own clock does not follow. */
final class ClockWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClockWatch.class);
  private static final double LEAST_STEP_SECONDS = 2;

  private final HostClock own;
  private final HostClock wall;
  private final Supervision supervision;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "clock-watch"));
  private double reported;

  ClockWatch(HostClock own, HostClock wall, Supervision supervision) {
    this.own = own;
    this.wall = wall;
    this.supervision = supervision;
    var unused = timer.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
  }

  private void look() {
    double before = own.seconds();
    double ahead = wall.seconds() - before;
    boolean pausedBetweenReadings = own.seconds() - before > LEAST_STEP_SECONDS / 2;
    if (!pausedBetweenReadings && Math.abs(ahead - reported) > LEAST_STEP_SECONDS) {
      reported = ahead;
      String words =
          Math.abs(ahead) <= LEAST_STEP_SECONDS
              ? "the system's clock agrees with crewsync's again"
              : "the system's clock is now %s s %s crewsync's, which follows at the next start"
                  .formatted(Math.round(Math.abs(ahead)), ahead > 0 ? "ahead of" : "behind");
      supervision.audit("clock-step", true, words);
      LOG.warn("Time: {}", words);
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}

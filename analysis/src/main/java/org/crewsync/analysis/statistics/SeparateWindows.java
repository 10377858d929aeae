package org.crewsync.analysis.statistics;

import java.time.Duration;
import java.time.Instant;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Reading;

/** The values of those windows of one series that lie wholly in a phase and share no signal. */
public final class SeparateWindows {
  /** Stored times are cut to milliseconds. */
  private static final Duration ROUNDING = Duration.ofMillis(2);

  private final Duration spacing;
  private final Field field;
  private final BoundedSample sample = new BoundedSample();
  private Instant next = Instant.MIN;

  public SeparateWindows(Duration window, Field field) {
    this.field = field;
    spacing = window.minus(ROUNDING);
  }

  /** Offers the window that ends at {@code end}. Whether it is taken never depends on its value. */
  public void add(Instant end, Reading reading) {
    if (reading.withinPhase() && field.of(reading).isPresent() && !end.isBefore(next)) {
      sample.add(field.of(reading).getAsDouble());
      next = end.plus(spacing);
    }
  }

  /** What follows comes from another recording, whose clock may be earlier. */
  public void startOver() {
    next = Instant.MIN;
  }

  public BoundedSample sample() {
    return sample;
  }
}

package org.crewsync.acquisition.lsl;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.lsl.Inlet.Received;
import org.crewsync.lsl.StreamHeader;

/**
 * Counts the samples of muse-lsl. It stamps them along a line that it fits to its own count, and at
 * each loss that count gains two packets too many. So its stamps are no times, but they show each
 * loss exactly.
 */
final class MuseLslCounter implements SampleCounter {
  private static final int EXCESS_PACKETS = 2;

  /** While the fit is young, its slope can be anything. */
  private static final int SETTLING_SAMPLES = 512;

  private static final double SLOPE_TOLERANCE = 0.3;

  private double lastStamp = Double.NaN;
  private double lastStep;
  private double slope = 1 / MUSE_RATE;
  private long seen;
  private long number;
  private boolean failed;

  static boolean suits(StreamHeader header) {
    return header.name().equals("Muse")
        && header.sourceId().startsWith("Muse")
        && header.rate() == MUSE_RATE
        && header.channels().size() == 5;
  }

  @Override
  public List<Counted> add(List<Received> samples) {
    List<Counted> counted = new ArrayList<>();
    for (Received received : samples) {
      double step = received.sample().time() - lastStamp;
      lastStamp = received.sample().time();
      // Within a packet, all steps are the line's slope.
      slope = Math.abs(step - lastStep) < 1e-6 ? step : slope;
      lastStep = step;
      seen++;
      if (Math.abs(slope * MUSE_RATE - 1) > SLOPE_TOLERANCE || step < -1) {
        // Its count also goes far back if the loss falls where the headset's counter wraps.
        failed |= seen > SETTLING_SAMPLES;
      } else {
        double jump = (step - slope) / (PACKET * slope);
        long packets = jump > 0.75 ? Math.round(Math.min(jump, Integer.MAX_VALUE)) : 0;
        number += PACKET * (packets > EXCESS_PACKETS ? packets - EXCESS_PACKETS : packets);
      }
      counted.add(new Counted(received, number++));
    }
    return counted;
  }

  @Override
  public boolean hasFailed() {
    return failed;
  }
}

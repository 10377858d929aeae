package org.crewsync.acquisition.lsl;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.crewsync.lsl.Inlet.Received;
import org.crewsync.lsl.StreamHeader;

/**
 * Counts the samples of BlueMuse. It stamps each packet when its first channel comes, and sends one
 * that lacks a channel half a second late, out of order. A packet can only be late, so packets are
 * lost if all that follow are late by as much.
 */
final class BlueMuseCounter implements SampleCounter {
  private static final double PACKET_SECONDS = PACKET / MUSE_RATE;
  private static final double WAIT_SECONDS = 0.7;

  /** How much of a packet's time one may seem early, as the promptest are not known exactly. */
  private static final double EARLY = 0.3;

  /** How fast the schedule follows packets that are all late: far more than any clock drifts. */
  private static final double CREEP_SECONDS = 0.002 * PACKET_SECONDS;

  /** A packet from longer ago is no straggler: the sender's clock was set back. */
  private static final double STALE_SECONDS = 3;

  private static final int MOST_WAITING = 1000;

  private final List<Received> partial = new ArrayList<>();
  private final List<List<Received>> waiting = new ArrayList<>();
  private double due = Double.NaN;
  private double released = Double.NEGATIVE_INFINITY;
  private long number;
  private boolean begun;
  private boolean failed;

  /** Its source id is the program's name, which before version 3 was that of a helper program. */
  static boolean suits(StreamHeader header) {
    return Set.of("BlueMuse", "LSLBridge").contains(header.sourceId())
        && header.rate() == MUSE_RATE;
  }

  @Override
  public List<Counted> add(List<Received> samples) {
    List<Counted> counted = new ArrayList<>();
    for (Received received : samples) {
      if (!partial.isEmpty()
          && Math.abs(received.sample().time() - stamp(partial) - partial.size() / MUSE_RATE)
              > 2e-5) {
        failed |= begun; // Only a connection can begin within a packet.
        begun = true;
        partial.clear();
      }
      partial.add(received);
      if (partial.size() == PACKET) {
        begun = true;
        sortIn(List.copyOf(partial));
        partial.clear();
        release(counted);
      }
    }
    return counted;
  }

  private void sortIn(List<Received> packet) {
    failed |= stamp(packet) < released - STALE_SECONDS || waiting.size() > MOST_WAITING;
    if (stamp(packet) >= released && !failed) {
      int place = waiting.size();
      while (place > 0 && stamp(waiting.get(place - 1)) > stamp(packet)) {
        place--;
      }
      waiting.add(place, packet);
    }
  }

  private void release(List<Counted> counted) {
    while (!waiting.isEmpty()) {
      double stamp = stamp(waiting.get(0));
      due = Double.isNaN(due) ? stamp : due;
      double leastLate = Double.POSITIVE_INFINITY;
      for (int i = 0; i < waiting.size(); i++) {
        leastLate = Math.min(leastLate, (stamp(waiting.get(i)) - due) / PACKET_SECONDS - i);
      }
      int lost = (int) Math.max(0, leastLate + EARLY);
      if (lost > 0 && stamp(waiting.get(waiting.size() - 1)) - stamp < WAIT_SECONDS) {
        return;
      }
      number += (long) lost * PACKET;
      waiting.remove(0).forEach(received -> counted.add(new Counted(received, number++)));
      released = stamp;
      due = Math.min(stamp, due + lost * PACKET_SECONDS + CREEP_SECONDS) + PACKET_SECONDS;
    }
  }

  private static double stamp(List<Received> packet) {
    return packet.get(0).sample().time();
  }

  @Override
  public boolean hasFailed() {
    return failed;
  }
}

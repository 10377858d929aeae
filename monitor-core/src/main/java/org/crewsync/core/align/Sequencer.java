package org.crewsync.core.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.crewsync.core.signal.StreamInfo.Counter;

/**
 * Turns packet counts into places in the stream: unwraps them, puts overtaken packets back in order
 * and drops those that come twice. A gap gets the least size that the count allows; the {@link
 * Timeline} adds whole turns of the counter if the clock shows them.
 */
final class Sequencer {
  /** How much of the stream may overtake a packet before it is given up. */
  private static final double REORDER_SECONDS = 0.1;

  /** A count that falls further than this has started afresh. */
  private static final double STALE_SECONDS = 1;

  /** Put between the old count and a fresh one, so that the clock has to size the gap. */
  private static final long RESTART_PACKETS = 1L << 24;

  private static final int HOPELESS_PACKETS = 64;

  private record Mark(long count, long number, double stamp) {}

  private final Counter counter;
  private final double packetSeconds;
  private final long cycle;
  private final int patience;
  private final RepairCounts repairs;
  private final Consumer<StampedSample> next;
  private final List<StampedSample> packet = new ArrayList<>();
  private final TreeMap<Long, List<StampedSample>> waiting = new TreeMap<>();
  private Mark released = new Mark(0, -1, 0);
  private Mark arrived = released;
  private long previousCount;
  private int outOfStep;

  Sequencer(Counter counter, double rate, RepairCounts repairs, Consumer<StampedSample> next) {
    this.counter = counter;
    this.repairs = repairs;
    this.next = next;
    packetSeconds = counter.samplesPerPacket() / rate;
    cycle = counter.modulus() / counter.step();
    patience = (int) Math.max(1, REORDER_SECONDS / packetSeconds);
  }

  void add(StampedSample sample) {
    if (!packet.isEmpty() && sample.index() != packet.get(0).index()) {
      endPacket();
    }
    packet.add(sample);
    if (packet.size() == counter.samplesPerPacket()) {
      endPacket();
    }
  }

  /** Whether the counts have long stopped behaving as the stream said they would. */
  boolean isHopeless() {
    return outOfStep >= HOPELESS_PACKETS;
  }

  void close() {
    if (!packet.isEmpty()) {
      sort(packet.get(0));
    }
    while (!waiting.isEmpty()) {
      skipGap();
    }
  }

  private void endPacket() {
    StampedSample first = packet.get(0);
    boolean whole = packet.size() == counter.samplesPerPacket();
    outOfStep = whole && ahead(previousCount, first.index()) == 1 ? 0 : outOfStep + 1;
    previousCount = first.index();
    // Only at the start is it known which part of a short packet is missing.
    if (released.number() < 0) {
      release(0, packet, counter.samplesPerPacket() - packet.size());
      arrived = released;
    } else if (whole) {
      sort(first);
    }
    packet.clear();
  }

  private void sort(StampedSample first) {
    long number = number(first);
    if (number <= released.number()) {
      repairs.repeats += packet.size();
      return;
    }
    if (number == released.number() + 1) {
      release(number, packet, 0);
      arrived = released;
      if (!waiting.isEmpty()) {
        // The stream goes on in order, so a count far ahead of it was corrupt.
        waiting.tailMap(number + 2L * patience, false).clear();
        releaseWaiting();
      }
      return;
    }
    arrived = new Mark(first.index(), number, first.stamp());
    if (waiting.put(number, List.copyOf(packet)) != null) {
      repairs.repeats += packet.size();
    }
    if (waiting.size() > patience) {
      skipGap();
    }
  }

  private long number(StampedSample first) {
    long ahead = ahead(released.count(), first.index());
    boolean soon = cycle == 0 || first.stamp() - released.stamp() < cycle * packetSeconds / 2;
    if (ahead > 0 && ahead <= 2L * patience && soon) {
      return released.number() + ahead;
    }
    ahead = ahead(arrived.count(), first.index());
    if (cycle > 0) {
      long behind = (cycle - ahead) % cycle;
      boolean noTimeToTurn = first.stamp() - arrived.stamp() < (cycle - behind) * packetSeconds / 2;
      boolean stale = behind <= Math.min(cycle / 4.0, STALE_SECONDS / packetSeconds);
      return arrived.number() + (stale && noTimeToTurn ? -behind : cycle - behind);
    }
    boolean afresh = ahead < -STALE_SECONDS / packetSeconds || ahead > RESTART_PACKETS;
    return arrived.number() + (afresh ? RESTART_PACKETS : ahead);
  }

  private long ahead(long from, long to) {
    long rise = cycle == 0 ? to - from : Math.floorMod(to - from, counter.modulus());
    return Math.floorDiv(rise, counter.step());
  }

  private void skipGap() {
    Map.Entry<Long, List<StampedSample>> first = waiting.pollFirstEntry();
    release(first.getKey(), first.getValue(), 0);
    releaseWaiting();
  }

  private void releaseWaiting() {
    List<StampedSample> following;
    while ((following = waiting.remove(released.number() + 1)) != null) {
      release(released.number() + 1, following, 0);
    }
  }

  private void release(long number, List<StampedSample> samples, int skipped) {
    boolean afterLoss = number > released.number() + 1;
    released = new Mark(samples.get(0).index(), number, samples.get(0).stamp());
    long first = number * counter.samplesPerPacket() + skipped;
    StampedSample last = samples.get(samples.size() - 1).at(first + samples.size() - 1);
    for (int i = 0; i < samples.size(); i++) {
      StampedSample sample = samples.get(i).at(first + i);
      // Some drivers spread a packet's stamps back to the packet before, across what was lost.
      double lateness = sample.lateness(last, packetSeconds / counter.samplesPerPacket());
      next.accept(afterLoss && lateness < 0 ? sample.moved(0, -lateness) : sample);
    }
  }
}

package org.crewsync.core.align;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.signal.Grid;

/** Plays takes to an aligner as they would come live, and keeps what it delivers. */
final class Session {
  final Aligner aligner;
  private final Take[] takes;
  private final int[] played;
  private final List<NavigableMap<Long, Double>> outputs = new ArrayList<>();
  private double slice = 0.05;
  private double now = -10;

  Session(Take... takes) {
    this(new AlignSettings(true), takes);
  }

  Session(AlignSettings settings, Take... takes) {
    this.takes = takes;
    played = new int[takes.length];
    aligner = new Aligner(takes.length, settings, this::keep);
    for (int member = 0; member < takes.length; member++) {
      outputs.add(new TreeMap<>());
      aligner.open(member, takes[member].stream(), Duration.ZERO);
    }
  }

  private void keep(int member, long first, double[][] microvolts, int length) {
    NavigableMap<Long, Double> output = outputs.get(member);
    if (first <= (output.isEmpty() ? -1 : output.lastKey())) {
      throw new AssertionError("Position " + first + " does not rise");
    }
    for (int i = 0; i < length; i++) {
      output.put(first + i, microvolts[0][i]);
    }
  }

  Session inSlicesOf(double seconds) {
    slice = seconds;
    return this;
  }

  /** Delivers what was sampled before this true time. */
  Session until(double time) {
    while (now < time) {
      now = Math.min(time, now + slice);
      for (int member = 0; member < takes.length; member++) {
        int end = played[member];
        while (end < takes[member].rows.size() && takes[member].rows.get(end).time() < now) {
          end++;
        }
        aligner.accept(member, takes[member].block(played[member], end));
        played[member] = end;
      }
    }
    return this;
  }

  Session finish() {
    for (Take take : takes) {
      until(take.rows.get(take.rows.size() - 1).time() + 1);
    }
    for (int member = 0; member < takes.length; member++) {
      aligner.close(member);
    }
    return this;
  }

  ClockStatus status(int member) {
    return aligner.status(member);
  }

  NavigableMap<Long, Double> output(int member) {
    return outputs.get(member);
  }

  NavigableMap<Long, Double> output(int member, double from, double to) {
    return output(member).subMap(position(from), true, position(to), false);
  }

  /** The fraction of the grid in this stretch that was delivered. */
  double coverage(int member, double from, double to) {
    return (double) output(member, from, to).size() / (position(to) - position(from));
  }

  /** The largest distance, in milliseconds, from a sample's position to its true time. */
  double errorMillis(int member, double from, double to) {
    return 1e3 * distance(member, from, to, time -> time);
  }

  double distance(int member, double from, double to, DoubleUnaryOperator truth) {
    return output(member, from, to).entrySet().stream()
        .mapToDouble(at -> Math.abs(at.getValue() - truth.applyAsDouble(Grid.seconds(at.getKey()))))
        .max()
        .orElseThrow();
  }

  /** The largest distance, in milliseconds, between what two members have at one position. */
  double apartMillis(int a, int b, double from, double to) {
    return output(a, from, to).entrySet().stream()
        .filter(at -> output(b).containsKey(at.getKey()))
        .mapToDouble(at -> 1e3 * Math.abs(at.getValue() - output(b).get(at.getKey())))
        .max()
        .orElseThrow();
  }

  private static long position(double time) {
    return (long) Math.ceil(time * Grid.RATE);
  }
}

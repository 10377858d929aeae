package org.crewsync.core.coupling;

import java.util.ArrayList;
import java.util.List;

/** Successive blocks' scores, of which the oldest are dropped. */
final class ScoreRun {
  /** As floats, so that a run which was stored and read again goes on exactly as it would have. */
  record Entry(float z, float sensitivity) {
    /** The log likelihood ratio of chance over coupling whose mean score is {@code level}. */
    double evidenceOfLoss(double level) {
      double expected = level * sensitivity;
      return expected * (expected / 2 - z);
    }
  }

  private static final int KEPT = 240;

  /** The weight of a block against the one after it: a memory of about seven minutes. */
  private static final double FADING = 0.99;

  /** In a block, the chances that a bout of about 50 s ends, and a pause of about 25 s. */
  private static final double BOUT_ENDS = 0.08;

  private static final double PAUSE_ENDS = 0.16;

  private final List<Entry> entries = new ArrayList<>();

  List<Entry> entries() {
    return entries;
  }

  int size() {
    return entries.size();
  }

  void add(Entry entry) {
    entries.add(entry);
    keepLast(KEPT);
  }

  /** Empties the other run into this one. */
  void take(ScoreRun other) {
    other.entries.forEach(this::add);
    other.keepLast(0);
  }

  void keepLast(int count) {
    entries.subList(0, Math.max(0, entries.size() - count)).clear();
  }

  /** The mean score at full sensitivity, less so many standard errors. */
  double level(double errors) {
    double sum = 0;
    double weights = 0;
    double variance = 0;
    for (Entry entry : entries) {
      double squared = entry.sensitivity() * entry.sensitivity();
      sum = FADING * sum + entry.sensitivity() * entry.z();
      weights = FADING * weights + squared;
      variance = FADING * FADING * variance + squared;
    }
    return weights > 0 ? (sum - errors * Math.sqrt(variance)) / weights : 0;
  }

  /**
   * The log likelihood ratio of bouts and pauses over unbroken coupling, by a hidden Markov chain.
   * A long unbroken stretch is not held against pauses that follow it.
   */
  double evidenceOfPauses(double level) {
    double evidence = 0;
    double paused = 0;
    for (Entry entry : entries) {
      double expected = paused * (1 - PAUSE_ENDS) + (1 - paused) * BOUT_ENDS;
      // Bounded, or one block that an artefact has spoilt would pass for a pause.
      double asPause = expected * Math.exp(Math.min(2.2, entry.evidenceOfLoss(level)));
      double either = asPause + 1 - expected;
      paused = asPause / either;
      evidence = Math.max(-3, evidence + Math.log(either));
    }
    return evidence;
  }

  /** Each block's z, followed by its sensitivity. */
  PackedNumbers pack() {
    float[] numbers = new float[2 * entries.size()];
    for (int i = 0; i < entries.size(); i++) {
      numbers[2 * i] = entries.get(i).z();
      numbers[2 * i + 1] = entries.get(i).sensitivity();
    }
    return PackedNumbers.of(numbers);
  }

  void restore(PackedNumbers packed) {
    float[] numbers = packed.toArray();
    for (int i = 0; i + 1 < numbers.length; i += 2) {
      add(new Entry(numbers[i], numbers[i + 1]));
    }
  }
}

package org.crewsync.core.coupling;

import java.util.ArrayList;
import java.util.List;

/** Successive blocks' scores, of which the oldest are dropped. */
final class ScoreRun {
  /** As floats, so that a run which was stored and read again goes on exactly as it would have. */
  record Entry(float z, float sensitivity) {}

  private static final int KEPT = 300;

  /** The weight of a block against the one after it: a memory of about ten minutes. */
  private static final double FADING = 0.993;

  /** In a block, the chances that a bout of about 50 s ends, and a pause of about 25 s. */
  private static final double BOUT_ENDS = 0.08;

  private static final double PAUSE_ENDS = 0.16;

  private static final int STRETCH = 8;
  private static final double SHOWS_BRIEF_LAPSES = 3;
  private static final double STRONGEST_BOUT = 3.5;
  private static final double MOST_EVIDENCE = 3;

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

  /** The mean score, less so many standard errors, and the sensitivity that it came with. */
  UsualScore usual(double errors) {
    double scores = 0;
    double sensitivities = 0;
    double weights = 0;
    double variance = 0;
    for (Entry entry : entries) {
      scores = FADING * scores + entry.z();
      sensitivities = FADING * sensitivities + entry.sensitivity();
      weights = FADING * weights + 1;
      variance = FADING * FADING * variance + 1;
    }
    return sensitivities > 0
        ? new UsualScore((scores - errors * Math.sqrt(variance)) / weights, sensitivities / weights)
        : UsualScore.NONE;
  }

  /**
   * The variance of the scores' sums over half a minute, over what chance gives; 1 until it is
   * known. It is taken from one sum to the next, since scores also grow while the pattern is being
   * learnt.
   */
  double wavering() {
    double squares = 0;
    int steps = 0;
    for (int end = entries.size(); end >= 2 * STRETCH; end -= STRETCH, steps++) {
      double step = sumOfStretch(end) - sumOfStretch(end - STRETCH);
      squares += step * step;
    }
    return steps < 8 ? 1 : squares / (2 * steps * STRETCH);
  }

  /** How many of the latest blocks hold no brief lapse, which only a strong coupling can show. */
  int unbroken(UsualScore usual) {
    for (int last = entries.size() - 1; last > 0; last--) {
      Entry one = entries.get(last - 1);
      Entry next = entries.get(last);
      double expected = usual.expectedAt(one.sensitivity()) + usual.expectedAt(next.sensitivity());
      if (expected >= 2 * SHOWS_BRIEF_LAPSES && one.z() + next.z() < expected / 4) {
        return entries.size() - 1 - last;
      }
    }
    return entries.size();
  }

  private double sumOfStretch(int end) {
    double sum = 0;
    for (Entry entry : entries.subList(end - STRETCH, end)) {
      sum += entry.z();
    }
    return sum;
  }

  /**
   * The log likelihood ratio of bouts and pauses over unbroken coupling, by a hidden Markov chain.
   * A long unbroken stretch is not held against pauses that follow it.
   */
  double evidenceOfPauses(UsualScore usual) {
    double evidence = 0;
    double paused = 0;
    for (Entry entry : entries) {
      double expected = paused * (1 - PAUSE_ENDS) + (1 - paused) * BOUT_ENDS;
      double inBout = Math.min(STRONGEST_BOUT, 1.1 * usual.expectedAt(entry.sensitivity()));
      // Bounded, or one block that an artefact has spoilt would pass for a pause.
      double asPause =
          expected
              * Math.exp(Math.min(MOST_EVIDENCE, LossLimits.evidenceOfLoss(entry.z(), inBout)));
      double either = asPause + 1 - expected;
      paused = asPause / either;
      evidence = Math.max(-MOST_EVIDENCE, evidence + Math.log(either));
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

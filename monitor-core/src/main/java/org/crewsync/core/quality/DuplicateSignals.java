package org.crewsync.core.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.crewsync.core.metric.MemberWindow;
import org.crewsync.core.metric.PhaseCorrelation;
import org.crewsync.core.metric.PhaseCorrelation.Phases;
import org.crewsync.core.metric.PhaseCorrelation.Range;
import org.crewsync.core.signal.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Finds seats that carry one head's signal. Two people's EEG agrees at some frequencies and some
 * moments; a copy agrees at all of them, whatever its lag, gain and polarity.
 *
 * <p>Once a second, or each hop if that is longer, the primary channels are compared at lags of up
 * to 4 s, with every frequency given the same weight. Over the last 4 s a copy's phases agree by
 * 0.7 from 3 to 34 Hz and by 0.58 from 35 to 46 Hz, where 1 is perfect, and it correlates above
 * 0.95. These limits were set on synthetic crews and five Muse recordings.
 */
public final class DuplicateSignals {
  /** Samples in the windows that it reads. */
  public static final int WINDOW = PhaseCorrelation.STRETCH;

  private static final int SEGMENT = PhaseCorrelation.SEGMENT;

  /** How far the lag that a search gives may be off. */
  private static final int FINE_LAG = 3;

  /** Changes over so many samples leave out the drift, in which two filters that settle differ. */
  private static final int DRIFT = Grid.RATE / 8;

  private static final int MOST_SEGMENTS = 7;
  private static final int SHORTEST_HOLD = 32 * Grid.RATE;

  /** Unrelated signals pass this in a few searches of a hundred, which costs only time. */
  private static final double WORTH_A_LOOK = 0.2;

  private static final double WORTH_GOING_ON = 0.45;

  private static final Likeness ALIKE = new Likeness(0.7, 0.58);
  private static final Likeness STILL_ALIKE = new Likeness(0.6, 0.4);
  private static final Likeness ALIKE_AT_A_GLANCE = new Likeness(0.85, 0.75);

  /** Noise hides a copy at its weak frequencies, but is a small part of its power. */
  private static final double LEAST_CORRELATION = 0.95;

  private static final double IDENTICAL_CORRELATION = 0.9999;

  /** The least likeness in each {@link Range}. */
  private record Likeness(double eeg, double high) {}

  private record Verdict(int other, long until) {}

  /** One seat's primary channel, as differences that are zero where it is not usable. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Seen(int seat, MemberWindow window, double[] steps, double energy, Phases phases) {
    static Seen of(int seat, MemberWindow window) {
      double[] signal = window.primary();
      double[] steps = new double[WINDOW];
      double energy = 0;
      BitSet usable = window.usable();
      for (int from = usable.nextSetBit(0); from >= 0; ) {
        int to = usable.nextClearBit(from);
        for (int i = from + 1; i < to; i++) {
          steps[i] = signal[i] - signal[i - 1];
          energy += steps[i] * steps[i];
        }
        from = usable.nextSetBit(to);
      }
      return new Seen(seat, window, steps, energy, Phases.ofStretch(steps));
    }
  }

  private final List<String> seats;
  private final int hold;
  private final @Nullable Verdict[] verdicts;
  private long position;
  private long nextLook;

  /** A verdict is held until the longest window, given in samples, is free of the copy. */
  public DuplicateSignals(List<String> seats, int longestWindow) {
    this.seats = seats;
    hold = Math.max(SHORTEST_HOLD, longestWindow);
    verdicts = new Verdict[seats.size()];
  }

  /**
   * Moves on to a grid position, and compares the seats if a second has passed.
   *
   * @param windows each seat's latest {@link #WINDOW} samples
   */
  public void advanceTo(long now, IntFunction<Optional<MemberWindow>> windows) {
    position = now;
    if (now < nextLook) {
      return;
    }
    List<Seen> seen = new ArrayList<>();
    for (int seat = 0; seat < seats.size(); seat++) {
      MemberWindow window = windows.apply(seat).orElse(null);
      if (window != null && window.usable().cardinality() >= SEGMENT / 2) {
        Seen latest = Seen.of(seat, window);
        seen.forEach(earlier -> compare(earlier, latest));
        seen.add(latest);
      }
    }
    nextLook = seen.size() < 2 ? now : now + Grid.RATE;
  }

  /** Nobody can tell whose the signal is, so such a seat has no values. */
  public boolean isDuplicate(int seat) {
    return otherSeat(seat) >= 0;
  }

  /** What is wrong with a seat that is a duplicate. */
  public Optional<String> problem(int seat) {
    return isDuplicate(seat)
        ? Optional.of(
            "the signal is the same as "
                + seats.get(otherSeat(seat))
                + "'s: both seats read one headset, as with two dongles on one radio channel,"
                + " or one stream or file given twice")
        : Optional.empty();
  }

  private int otherSeat(int seat) {
    Verdict verdict = verdicts[seat];
    return verdict != null && position < verdict.until() ? verdict.other() : -1;
  }

  private void compare(Seen a, Seen b) {
    OptionalInt lag = PhaseCorrelation.likeliestLag(a.phases(), b.phases(), WORTH_A_LOOK);
    boolean held = otherSeat(a.seat()) == b.seat() || otherSeat(b.seat()) == a.seat();
    if (areIdentical(a, b) || (lag.isPresent() && areAlike(a, b, lag.getAsInt(), held))) {
      verdicts[a.seat()] = new Verdict(b.seat(), position + hold);
      verdicts[b.seat()] = new Verdict(a.seat(), position + hold);
    }
  }

  /** For a signal with too few frequencies to judge by, such as a test tone. */
  private static boolean areIdentical(Seen a, Seen b) {
    double[] first = a.steps();
    double[] second = b.steps();
    double product = 0;
    for (int i = 0; i < WINDOW; i++) {
      product += first[i] * second[i];
    }
    return Math.abs(product) > IDENTICAL_CORRELATION * Math.sqrt(a.energy() * b.energy());
  }

  /** Each segment counts the same, so one jolt that reaches both people proves nothing. */
  private static boolean areAlike(Seen a, Seen b, int lag, boolean held) {
    PhaseCorrelation correlation = new PhaseCorrelation();
    int used = 0;
    BitSet compared = new BitSet();
    for (int from = WINDOW - SEGMENT - Math.max(0, lag);
        from >= Math.max(0, -lag) && used < MOST_SEGMENTS;
        from -= SEGMENT / 2) {
      if (a.window().isUsable(from, SEGMENT) && b.window().isUsable(from + lag, SEGMENT)) {
        correlation.add(
            Phases.ofSegment(a.window().primary(), from),
            Phases.ofSegment(b.window().primary(), from + lag));
        compared.set(from + FINE_LAG + DRIFT, from + SEGMENT - FINE_LAG);
        if (++used == 2 && correlation.likeness(0, Range.EEG) < WORTH_GOING_ON) {
          return false;
        }
      }
    }
    Likeness needed = used < 4 ? ALIKE_AT_A_GLANCE : held ? STILL_ALIKE : ALIKE;
    // A low-pass filter may have left nothing up there.
    boolean highCounts = correlation.segments(Range.HIGH) > 0.5 * used;
    return correlation.segments(Range.EEG) > 0.6 * used
        && IntStream.rangeClosed(-FINE_LAG, FINE_LAG)
            .anyMatch(
                rest ->
                    correlation.likeness(rest, Range.EEG) >= needed.eeg()
                        && (!highCounts || correlation.likeness(rest, Range.HIGH) >= needed.high())
                        && correlation(a, b, compared, lag + rest) >= LEAST_CORRELATION);
  }

  private static double correlation(Seen a, Seen b, BitSet samples, int lag) {
    SimpleRegression line = new SimpleRegression();
    double[] first = a.window().primary();
    double[] second = b.window().primary();
    samples.stream()
        .forEach(
            i ->
                line.addData(
                    first[i] - first[i - DRIFT], second[i + lag] - second[i + lag - DRIFT]));
    return Math.abs(line.getR());
  }
}

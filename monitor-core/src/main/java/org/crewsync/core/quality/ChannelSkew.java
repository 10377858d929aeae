package org.crewsync.core.quality;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.crewsync.core.metric.PhaseCorrelation;
import org.crewsync.core.metric.PhaseCorrelation.Phases;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent.Skew;
import org.crewsync.core.signal.SourceEvent.Skew.Finding;
import org.crewsync.core.signal.StreamInfo.Counter;

/**
 * Judges whether the channels of a Muse, as BrainFlow reads it, are in step. When one channel's
 * packet is lost, BrainFlow goes on pairing some channels with the others' next packet. The count
 * then skips, just as it does when a whole packet is lost harmlessly. The channels share a
 * reference electrode, so in time their correlation shows which it was.
 */
public final class ChannelSkew {
  private static final int LAG = Counter.BRAINFLOW_MUSE.samplesPerPacket();
  private static final int SEGMENT = PhaseCorrelation.SEGMENT;
  private static final int MOST_CHANNELS = 4;

  /** Evidence is forgotten over half a minute: a further loss can change the skew unseen. */
  private static final double FADE = 1 - 1 / 60.0;

  /** Beyond twice the other side's evidence. Skew is sought all the time, so it takes more. */
  private static final double PROOF_OF_STEP = 20;

  private static final double PROOF_OF_SKEW = 45;

  /** Longer than any window. */
  private static final double MEMORY_SECONDS = 3600;

  /** What is known of the channels. {@code problem} is empty if all is well. */
  public enum Verdict {
    IN_STEP(""),
    UNKNOWN("a packet was lost, so its channels may be 47 ms apart"),
    SKEWED("its channels are 47 ms apart, as a packet was lost in one of them");

    public final String problem;

    Verdict(String problem) {
      this.problem = problem;
    }
  }

  /** A stretch of stamps with one verdict. An unknown one can later prove harmless. */
  private record Period(double from, double to, Verdict verdict, boolean harmless) {}

  private final Consumer<Skew> findings;
  private final Deque<Period> past = new ArrayDeque<>();
  private double[][] segments = new double[0][];
  private PhaseCorrelation[][] pairs = new PhaseCorrelation[0][];
  private int buffered;
  private long lastCount = -1;
  private double lastStamp;
  private Verdict verdict = Verdict.IN_STEP;
  private double since;
  private long skips;

  /** {@code findings} hears of each change, from which {@link #apply} gives the same verdicts. */
  public ChannelSkew(Consumer<Skew> findings) {
    this.findings = findings;
  }

  /** The session whose samples were added has ended. The next one begins in step. */
  public void endSession() {
    if (lastCount >= 0 && verdict != Verdict.IN_STEP) {
      apply(new Skew(lastStamp + Grid.seconds(1), Finding.ENDED));
    }
    lastCount = -1;
  }

  /** Takes a finding, as from a raw recording, whose aligned signal has no counts to judge by. */
  public void apply(Skew change) {
    if (verdict != Verdict.IN_STEP) {
      past.addLast(
          new Period(since, change.time(), verdict, change.finding() == Finding.DISPROVED));
    }
    while (!past.isEmpty() && Math.abs(change.time() - past.getFirst().to()) > MEMORY_SECONDS) {
      past.removeFirst();
    }
    verdict =
        switch (change.finding()) {
          case SUSPECTED -> Verdict.UNKNOWN;
          case PROVED -> Verdict.SKEWED;
          case DISPROVED, ENDED -> Verdict.IN_STEP;
        };
    since = change.time();
    findings.accept(change);
  }

  /** Takes samples of all EEG channels, with their packet counts. */
  public void add(SampleBlock block) {
    long[] counts = block.counters();
    for (int i = 0; counts != null && i < block.size(); i++) {
      lastStamp = block.stamps()[i];
      boolean skipped =
          lastCount >= 0
              && Math.floorMod(counts[i] - lastCount, Counter.BRAINFLOW_MUSE.modulus()) > 1;
      if (skipped) {
        skips++;
        apply(new Skew(lastStamp, Finding.SUSPECTED));
      }
      if (skipped || lastCount < 0) {
        forget(Math.min(MOST_CHANNELS, block.microvolts().length));
      }
      lastCount = counts[i];
      for (int c = 0; c < segments.length; c++) {
        segments[c][buffered] = block.microvolts()[c][i];
      }
      if (++buffered == SEGMENT) {
        addSegment();
        judge();
      }
    }
  }

  public Verdict verdict() {
    return verdict;
  }

  public boolean hasDoubts() {
    return verdict != Verdict.IN_STEP || !past.isEmpty();
  }

  /** How often the count has skipped, over all sessions. */
  public long skips() {
    return skips;
  }

  /** The verdict as it stood at a time, whatever has come since. */
  public Verdict verdictAt(double stamp) {
    return past.stream()
        .filter(period -> period.from() < stamp && stamp <= period.to())
        .map(Period::verdict)
        .findFirst()
        .orElse(since < stamp ? verdict : Verdict.IN_STEP);
  }

  /** For how much of that time the channels may have been apart, by what was known at its end. */
  public double doubtfulSeconds(double from, double to) {
    double seconds = verdict == Verdict.IN_STEP ? 0 : Math.max(0, to - Math.max(from, since));
    for (Period period : past) {
      if (!period.harmless() || period.to() >= to) {
        seconds += Math.max(0, Math.min(to, period.to()) - Math.max(from, period.from()));
      }
    }
    return seconds;
  }

  private void forget(int channels) {
    segments = new double[channels][SEGMENT];
    pairs = new PhaseCorrelation[channels][channels];
    for (PhaseCorrelation[] row : pairs) {
      Arrays.setAll(row, unused -> new PhaseCorrelation());
    }
    buffered = 0;
  }

  private void addSegment() {
    Phases[] phases = new Phases[segments.length];
    for (int b = 0; b < phases.length; b++) {
      phases[b] = Phases.ofSegment(segments[b], 0);
      System.arraycopy(segments[b], SEGMENT / 2, segments[b], 0, SEGMENT / 2);
      for (int a = 0; a < b; a++) {
        pairs[a][b].fade(FADE);
        pairs[a][b].add(phases[a], phases[b]);
      }
    }
    buffered = SEGMENT / 2;
  }

  /** Weighs being in step against each set of channels that could be the late ones. */
  private void judge() {
    boolean inStep = segments.length > 1;
    boolean skewed = false;
    for (int late = 1; late < (1 << segments.length) - 1; late++) {
      double together = 0;
      double apart = 0;
      for (int b = 0; b < segments.length; b++) {
        for (int a = 0; a < b; a++) {
          int lag = LAG * (((late >> b) & 1) - ((late >> a) & 1));
          if (lag != 0) {
            together += pairs[a][b].evidence(0);
            apart += pairs[a][b].evidence(lag);
          }
        }
      }
      inStep &= together > 2 * apart + PROOF_OF_STEP;
      skewed |= apart > 2 * together + PROOF_OF_SKEW;
    }
    if (skewed && verdict != Verdict.SKEWED) {
      apply(new Skew(lastStamp, Finding.PROVED));
    } else if (inStep && verdict != Verdict.IN_STEP) {
      apply(new Skew(lastStamp, verdict == Verdict.UNKNOWN ? Finding.DISPROVED : Finding.ENDED));
    }
  }
}

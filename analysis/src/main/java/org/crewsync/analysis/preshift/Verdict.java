package org.crewsync.analysis.preshift;

import java.time.Instant;
import java.util.OptionalDouble;

/**
 * How one pre-shift check ended.
 *
 * @param reason the evidence, or what stood in the way, as one sentence
 * @param taskZ the crew's median bicoherence z over the task's windows, if there were enough of
 *     them
 */
public record Verdict(
    Instant started, Instant ended, Outcome outcome, String reason, OptionalDouble taskZ) {

  /** {@code toString()} is its wording in every output. */
  public enum Outcome {
    COUPLED("coupled above chance"),
    NO_COUPLING("no coupling measured"),
    INCONCLUSIVE("inconclusive");

    private final String words;

    Outcome(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  @Override
  public String toString() {
    return outcome + ": " + reason;
  }
}

package org.crewsync.analysis.preshift;

import java.time.Duration;
import java.util.Locale;
import org.crewsync.analysis.preshift.Verdict.Outcome;
import org.crewsync.core.coupling.BlockTotal;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.Reading;

/** The crew's inter-subject correlation over one check, which sees what bicoherence cannot. */
final class IscEvidence {
  private static final Duration LEAST_TASK = Duration.ofSeconds(96);
  private static final Duration LEAST_QUIET = Duration.ofSeconds(64);

  private final BlockTotal task = new BlockTotal();
  private final BlockTotal quiet = new BlockTotal();

  void add(Reading block, boolean inTask) {
    (inTask ? task : quiet).add(block);
  }

  /** As for the alarm, either metric may show the coupling. */
  Verdict improve(Verdict byBicoherence, boolean hasBicoherence) {
    if (byBicoherence.outcome() == Outcome.COUPLED || task.length().compareTo(LEAST_TASK) < 0) {
      return byBicoherence;
    }
    double z = task.z().orElseThrow();
    String found = "the crew's isc z over the task was " + Evidence.format(z);
    if (z < Coupled.CHANCE_Z) {
      if (hasBicoherence && byBicoherence.outcome() != Outcome.NO_COUPLING) {
        return byBicoherence;
      }
      String reason =
          hasBicoherence ? byBicoherence.reason() : found + ", which is what strangers give";
      return with(byBicoherence, Outcome.NO_COUPLING, reason + weakestShown());
    }
    if (z < Coupled.FROM_Z) {
      return with(
          byBicoherence,
          Outcome.INCONCLUSIVE,
          found + ", between chance (below 2) and coupling (from 5)");
    }
    if (quiet.length().compareTo(LEAST_QUIET) < 0) {
      return with(
          byBicoherence,
          Outcome.INCONCLUSIVE,
          found + ", but baseline and rest had too little usable signal from everyone");
    }
    double atRest = quiet.z().orElseThrow();
    String quietly = Evidence.format(atRest) + " in baseline and rest";
    return atRest >= Coupled.AT_REST_FROM_Z
        ? with(
            byBicoherence,
            Outcome.INCONCLUSIVE,
            found + ", but " + quietly + " too: look for interference or a stimulus that all share")
        : with(byBicoherence, Outcome.COUPLED, found + ", against " + quietly);
  }

  private String weakestShown() {
    return task.weakestShown().stream()
        .mapToObj(
            least ->
                String.format(
                    Locale.ROOT, "; a correlation beneath %.2f takes longer to show", least))
        .findAny()
        .orElse("");
  }

  private static Verdict with(Verdict other, Outcome outcome, String reason) {
    return new Verdict(other.started(), other.ended(), outcome, reason, other.taskZ());
  }
}

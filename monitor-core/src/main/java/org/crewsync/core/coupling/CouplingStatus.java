package org.crewsync.core.coupling;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.crewsync.core.series.Scope;

/**
 * What {@code isc} says of a crew, besides its series.
 *
 * @param verdicts for the crew, and for each member of three or more
 * @param pickedUpBy the members whose headsets pick up one signal; empty if none do
 * @param coupledAtRest whether the baseline held coupling, which is then probably the rig's
 * @param sharesSites false once it is known that no two members have a site in common
 * @param usualDelay how soon a loss would be noticed; empty if it would not be
 * @param weakestShown the weakest correlation that would have been shown by now
 */
public record CouplingStatus(
    Map<Scope, CouplingVerdict> verdicts,
    List<String> pickedUpBy,
    boolean coupledAtRest,
    boolean sharesSites,
    Optional<Duration> usualDelay,
    OptionalDouble weakestShown) {
  /** Where {@code isc} is not computed. */
  public static final CouplingStatus NONE =
      new CouplingStatus(
          Map.of(), List.of(), false, true, Optional.empty(), OptionalDouble.empty());

  public CouplingVerdict verdict(Scope scope) {
    return verdicts.getOrDefault(scope, CouplingVerdict.NOT_SHOWN);
  }

  public boolean hasInterference() {
    return !pickedUpBy.isEmpty();
  }
}

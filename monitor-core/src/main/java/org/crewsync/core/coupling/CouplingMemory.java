package org.crewsync.core.coupling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.series.Scope;

/** What has been learnt about a crew's coupling, to be kept across a restart. */
public record CouplingMemory(List<Pattern> patterns, Optional<Evidence> evidence) {
  public static final CouplingMemory NONE = new CouplingMemory(List.of(), Optional.empty());

  /** One pair's cross-spectrum. */
  public record Pattern(Scope.Pair pair, List<String> sites, PackedNumbers sums) {}

  /**
   * The sequential tests.
   *
   * @param phase in which they last ran
   * @param blocks how many they have judged
   */
  public record Evidence(
      List<String> members,
      String phase,
      boolean coupledAtRest,
      List<String> pickedUpBy,
      long blocks,
      List<Test> tests,
      Map<Scope.Pair, Double> pairLevels) {}

  /** The fields of one {@link SequentialTest}. */
  public record Test(
      Scope scope,
      CouplingVerdict verdict,
      double sum,
      int expectsPauses,
      PackedNumbers rising,
      PackedNumbers usual,
      PackedNumbers doubtful) {}
}

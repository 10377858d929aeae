package org.crewsync.core.coupling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.crewsync.core.series.Scope;

/** The sequential tests of a crew and its members, which tell the crew's loss from one member's. */
final class CouplingJudge {
  /** With less of its usual score to be expected, a block says nothing of a loss. */
  private static final double LEAST_SENSITIVITY = 0.25;

  /** The bound on the evidence about the others, so that it can turn within a few blocks. */
  private static final double SURE_OF_OTHERS = 4;

  /** Others whose mean score is lower are not known to be coupled among themselves. */
  private static final double LEAST_LEVEL_OF_OTHERS = 0.3;

  private final List<String> members;
  private final List<Scope.Pair> pairs;
  private final Map<Scope, SequentialTest> tests = new LinkedHashMap<>();
  private final PairLevels pairLevels = new PairLevels();

  /** For each member, the evidence that the others have lost their coupling with each other. */
  private final Map<String, Double> lossAmongOthers = new HashMap<>();

  private LossTolerance tolerance;
  private double crewSensitivity = 1;
  private long blocksJudged;

  CouplingJudge(List<String> members, LossTolerance tolerance) {
    this.members = members;
    this.tolerance = tolerance;
    pairs = Scope.pairsOf(members);
    tests.put(Scope.CREW, new SequentialTest(tolerance));
    for (String member : members.size() > 2 ? members : List.<String>of()) {
      tests.put(new Scope.Member(member), new SequentialTest(tolerance));
    }
  }

  void setTolerance(LossTolerance next) {
    tolerance = next;
    tests.values().forEach(test -> test.setTolerance(next));
  }

  void add(Map<Scope, BlockScore> scores) {
    members.forEach(member -> followOthers(member, scores));
    // One member alone takes most of a small crew's score along, but the crew is not at chance.
    boolean allAtChance = lossAmongOthers.values().stream().allMatch(evidence -> evidence >= 0);
    double sensitivity = judge(Scope.CREW, scores, allAtChance);
    crewSensitivity += (sensitivity - crewSensitivity) / 4;
    blocksJudged += scores.containsKey(Scope.CREW) ? 1 : 0;
    for (String member : members.size() > 2 ? members : List.<String>of()) {
      Scope scope = new Scope.Member(member);
      if (crew().verdict() == CouplingVerdict.LOST
          && test(scope).verdict() == CouplingVerdict.COUPLED) {
        test(scope).discardEvidence();
      } else {
        Double others = lossAmongOthers.get(member);
        judge(
            scope,
            scores,
            others == null
                ? crew().confidence() > 0.5 || crew().verdict() == CouplingVerdict.NOT_SHOWN
                : others <= 1 - SURE_OF_OTHERS);
      }
    }
    for (Scope.Pair pair : pairs) {
      BlockScore score = scores.get(pair);
      if (score != null
          && tests.entrySet().stream()
              .noneMatch(test -> isInDoubt(test.getKey(), test.getValue(), pair))) {
        pairLevels.learn(pair, score);
      }
    }
  }

  /** Pickup may have given the latest scores. */
  void discardEvidence() {
    tests.values().forEach(SequentialTest::discardEvidence);
  }

  /** Another person has the seat, so that seat and the crew must show their coupling anew. */
  void forget(String member) {
    pairLevels.forget(member);
    lossAmongOthers.clear();
    tests.computeIfPresent(new Scope.Member(member), (same, old) -> new SequentialTest(tolerance));
    tests.put(Scope.CREW, new SequentialTest(tolerance));
    blocksJudged = 0;
  }

  Map<Scope, CouplingVerdict> verdicts() {
    Map<Scope, CouplingVerdict> verdicts = new HashMap<>();
    tests.forEach((scope, test) -> verdicts.put(scope, test.verdict()));
    return verdicts;
  }

  /** See {@link SequentialTest#confidence}. */
  double confidence() {
    return crew().confidence();
  }

  /** Empty unless a loss of the crew's coupling would be noticed. */
  Optional<Duration> usualDelay() {
    return crew().verdict() != CouplingVerdict.NOT_SHOWN && crewSensitivity >= LEAST_SENSITIVITY
        ? Optional.of(crew().usualDelay(crewSensitivity))
        : Optional.empty();
  }

  long blocksJudged() {
    return blocksJudged;
  }

  CouplingMemory.Evidence memory(String phase, boolean coupledAtRest, List<String> pickedUpBy) {
    return new CouplingMemory.Evidence(
        members,
        phase,
        coupledAtRest,
        pickedUpBy,
        blocksJudged,
        tests.entrySet().stream().map(test -> test.getValue().memory(test.getKey())).toList(),
        pairLevels.levels());
  }

  void restore(CouplingMemory.Evidence stored) {
    blocksJudged = stored.blocks();
    pairLevels.restore(stored.pairLevels());
    for (CouplingMemory.Test test : stored.tests()) {
      Optional.ofNullable(tests.get(test.scope())).ifPresent(own -> own.restore(test));
    }
  }

  /** Returns the block's sensitivity. */
  private double judge(Scope scope, Map<Scope, BlockScore> scores, boolean mayLose) {
    BlockScore score = scores.get(scope);
    if (score == null) {
      return 0;
    }
    List<Scope.Pair> own =
        pairs.stream().filter(pair -> pair.members().containsAll(scope.members())).toList();
    SequentialTest test = test(scope);
    boolean shown = test.verdict() != CouplingVerdict.NOT_SHOWN;
    double sensitivity = shown ? pairLevels.sensitivity(own, scores, score) : score.sensitivity();
    if (!shown || sensitivity >= LEAST_SENSITIVITY) {
      test.add(score.z(), sensitivity, mayLose);
    }
    return sensitivity;
  }

  private void followOthers(String member, Map<Scope, BlockScore> scores) {
    List<Scope.Pair> others =
        pairs.stream().filter(pair -> !pair.members().contains(member)).toList();
    double level = Math.min(3, 0.8 * pairLevels.expected(others, scores));
    Optional<BlockScore> score =
        BlockScore.ofPairs(
            others.stream().map(scores::get).filter(Objects::nonNull).toList(), others.size());
    if (score.isEmpty() || level < LEAST_LEVEL_OF_OTHERS) {
      // A single bad block must not wipe out what is known.
      lossAmongOthers.computeIfPresent(
          member,
          (same, evidence) -> Math.abs(evidence) < 1 ? null : evidence - Math.signum(evidence) / 2);
    } else {
      double evidence =
          lossAmongOthers.getOrDefault(member, 0.0) + level * (level / 2 - score.get().z());
      lossAmongOthers.put(member, Math.max(-SURE_OF_OTHERS, Math.min(SURE_OF_OTHERS, evidence)));
    }
  }

  private static boolean isInDoubt(Scope scope, SequentialTest test, Scope.Pair pair) {
    return pair.members().containsAll(scope.members())
        && (test.verdict() == CouplingVerdict.LOST
            || (test.verdict() == CouplingVerdict.COUPLED && test.confidence() < 0.5));
  }

  private SequentialTest crew() {
    return test(Scope.CREW);
  }

  private SequentialTest test(Scope scope) {
    return requireNonNull(tests.get(scope));
  }
}

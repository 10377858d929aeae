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

  /** The crew less one member, since the doubts of the crew's test and of that member's began. */
  private record Others(OthersEvidence forCrew, OthersEvidence forMember) {}

  private final List<String> members;
  private final List<Scope.Pair> pairs;
  private final Map<Scope, SequentialTest> tests = new LinkedHashMap<>();
  private final PairLevels pairLevels = new PairLevels();

  /** For each member of three or more. */
  private final Map<String, Others> others = new LinkedHashMap<>();

  private LossTolerance tolerance;
  private double crewSensitivity = 1;
  private long blocksJudged;

  CouplingJudge(List<String> members, LossTolerance tolerance) {
    this.members = members;
    this.tolerance = tolerance;
    pairs = Scope.pairsOf(members);
    tests.put(Scope.CREW, new SequentialTest(tolerance));
    for (String member : members.size() > 2 ? members : List.<String>of()) {
      tests.put(new Scope.Member(member), new SequentialTest(ofEachMember()));
      others.put(member, new Others(new OthersEvidence(), new OthersEvidence()));
    }
  }

  void setTolerance(LossTolerance next) {
    tolerance = next;
    tests.forEach(
        (scope, test) -> test.setTolerance(scope.equals(Scope.CREW) ? next : ofEachMember()));
  }

  /** Unless {@code mayShow}, evidence that would show coupling in this block is discarded. */
  void add(Map<Scope, BlockScore> scores, boolean mayShow) {
    others.keySet().forEach(member -> followOthers(member, scores));
    // One member alone takes most of a small crew's score along, but the crew is not at chance.
    boolean allAtChance =
        others.entrySet().stream()
            .noneMatch(
                rest ->
                    rest.getValue()
                        .forCrew()
                        .mayBeCoupled(
                            test(new Scope.Member(rest.getKey())).verdict()
                                == CouplingVerdict.LOST));
    double sensitivity = judge(Scope.CREW, scores, mayShow, allAtChance);
    crewSensitivity += (sensitivity - crewSensitivity) / 4;
    blocksJudged += scores.containsKey(Scope.CREW) ? 1 : 0;
    others.forEach(
        (member, rest) -> judgeMember(new Scope.Member(member), rest.forMember(), scores, mayShow));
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
    tests.computeIfPresent(
        new Scope.Member(member), (same, old) -> new SequentialTest(ofEachMember()));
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
    return crew().verdict() != CouplingVerdict.NOT_SHOWN && crew().canJudge(crewSensitivity)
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
  private double judge(
      Scope scope, Map<Scope, BlockScore> scores, boolean mayShow, boolean mayLose) {
    BlockScore score = scores.get(scope);
    if (score == null) {
      return 0;
    }
    List<Scope.Pair> own =
        pairs.stream().filter(pair -> pair.members().containsAll(scope.members())).toList();
    SequentialTest test = test(scope);
    boolean shown = test.verdict() != CouplingVerdict.NOT_SHOWN;
    double sensitivity =
        shown ? score.sensitivity() * pairLevels.sharePresent(own, scores) : score.sensitivity();
    test.add(score.z(), sensitivity, mayShow, mayLose);
    return sensitivity;
  }

  private void judgeMember(
      Scope member, OthersEvidence rest, Map<Scope, BlockScore> scores, boolean mayShow) {
    if (crew().verdict() == CouplingVerdict.LOST
        && test(member).verdict() == CouplingVerdict.COUPLED) {
      test(member).discardEvidence();
    } else {
      judge(member, scores, mayShow, rest.isKnown() ? rest.areCoupled() : !crew().isNearLoss());
    }
  }

  private void followOthers(String member, Map<Scope, BlockScore> scores) {
    Others rest = requireNonNull(others.get(member));
    if (!crew().isDoubting()) {
      rest.forCrew().clear();
    }
    if (!test(new Scope.Member(member)).isDoubting()) {
      rest.forMember().clear();
    }
    List<Scope.Pair> without =
        pairs.stream().filter(pair -> !pair.members().contains(member)).toList();
    double level = pairLevels.expected(without, scores);
    BlockScore.ofPairs(
            without.stream().map(scores::get).filter(Objects::nonNull).toList(), without.size())
        .ifPresent(
            score -> {
              rest.forCrew().add(score.z(), level);
              rest.forMember().add(score.z(), level);
            });
  }

  private static boolean isInDoubt(Scope scope, SequentialTest test, Scope.Pair pair) {
    return pair.members().containsAll(scope.members())
        && (test.verdict() == CouplingVerdict.LOST || test.isNearLoss());
  }

  /** The members share one allowance of false alarms. */
  private LossTolerance ofEachMember() {
    return new LossTolerance(
        tolerance.falseAlarmEvery().multipliedBy(members.size()), tolerance.shortestLoss());
  }

  private SequentialTest crew() {
    return test(Scope.CREW);
  }

  private SequentialTest test(Scope scope) {
    return requireNonNull(tests.get(scope));
  }
}

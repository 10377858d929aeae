package org.crewsync.core.coupling;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.crewsync.core.metric.Estimate;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.signal.Grid;

/**
 * One crew's inter-subject correlation. Every four seconds {@link BlockScorer} scores the members'
 * {@link MemberPhases}; {@link ScoreWindow} sums the scores, and {@link CouplingJudge} tests them.
 */
public final class CrewCoupling {
  public static final Duration BLOCK = Duration.ofSeconds(4);

  /** In blocks: how long pickup may have been there before it is found, and stands after it. */
  private static final int PICKUP_MARGIN = 4;

  /** In blocks. Patterns change slowly, and are large, so they are stored once a minute. */
  private static final int PATTERNS_STORED_EVERY = 15;

  private final Isc isc;
  private final List<Series> series;
  private final BlockScorer scorer;
  private final ScoreWindow window;
  private final BlockParts parts;
  private CouplingJudge judge;
  private LossTolerance tolerance = LossTolerance.USUAL;
  private Set<String> watchedPhases = Set.of(Phases.TASK);
  private String phase = Phases.IDLE;
  private CrewBlock latest = CrewBlock.EMPTY;
  private List<String> pickedUpBy = List.of();
  private int blocksOfPickup;
  private int blocksSincePickup;
  private long blocks;
  private double zsInPhase;
  private int scoresInPhase;
  private boolean coupledAtRest;
  private List<CouplingMemory.Pattern> patterns = List.of();
  private Optional<CouplingMemory> memory = Optional.empty();

  public CrewCoupling(Isc isc) {
    this.isc = isc;
    series = isc.series();
    parts = new BlockParts(isc.places());
    scorer = new BlockScorer(isc.members());
    window = new ScoreWindow((int) isc.window().dividedBy(BLOCK));
    judge = new CouplingJudge(isc.members(), tolerance);
  }

  /** The tests go on from one of these phases to another; none stands for all. */
  public void watch(LossTolerance next, Set<String> phases) {
    watchedPhases = phases;
    if (!next.equals(tolerance)) {
      tolerance = next;
      judge.setTolerance(next);
    }
  }

  /** Returns the z of a baseline that has just ended with the crew already coupled. */
  public OptionalDouble enter(String next) {
    OptionalDouble atRest = OptionalDouble.empty();
    if (phase.equals(Phases.BASELINE) && scoresInPhase >= PICKUP_MARGIN) {
      double z = zsInPhase / Math.sqrt(scoresInPhase);
      coupledAtRest = z >= Coupled.AT_REST_FROM_Z;
      atRest = coupledAtRest ? OptionalDouble.of(z) : atRest;
    }
    boolean goesOn =
        next.equals(phase)
            || watchedPhases.isEmpty()
            || watchedPhases.containsAll(List.of(phase, next));
    if (!goesOn) {
      judge = new CouplingJudge(isc.members(), tolerance);
    }
    phase = next;
    zsInPhase = 0;
    scoresInPhase = 0;
    memory = Optional.empty();
    return atRest;
  }

  /** Takes the block that has just ended, from the members who have a signal of their own. */
  public void addBlock(Map<String, MemberPhases> present) {
    latest = scorer.next(present);
    window.add(latest.scores());
    followPickup();
    Map<Scope, CouplingVerdict> before = judge.verdicts();
    if (!isSuspect()) {
      judge.add(latest.scores(), !latest.fromLines());
    }
    BlockScore crew = latest.scores().get(Scope.CREW);
    if (crew != null && !isSuspect()) {
      zsInPhase += crew.z();
      scoresInPhase++;
    }
    // A verdict that was stored without the pattern behind it would be lost after a restart.
    if (++blocks % PATTERNS_STORED_EVERY == 0 || !before.equals(judge.verdicts())) {
      patterns = scorer.patterns();
    }
    memory = Optional.empty();
  }

  /** Another person has the seat, so nothing that was learnt with it holds. */
  public void forget(String member) {
    scorer.forget(member);
    judge.forget(member);
    window.clear();
    patterns = scorer.patterns();
    coupledAtRest = false;
    memory = Optional.empty();
  }

  /** Someone else may have the seat, so it and the crew must show their coupling anew. */
  public void startTestsOver(String member) {
    judge.forget(member);
    memory = Optional.empty();
  }

  /**
   * The readings of {@link Isc#series()} that have begun.
   *
   * @param inRun samples since the run began
   * @param inPhase samples since the phase began
   */
  public List<Reading> read(long inRun, long inPhase) {
    List<Reading> readings = new ArrayList<>();

    long sinceBlockBegan = Grid.samples(BLOCK) + inRun % Grid.samples(BLOCK);
    Quality atBest = pickedUpBy.isEmpty() && !coupledAtRest ? Quality.GOOD : Quality.UNCERTAIN;
    for (Series one : series) {
      boolean windowed = one.metric().equals(Isc.NAME);
      if (inRun < Grid.samples(windowed ? Isc.SHORTEST : BLOCK)) {
        continue;
      }
      long reach = windowed ? Math.min(inRun, Grid.samples(isc.window())) : sinceBlockBegan;
      Estimate estimate = windowed ? window.estimate(one.scope()) : ofLatestBlock(one);
      readings.add(
          estimate.atBest(atBest).toReading(one, OptionalDouble.empty(), inPhase >= reach));
    }
    return readings;
  }

  public boolean hasInterference() {
    return !pickedUpBy.isEmpty();
  }

  public CouplingStatus status() {
    OptionalDouble scale = window.correlationForEachZ(Scope.CREW);
    long judged = judge.blocksJudged();
    return new CouplingStatus(
        judge.verdicts(),
        pickedUpBy,
        coupledAtRest,
        scorer.mayShareSites(),
        judge.usualDelay(),
        scale.isPresent() && judged >= Isc.SHORTEST.dividedBy(BLOCK)
            ? OptionalDouble.of(Isc.weakestShown(judged, scale.getAsDouble()))
            : OptionalDouble.empty());
  }

  /** The same object for as long as nothing has changed. */
  public CouplingMemory memory() {
    if (memory.isEmpty()) {
      memory =
          Optional.of(
              new CouplingMemory(
                  patterns, Optional.of(judge.memory(phase, coupledAtRest, pickedUpBy))));
    }
    return memory.orElseThrow();
  }

  /** Before the run's first phase. What was learnt of other seats is not used. */
  public void restore(CouplingMemory stored) {
    List<Scope.Pair> pairs = Scope.pairsOf(isc.members());
    patterns =
        stored.patterns().stream().filter(pattern -> pairs.contains(pattern.pair())).toList();
    scorer.restore(patterns);
    stored
        .evidence()
        .filter(evidence -> evidence.members().equals(isc.members()))
        .ifPresent(
            evidence -> {
              phase = evidence.phase();
              coupledAtRest = evidence.coupledAtRest();
              pickedUpBy = evidence.pickedUpBy();
              // The detectors start afresh, and need a while to find it again.
              blocksSincePickup = -2 * PICKUP_MARGIN;
              judge.restore(evidence);
            });
  }

  private boolean isSuspect() {
    return latest.suspect() || !pickedUpBy.isEmpty();
  }

  private void followPickup() {
    if (!latest.pickedUpBy().isEmpty()) {
      pickedUpBy = latest.pickedUpBy();
      blocksSincePickup = 0;
      judge.discardEvidence();
    } else if (!latest.scores().isEmpty()) {
      blocksSincePickup++;
    }
    blocksOfPickup += pickedUpBy.isEmpty() ? 0 : 1;
    if (!pickedUpBy.isEmpty() && blocksSincePickup > PICKUP_MARGIN) {
      window.dropLatest(blocksOfPickup + 2 * PICKUP_MARGIN);
      pickedUpBy = List.of();
      blocksOfPickup = 0;
    }
  }

  private Estimate ofLatestBlock(Series one) {
    if (one.metric().equals(Isc.EVIDENCE)) {
      Estimate crew = window.estimate(Scope.CREW);
      boolean known = crew.quality() != Quality.BAD || latest.scores().containsKey(Scope.CREW);
      return known ? Estimate.of(judge.confidence()) : Estimate.NONE;
    }
    BlockScore score = latest.scores().get(one.scope());
    // Blocks are summed into reports and studies, where pickup would pass for coupling.
    if (score == null || hasInterference()) {
      return Estimate.NONE;
    }
    Quality quality = score.whole() ? Quality.GOOD : Quality.UNCERTAIN;
    return one.metric().equals(Isc.BLOCK)
        ? new Estimate(score.correlation(), OptionalDouble.of(score.z()), quality)
        : new Estimate(parts.of(one, latest), OptionalDouble.empty(), quality);
  }
}

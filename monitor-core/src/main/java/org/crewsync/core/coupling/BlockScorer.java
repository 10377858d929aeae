package org.crewsync.core.coupling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.Cores;
import org.crewsync.core.series.Scope;

/** Scores each block along the patterns of earlier blocks, and only then learns from it. */
final class BlockScorer {
  private record Scored(Scope.Pair pair, Projection projection, double spread, BlockScore score) {}

  private final List<String> members;
  private final Map<Scope.Pair, PairHistory> histories = new LinkedHashMap<>();
  private final Map<String, ChanceSpread> memberSpreads = new HashMap<>();

  BlockScorer(List<String> members) {
    this.members = members;
  }

  /** {@code present} holds the members who have a signal of their own. */
  CrewBlock next(Map<String, MemberPhases> present) {
    Map<Scope.Pair, PairBlock> blocks = usableBlocks(present);
    List<Scope.Pair> known = List.copyOf(histories.keySet());
    List<double[]> patterns = Patterns.of(List.copyOf(histories.values()));
    List<Scored> scored =
        Cores.shareOut(List.copyOf(blocks.entrySet()))
            .map(
                pair ->
                    scoreAndLearn(
                        pair.getKey(), pair.getValue(), patterns.get(known.indexOf(pair.getKey()))))
            .flatMap(Optional::stream)
            .toList();
    return summarise(scored, blocks);
  }

  /** Empty while the pair's spread by chance is not known. */
  private Optional<Scored> scoreAndLearn(Scope.Pair pair, PairBlock block, double[] pattern) {
    PairHistory history = requireNonNull(histories.get(pair));
    Projection projection = new Projection(block, pattern, history.lasting);
    double spread = history.spread.next(projection.matches(true));
    Optional<Scored> scored = Optional.empty();
    if (spread > 0) {
      double match = Arrays.stream(projection.matches(true)[0]).sum();
      BlockScore score =
          new BlockScore(
              match / spread, match / projection.fullMatch(), projection.sensitivity(), true);
      history.lastingLines.add(projection, spread);
      history.recentLines.add(projection, spread);
      scored = Optional.of(new Scored(pair, projection, spread, score));
    }
    double[][] sums = block.crossSums(Bins.BRAIN);
    history.pickup.add(block, sums);
    if (!history.pickup.isFound()) {
      history.learn(block, sums);
    }
    return scored;
  }

  void forget(String member) {
    histories.keySet().removeIf(pair -> pair.members().contains(member));
    memberSpreads.remove(member);
  }

  /** False once two members have been seen, and no two have a site in common. */
  boolean mayShareSites() {
    return histories.isEmpty()
        || histories.values().stream().anyMatch(history -> !history.sites.isEmpty());
  }

  List<CouplingMemory.Pattern> patterns() {
    List<CouplingMemory.Pattern> patterns = new ArrayList<>();
    histories.forEach(
        (pair, history) ->
            patterns.add(
                new CouplingMemory.Pattern(
                    pair, history.sites, PackedNumbers.of(history.lasting.toArray()))));
    return List.copyOf(patterns);
  }

  void restore(List<CouplingMemory.Pattern> patterns) {
    for (CouplingMemory.Pattern pattern : patterns) {
      PairHistory history = new PairHistory(pattern.sites());
      history.lasting.restore(pattern.sums().toArray());
      histories.put(pattern.pair(), history);
    }
  }

  private Map<Scope.Pair, PairBlock> usableBlocks(Map<String, MemberPhases> present) {
    Map<Scope.Pair, PairBlock> blocks = new LinkedHashMap<>();
    for (Scope.Pair pair : Scope.pairsOf(members)) {
      MemberPhases first = present.get(pair.members().get(0));
      MemberPhases second = present.get(pair.members().get(1));
      if (first != null && second != null) {
        PairBlock block = new PairBlock(first, second);
        histories.compute(
            pair,
            (same, old) ->
                old != null && old.sites.equals(block.sites) ? old : new PairHistory(block.sites));
        if (block.isUsable()) {
          blocks.put(pair, block);
        }
      }
    }
    return blocks;
  }

  private CrewBlock summarise(List<Scored> scored, Map<Scope.Pair, PairBlock> blocks) {
    Map<Scope, BlockScore> scores = new HashMap<>();
    BlockScore.ofPairs(scored.stream().map(Scored::score).toList(), Scope.pairsOf(members).size())
        .ifPresent(crew -> scores.put(Scope.CREW, crew));
    members.forEach(member -> scoreMember(member, scored, scores));
    Map<String, Double> bySite = new HashMap<>();
    Map<Integer, Double> byBin = new HashMap<>();
    double withBlinks = 0;
    for (Scored one : scored) {
      scores.put(one.pair(), one.score());
      double scale = 1 / (one.spread() * Math.sqrt(scored.size()));
      List<String> sites = one.projection().block().sites;
      for (int site = 0; site < sites.size(); site++) {
        for (int bin = 0; bin < Bins.BRAIN.count; bin++) {
          double part = scale * one.projection().part(site, bin);
          bySite.merge(sites.get(site), part, Double::sum);
          byBin.merge(bin, part, Double::sum);
        }
      }
      withBlinks += scale * one.projection().partWithBlinks();
    }
    List<String> pickedUpBy = new ArrayList<>();
    boolean suspect = false;
    for (Scope.Pair pair : blocks.keySet()) {
      PickupDetector pickup = requireNonNull(histories.get(pair)).pickup;
      pickedUpBy.addAll(pickup.isFound() ? pair.members() : List.of());
      suspect |= pickup.isSuspected();
    }
    return new CrewBlock(
        scores,
        bySite,
        byBin,
        withBlinks,
        members.stream().filter(pickedUpBy::contains).toList(),
        suspect,
        LineShare.explainScores(histories.values().stream().map(pair -> pair.lastingLines).toList())
            || LineShare.explainScores(
                histories.values().stream().map(pair -> pair.recentLines).toList()));
  }

  /**
   * If the others are coupled, a member's pairs stray together. So their sum is judged by shifting
   * that member against all the others at once.
   */
  private void scoreMember(String member, List<Scored> scored, Map<Scope, BlockScore> scores) {
    List<Scored> own =
        scored.stream().filter(one -> one.pair().members().contains(member)).toList();
    double[][] sums = new double[Projection.SHIFTS.length][MemberPhases.BLOCK];
    for (Scored one : own) {
      double[][] matches = one.projection().matches(one.pair().members().get(0).equals(member));
      for (int shift = 0; shift < sums.length; shift++) {
        for (int t = 0; t < MemberPhases.BLOCK; t++) {
          sums[shift][t] += matches[shift][t] / one.spread();
        }
      }
    }
    double spread = memberSpreads.computeIfAbsent(member, unused -> new ChanceSpread()).next(sums);
    BlockScore.ofPairs(own.stream().map(Scored::score).toList(), members.size() - 1)
        .filter(unused -> spread > 0)
        .map(mean -> own.size() == 1 ? mean : mean.withZ(Arrays.stream(sums[0]).sum() / spread))
        .ifPresent(score -> scores.put(new Scope.Member(member), score));
  }
}

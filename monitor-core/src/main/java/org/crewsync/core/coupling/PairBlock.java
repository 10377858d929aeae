package org.crewsync.core.coupling;

import java.util.List;

/** Two members' latest block, on the sites that they share. */
final class PairBlock {
  final MemberPhases first;
  final MemberPhases second;
  final List<String> sites;

  /** Each shared site's position among the member's own. */
  final int[] inFirst;

  final int[] inSecond;

  /** For each site, how many segments are usable in both. */
  final int[] segments;

  PairBlock(MemberPhases first, MemberPhases second) {
    this.first = first;
    this.second = second;
    sites = first.sites().stream().filter(second.sites()::contains).distinct().toList();
    inFirst = sites.stream().mapToInt(first.sites()::indexOf).toArray();
    inSecond = sites.stream().mapToInt(second.sites()::indexOf).toArray();
    segments = new int[sites.size()];
    for (int site = 0; site < segments.length; site++) {
      segments[site] = usableInBoth(site, 0);
    }
  }

  /**
   * How many of a site's segments are usable in both, with the second member moved round the block.
   */
  int usableInBoth(int site, int shift) {
    int count = 0;
    for (int t = 0; t < MemberPhases.BLOCK; t++) {
      count +=
          first.isUsable(t, inFirst[site])
                  && second.isUsable((t + shift) % MemberPhases.BLOCK, inSecond[site])
              ? 1
              : 0;
    }
    return count;
  }

  /** Whether some site holds enough for a score that is nearly normal by chance. */
  boolean isUsable() {
    for (int count : segments) {
      if (count >= MemberPhases.BLOCK / 3) {
        return true;
      }
    }
    return false;
  }

  /** The geometric mean of the two members' power, in the bin with this number. */
  double power(int site, int number) {
    return Math.sqrt(
        first.levels().power(inFirst[site], number)
            * second.levels().power(inSecond[site], number));
  }

  /** Σ a · conj b over the block, for each of {@link Bins#timings()}. */
  double[][] crossSums(Bins bins) {
    double[][] sums = new double[bins.timings()][bins.at(sites.size(), 0)];
    for (int t = 0; t < MemberPhases.BLOCK; t++) {
      addProducts(bins, t, t, sums[0]);
      for (int d = 0; d < bins.delays.length; d++) {
        addProducts(bins, t, t - bins.delays[d], sums[1 + 2 * d]);
        addProducts(bins, t - bins.delays[d], t, sums[2 + 2 * d]);
      }
    }
    return sums;
  }

  /** Adds a · conj b, of the first member's segment and the second's. */
  void addProducts(Bins bins, int firstSegment, int secondSegment, double[] sums) {
    float[] a = first.phasors(bins, firstSegment);
    float[] b = second.phasors(bins, secondSegment);
    for (int site = 0; site < inFirst.length; site++) {
      int i = bins.at(inFirst[site], 0);
      int j = bins.at(inSecond[site], 0);
      for (int at = bins.at(site, 0); at < bins.at(site + 1, 0); at += 2, i += 2, j += 2) {
        sums[at] += a[i] * b[j] + a[i + 1] * b[j + 1];
        sums[at + 1] += a[i + 1] * b[j] - a[i] * b[j + 1];
      }
    }
  }
}

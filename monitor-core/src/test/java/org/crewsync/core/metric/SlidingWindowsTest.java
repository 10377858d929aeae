package org.crewsync.core.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crewsync.core.series.Quality;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums that are handed from window to window must give what a fresh computation gives. */
class SlidingWindowsTest {
  private static final int HOP = 4 * Grid.RATE;
  private static final List<Metric> CORE =
      Metrics.create(Settings.defaults(AnalysisSettings.class), List.of()).stream()
          .filter(PairMetric.class::isInstance)
          .toList();

  private static final class Member {
    final double[][] channels;
    final BitSet usable = new BitSet();
    MemberWindow last;

    Member(Random random, int seconds) {
      int length = seconds * Grid.RATE;
      channels = new double[][] {Windows.noise(random, length), Windows.noise(random, length)};
      usable.set(0, length);
    }

    MemberWindow fresh(int start) {
      return cut(start, null);
    }

    MemberWindow next(int start) {
      last = cut(start, last);
      return last;
    }

    private MemberWindow cut(int start, MemberWindow previous) {
      int end = start + Windows.LENGTH;
      double[][] copy =
          Arrays.stream(channels)
              .map(c -> Arrays.copyOfRange(c, start, end))
              .toArray(double[][]::new);
      return new MemberWindow(start, copy, usable.get(start, end), Map.of(), previous);
    }
  }

  private PairWindow last;
  private int values;

  private void slideAndCompare(Member a, Member b, int start) {
    last = new PairWindow(a.next(start), b.next(start), last);
    PairWindow fresh = new PairWindow(a.fresh(start), b.fresh(start));
    for (Metric metric : CORE) {
      Estimate slid = ((PairMetric) metric).estimate(last);
      Estimate expected = ((PairMetric) metric).estimate(fresh);
      if (metric instanceof Bispectrum && expected.quality() != Quality.BAD) {
        assertThat(slid.value()).as("at %d", start).isCloseTo(expected.value(), within(1e-11));
      } else {
        assertThat(slid).as("%s at %d", metric.info().name(), start).isEqualTo(expected);
      }
      values += slid.quality() == Quality.BAD ? 0 : 1;
    }
  }

  @Property(seed = "1", tries = 6)
  void holdsForAnyHopsAndForGapsThatAreFoundLate(@ForAll long seed) {
    Random random = new Random(seed);
    Member a = new Member(random, 120);
    Member b = new Member(random, 120);
    last = null;
    values = 0;
    int[] hops = {64, 320, HOP, HOP, HOP, HOP, 3 * HOP};
    for (int start = 0; start <= 88 * Grid.RATE; start += hops[random.nextInt(hops.length)]) {
      if (random.nextInt(4) == 0) {
        int from = start + Windows.LENGTH - random.nextInt(2 * HOP);
        (random.nextBoolean() ? a : b).usable.clear(from, from + 1 + random.nextInt(400));
      }
      slideAndCompare(a, b, start);
    }
    assertThat(values).isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e9, 1e200})
  void aHugeArtefactLeavesNoTrace(double microvolts) {
    Random random = new Random(2);
    Member a = new Member(random, 80);
    Member b = new Member(random, 80);
    a.channels[1][34 * Grid.RATE] = microvolts;
    b.channels[1][34 * Grid.RATE + 9] = microvolts;
    for (int start = 0; start < 12 * HOP; start += HOP) {
      slideAndCompare(a, b, start);
    }
    values = 0;
    slideAndCompare(a, b, 12 * HOP);
    assertThat(values).isEqualTo(CORE.size());
  }

  @Test
  void anotherHeadsetStartsAfresh() {
    Random random = new Random(3);
    Member a = new Member(random, 40);
    slideAndCompare(a, new Member(random, 40), 0);
    slideAndCompare(a, new Member(random, 40), HOP);
    assertThat(values).isEqualTo(2 * CORE.size());
  }

  @Test
  void perfectLockingOverTheLongestWindowDoesNotOverflow() {
    int length = (int) Grid.samples(Duration.ofMinutes(2));
    double[] period = Windows.noise(new Random(4), PhaseTerms.SEGMENT / 2);
    double[] signal = new double[length];
    Arrays.setAll(signal, i -> period[i % period.length]);
    MemberWindow member = Windows.member(new double[][] {signal}, 0, 0);
    WindowSegments<PhaseTerms> terms =
        member.get(WindowSegments.feature(PhaseTerms.SEGMENT, period.length, PhaseTerms::of));
    PhaseSums sums = new PhaseSums(PhaseTerms.PER_CHANNEL);

    sums.moveTo(terms, terms);

    assertThat(sums.strength(0)).isCloseTo(479 / Math.sqrt(2), within(0.01));
  }
}

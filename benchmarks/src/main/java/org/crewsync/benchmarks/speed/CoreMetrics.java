package org.crewsync.benchmarks.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.crewsync.core.filter.ChannelFilter;
import org.crewsync.core.filter.FilterSettings;
import org.crewsync.core.metric.AnalysisSettings;
import org.crewsync.core.metric.Estimate;
import org.crewsync.core.metric.MemberWindow;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.metric.Metrics;
import org.crewsync.core.metric.PairMetric;
import org.crewsync.core.metric.PairWindow;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.Grid;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time for one pair and window in a crew of four with two channels each, from filtered signal
 * to values. That is the work that the reference times.
 *
 * <p>Over half of the time is in the two loops of {@code PhaseSums}, which OpenJDK 17 compiles to
 * {@code vpmaddwd} on 256-bit registers. To check a machine, run this with {@code -p
 * windows=sliding -p metric=bicoherence}, and again with {@code -jvmArgsAppend -XX:-UseSuperWord}.
 * With vector instructions the first is over five times as fast.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 2)
@Measurement(iterations = 5, time = 1)
@Fork(value = 2, jvmArgs = "-XX:+UseSerialGC")
public class CoreMetrics {
  private static final String SIX = "bicoherence,bispectrum,mi,te,te_mib,pdc";

  private static final int MEMBERS = 4;
  private static final int PAIRS = MEMBERS * (MEMBERS - 1) / 2;
  private static final int WINDOW = 32 * Grid.RATE;
  private static final int HOP = 4 * Grid.RATE;
  private static final int LOOP = 4 * WINDOW;

  /** A metric's name, or {@code all} for the six. */
  @Param("all")
  public String metric = "all";

  /**
   * {@code sliding}; {@code gaps}, in which each member loses a second of every window; or {@code
   * fresh}, with nothing reused from the window before.
   */
  @Param({"sliding", "gaps", "fresh"})
  public String windows = "sliding";

  private final double[][][] signals = new double[MEMBERS][2][LOOP + WINDOW];
  private final Map<Integer, MemberWindow> members = new HashMap<>();
  private final Map<Integer, PairWindow> pairs = new HashMap<>();
  private final List<PairMetric> oneWay = new ArrayList<>();
  private final List<PairMetric> otherWay = new ArrayList<>();
  private long start;

  @Setup
  public void prepare() {
    Map<String, String> keys = Map.of("metrics", metric.equals("all") ? SIX : metric);
    for (Metric each : Metrics.create(Settings.bind(AnalysisSettings.class, keys), List.of())) {
      oneWay.add((PairMetric) each);
      if (each.info().shape() == MetricInfo.Shape.DIRECTED) {
        otherWay.add((PairMetric) each);
      }
    }
    Random random = new Random(1);
    for (double[][] member : signals) {
      for (double[] channel : member) {
        ChannelFilter filter = new ChannelFilter(Settings.defaults(FilterSettings.class));
        Arrays.setAll(
            channel, i -> i < LOOP ? filter.next(10 * random.nextGaussian()) : channel[i - LOOP]);
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(PAIRS)
  public double update() {
    start += HOP;
    if (windows.equals("fresh")) {
      members.clear();
      pairs.clear();
    }
    List<MemberWindow> cut = new ArrayList<>();
    for (int m = 0; m < MEMBERS; m++) {
      cut.add(members.compute(m, (member, last) -> window(member, last)));
    }
    double sum = 0;
    for (int a = 0; a < MEMBERS; a++) {
      for (int b = a + 1; b < MEMBERS; b++) {
        PairWindow pair = new PairWindow(cut.get(a), cut.get(b), pairs.get(a * MEMBERS + b));
        pairs.put(a * MEMBERS + b, pair);
        sum += total(oneWay, pair) + total(otherWay, pair.reversed());
      }
    }
    return sum;
  }

  private MemberWindow window(int member, @Nullable MemberWindow last) {
    int from = (int) (start % LOOP);
    double[][] channels = new double[2][];
    Arrays.setAll(channels, c -> Arrays.copyOfRange(signals[member][c], from, from + WINDOW));
    BitSet usable = new BitSet();
    usable.set(0, WINDOW);
    if (windows.equals("gaps")) {
      int gap = Math.floorMod(2 * member * HOP + Grid.RATE - start, WINDOW);
      usable.clear(gap, gap + Grid.RATE);
    }
    return new MemberWindow(start, channels, usable, Map.of(), last);
  }

  private static double total(List<PairMetric> metrics, PairWindow pair) {
    double sum = 0;
    for (PairMetric metric : metrics) {
      Estimate estimate = metric.estimate(pair);
      if (estimate.quality() == Quality.BAD) {
        throw new IllegalStateException(metric.info().name() + " gave up, which takes no time");
      }
      sum += estimate.value();
    }
    return sum;
  }
}

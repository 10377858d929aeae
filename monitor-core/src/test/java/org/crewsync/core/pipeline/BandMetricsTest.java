package org.crewsync.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.crewsync.core.metric.AnalysisSettings;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;

class BandMetricsTest {
  private static final String SEVEN = "coh,imcoh,envcorr,powcorr,plv,ccorr,accorr";

  private static Crews crew(Map<String, ?> analysis) {
    return new Crews(Crews.plan(2, Map.of("analysis", analysis)));
  }

  /** For {@link #following}, which gating would take for one head on two seats. */
  private static Crews ungated(Map<String, ?> analysis) {
    return new Crews(
        Crews.plan(2, Map.of("analysis", analysis, "quality", Map.of("enabled", "false"))));
  }

  private static SummaryStatistics over(Crews crew, String metric, String band, Field field) {
    SummaryStatistics all = new SummaryStatistics();
    crew.updates.forEach(
        update ->
            update
                .reading(new Series(metric, Scope.CREW, band, ""))
                .ifPresent(reading -> field.of(reading).ifPresent(all::addValue)));
    return all;
  }

  /** The second member gets the first's signal, late by so many samples, over a little noise. */
  private static double[][][] following(int samples) {
    double[][][] signals = Crews.noise(2, 120, 1);
    for (int c = 0; c < 2; c++) {
      for (int i = samples; i < signals[0][c].length; i++) {
        signals[1][c][i] = signals[0][c][i - samples] + 0.1 * signals[1][c][i];
      }
    }
    return signals;
  }

  private static double[][][] withSine(
      double[][][] signals, int channel, double hz, double microvolts) {
    for (double[][] member : signals) {
      Arrays.setAll(
          member[channel],
          i -> member[channel][i] + microvolts * Math.sin(2 * Math.PI * hz * i / Grid.RATE));
    }
    return signals;
  }

  @Test
  void eachTellsPlantedCouplingFromNone() {
    Crews coupled = ungated(Map.of("metrics", SEVEN)).run(following(3));
    Crews strangers = crew(Map.of("metrics", SEVEN)).run(Crews.noise(2, 800, 2));

    for (String metric : SEVEN.split(",", -1)) {
      assertThat(over(coupled, metric, "alpha", Field.Z).getMean()).as(metric).isGreaterThan(3);
      for (String band : List.of("theta", "alpha", "beta")) {
        SummaryStatistics chance = over(strangers, metric, band, Field.Z);
        assertThat(chance.getN()).isEqualTo(200);
        assertThat(chance.getMean()).as(metric + band).isCloseTo(0, within(0.25));
        assertThat(chance.getStandardDeviation()).as(metric + band).isBetween(0.85, 1.3);
      }
    }
  }

  @Test
  void aSteadyRhythmOfOneFrequencyLocksButIsNotAboveChance() {
    double[][][] signals = withSine(withSine(Crews.noise(2, 400, 3), 0, 10.1, 20), 1, 10.1, 20);

    Crews crew = crew(Map.of("metrics", "plv")).run(signals);

    assertThat(over(crew, "plv", "alpha", Field.VALUE).getMean()).isGreaterThan(0.95);
    assertThat(over(crew, "plv", "alpha", Field.Z).getMean()).isCloseTo(0, within(0.6));
  }

  @Test
  void aLagFindsAMemberWhoFollowsAndNotOneWhoLeads() {
    ToDoubleFunction<String> locking =
        lag ->
            over(
                    ungated(Map.of("metrics", "plv", "synchrony", Map.of("lag-ms", lag)))
                        .run(following(128)),
                    "plv",
                    "beta",
                    Field.VALUE)
                .getMean();

    assertThat(locking.applyAsDouble("500")).isGreaterThan(0.95);
    assertThat(locking.applyAsDouble("0")).isLessThan(0.2);
    assertThat(locking.applyAsDouble("-500")).isLessThan(0.2);
  }

  @Test
  void allToAllFindsCouplingBetweenDifferentChannels() {
    double[][][] crossed = following(0);
    Collections.reverse(Arrays.asList(crossed[1]));
    ToDoubleFunction<String> coherence =
        pairing ->
            over(
                    crew(Map.of("metrics", "coh", "synchrony", Map.of("pairing", pairing)))
                        .run(crossed),
                    "coh",
                    "beta",
                    Field.VALUE)
                .getMean();

    double oneToOne = coherence.applyAsDouble("one-to-one");
    assertThat(oneToOne).isLessThan(0.2);
    assertThat(coherence.applyAsDouble("all-to-all")).isCloseTo((1 + oneToOne) / 2, within(0.01));
  }

  @Test
  void aBandReadsItsOwnChannelsAndOnlyTheirFaultsSpoilIt() {
    double[][][] shared = following(0);
    double[][][] signals = Crews.noise(2, 120, 4);
    for (int m = 0; m < 2; m++) {
      signals[m] = new double[][] {signals[m][0], new double[shared[m][0].length], shared[m][0]};
    }
    List<Map<String, String>> bands =
        List.of(
            Map.of("name", "mu", "low-hz", "9", "high-hz", "13", "channels", "Oz"),
            Map.of("name", "front", "low-hz", "9", "high-hz", "13"));

    Crews crew =
        crew(Map.of("metrics", "coh", "synchrony", Map.of("bands", bands)))
            .open("Fp1", "Fp2", "Oz")
            .play(signals, 64)
            .finish();

    assertThat(over(crew, "coh", "mu", Field.VALUE).getMin()).isGreaterThan(0.95);
    assertThat(over(crew, "coh", "front", Field.VALUE).getN()).isZero();
  }

  @Test
  void signedMetricsHaveAZAndNoIndexAndUpdatesCanComeFourTimesASecond() {
    Crews crew =
        crew(Map.of("metrics", SEVEN, "hop", "0.25s"))
            .follow("baseline=6,task")
            .run(Crews.noise(2, 8, 5));

    assertThat(crew.updates)
        .hasSize(32)
        .filteredOn(update -> !update.readings().isEmpty())
        .hasSize(21);
    assertThat(crew.at(8).readings())
        .allMatch(reading -> reading.z().isPresent())
        .filteredOn(reading -> reading.index().isEmpty())
        .extracting(reading -> reading.series().metric())
        .containsOnly("envcorr", "powcorr", "ccorr");
  }

  @Test
  void aWindowOfTooFewCyclesIsWarnedOf() {
    AnalysisSettings settings =
        Crews.plan(
                2,
                Map.of("analysis", Map.of("metrics", "plv", "synchrony", Map.of("window", "1s"))))
            .settings()
            .analysis();

    assertThat(settings.warnings())
        .singleElement()
        .asString()
        .contains("4.0 cycles of the band theta");
  }

  @Test
  void aSinesPowerIsHalfItsAmplitudeSquared() {
    double[][][] signals = new double[2][2][32 * Grid.RATE];
    for (int c = 0; c < 2; c++) {
      withSine(withSine(withSine(signals, c, 6, 6), c, 10.2, 10), c, 20, 4);
    }
    for (int c = 0; c < 2; c++) {
      double[] first = signals[0][c];
      Arrays.setAll(signals[1][c], i -> 2 * first[first.length - 1 - i]);
    }

    Crews crew = crew(Map.of("metrics", "power,fatigue")).run(signals);

    assertThat(
            crew.at(32)
                .reading(new Series("power", Scope.parse("a"), "alpha", ""))
                .orElseThrow()
                .value()
                .orElseThrow())
        .isCloseTo(50, withinPercentage(1));
    assertThat(over(crew, "power", "alpha", Field.VALUE).getMean())
        .isCloseTo((50 + 200) / 2.0, withinPercentage(1));
    assertThat(crew.reading(32, "fatigue", "b").value().orElseThrow())
        .isCloseTo((18 + 50) / 8.0, withinPercentage(1));
  }

  @Test
  void theBandBispectrumEqualsAPlainTransformForEveryCombinationOfChannels() {
    double[][][] signals = Crews.noise(2, 4, 6);
    Map<String, ?> settings =
        Map.of(
            "analysis",
            Map.of("metrics", "band_bispectrum", "channels", "C3,C4"),
            "filter",
            Map.of("enabled", "false"));

    Update update =
        new Crews(Crews.plan(2, settings))
            .open("EEG C3", "EEG C4")
            .play(signals, 64)
            .finish()
            .at(4);

    ToDoubleFunction<String> alpha =
        channels ->
            update
                .reading(new Series("band_bispectrum", Scope.parse("a+b"), "alpha", channels))
                .orElseThrow()
                .value()
                .orElseThrow();
    double expected = 0;
    for (int bin = 32; bin < 52; bin++) {
      double[] a = transform(signals[0][0], bin);
      double[] b = transform(signals[1][1], bin);
      expected +=
          Math.log(
                  Math.hypot(a[0], a[1])
                      * Math.hypot(b[0], b[1])
                      * Math.hypot(a[0] + b[0], a[1] + b[1]))
              / 20;
    }
    assertThat(alpha.applyAsDouble("C3-C4")).isCloseTo(expected, within(1e-9));
    assertThat(alpha.applyAsDouble(""))
        .isCloseTo(
            Stream.of("C3-C3", "C3-C4", "C4-C3", "C4-C4").mapToDouble(alpha).sum() / 4,
            within(1e-9));
  }

  private static double[] transform(double[] signal, int bin) {
    double[] sum = new double[2];
    for (int i = 0; i < signal.length; i++) {
      sum[0] += signal[i] * Math.cos(2 * Math.PI * bin * i / signal.length);
      sum[1] -= signal[i] * Math.sin(2 * Math.PI * bin * i / signal.length);
    }
    return sum;
  }
}

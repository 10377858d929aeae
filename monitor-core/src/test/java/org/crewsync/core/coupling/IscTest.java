package org.crewsync.core.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.crewsync.core.pipeline.Crews;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IscTest {
  static Crews crew(int members, Map<String, ?> isc) {
    return new Crews(Crews.plan(members, Map.of("analysis", Map.of("metrics", "isc", "isc", isc))));
  }

  static Crews run(double[][][] signals) {
    return crew(signals.length, Map.of()).follow("task").run(signals);
  }

  static double[][][] coupled(int members, int seconds, double correlation) {
    return Signals.addToAll(
        Crews.noise(members, seconds, 1),
        Signals.slow(seconds, 2),
        Signals.sizeFor(correlation),
        0,
        seconds);
  }

  static CouplingStatus status(Crews crew) {
    return crew.pipeline.coupling().orElseThrow().status();
  }

  private static double z(Crews crew, int seconds, String scope) {
    return crew.reading(seconds, "isc", scope).z().orElseThrow();
  }

  private static SummaryStatistics blockScores(Crews crew, String scope) {
    SummaryStatistics scores = new SummaryStatistics();
    crew.updates.forEach(
        update ->
            update
                .reading(new Series(Isc.BLOCK, Scope.parse(scope)))
                .ifPresent(block -> block.z().ifPresent(scores::addValue)));
    return scores;
  }

  private static double share(Crews crew, String band, String place) {
    Series part = new Series(Isc.PART, Scope.CREW, band, place);
    return crew.updates.stream()
            .flatMap(update -> update.reading(part).stream())
            .mapToDouble(reading -> reading.value().orElse(0))
            .sum()
        / blockScores(crew, "crew").getSum();
  }

  /** The phases of Gaussians correlate at πρ/4 · ₂F₁(½, ½; 2; ρ²). */
  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.4})
  void theValueIsThatOfGaussianPhases(double rho) {
    double expected = Math.PI * rho / 4 * (1 + rho * rho / 8 + 3 * Math.pow(rho, 4) / 64);

    Reading reading = run(coupled(2, 300, rho)).reading(300, "isc", "a+b");

    assertThat(reading.value().orElseThrow()).isCloseTo(expected, within(0.02));
    assertThat(reading.quality()).isEqualTo(Quality.GOOD);
  }

  @Test
  void gainChangesNothing() {
    double[][][] scaled = coupled(2, 60, 0.2);
    Arrays.setAll(scaled[0][0], i -> 5 * scaled[0][0][i]);
    Arrays.setAll(scaled[1][1], i -> 0.2 * scaled[1][1][i]);

    assertThat(z(run(scaled), 60, "crew"))
        .isCloseTo(z(run(coupled(2, 60, 0.2)), 60, "crew"), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"12, 1", "0, -1", "20, -1"})
  void aLagAndAPolarityAreLearnt(int lagSamples, int polarity) {
    double[][][] signals = Crews.noise(2, 200, 1);
    double[] shared = Signals.slow(200, 2);
    for (int c = 0; c < 2; c++) {
      Signals.add(signals[0][c], shared, Signals.sizeFor(0.2));
      Signals.add(
          signals[1][c], Signals.delayed(shared, lagSamples), polarity * Signals.sizeFor(0.2));
    }

    assertThat(z(run(signals), 200, "crew"))
        .isGreaterThan(0.7 * z(run(coupled(2, 200, 0.2)), 200, "crew"));
  }

  @Test
  void aMembersScoresAreStandardNormalThoughTheOthersAreCoupled() {
    double[][][] signals = coupled(4, 2400, 0.7);
    signals[3] = Crews.noise(1, 2400, 9)[0];

    Crews crew = run(signals);

    for (String scope : List.of("d", "a+d")) {
      assertThat(blockScores(crew, scope).getMean()).isCloseTo(0, within(0.12));
      assertThat(blockScores(crew, scope).getStandardDeviation()).isCloseTo(1, within(0.09));
    }
    assertThat(status(crew).verdict(new Scope.Member("d"))).isEqualTo(CouplingVerdict.NOT_SHOWN);
    assertThat(status(crew).verdict(new Scope.Member("a"))).isEqualTo(CouplingVerdict.COUPLED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 30})
  void steadyLinesAreNeitherCouplingNorInterference(double microvolts) {
    double[][][] signals = Crews.noise(3, 600, 4);
    for (double hz : new double[] {10.3, 16, 256 / 12.0, 256 / 6.0, 256 / 3.0}) {
      double[] line = new double[600 * Grid.RATE];
      Arrays.setAll(line, i -> Math.sin(2 * Math.PI * hz * i / Grid.RATE));
      Signals.addToAll(signals, line, microvolts, 100, 600);
    }

    Crews crew = run(signals);

    assertThat(z(crew, 600, "crew")).isBetween(-3.0, 3.0);
    assertThat(status(crew).verdict(Scope.CREW)).isEqualTo(CouplingVerdict.NOT_SHOWN);
    assertThat(crew.updates.subList(7, 150))
        .allMatch(
            update ->
                update.reading(new Series("isc", Scope.CREW)).orElseThrow().quality()
                    == Quality.GOOD);
  }

  @Test
  void aDeadChannelCostsTheOtherNothing() {
    double[][][] signals = coupled(2, 120, 0.2);
    Arrays.fill(signals[0][0], 7);
    Crews alone = crew(2, Map.of("channels", "Fp2")).run(coupled(2, 120, 0.2));

    Crews crew = run(signals);

    assertThat(crew.reading(120, "isc", "crew").quality()).isEqualTo(Quality.GOOD);
    assertThat(z(crew, 120, "crew")).isCloseTo(z(alone, 120, "crew"), within(0.3)).isGreaterThan(6);
  }

  @Test
  void sitesAreMatchedByNameAndThePartsShowWhichCarry() {
    double[][][] signals = Crews.noise(2, 200, 1);
    double[] shared = Signals.band(200, 3.5, 6.5, 2);
    Signals.add(signals[0][1], shared, 1);
    Signals.add(signals[1][0], shared, 1);
    Crews crew = crew(2, Map.of());
    open(crew, "a", "Fz", "T5");
    open(crew, "b", "EEG P7-Ref", "FZ");

    crew.play(signals, 64).finish();

    assertThat(z(crew, 200, "crew")).isGreaterThan(8);
    assertThat(share(crew, "", "back")).isCloseTo(1, within(0.1));
    assertThat(share(crew, "", "front")).isCloseTo(0, within(0.1));
    assertThat(share(crew, "theta", "")).isGreaterThan(0.8);
    assertThat(share(crew, "blinks", "")).isCloseTo(0, within(0.05));
  }

  @Test
  void blinkingTogetherIsShownAsThat() {
    double[] blinks = new double[200 * Grid.RATE];
    Random random = new Random(3);
    for (int at = 1500; at < blinks.length - 100; at += 500 + random.nextInt(600)) {
      for (int i = 0; i < 90; i++) {
        blinks[at + i] = 120 * Math.pow(Math.sin(Math.PI * i / 90), 2);
      }
    }

    Crews crew = run(Signals.addToAll(Crews.noise(2, 200, 1), blinks, 1, 0, 200));

    assertThat(z(crew, 200, "crew")).isGreaterThan(5);
    assertThat(share(crew, "blinks", "")).isGreaterThan(0.7);
  }

  @Test
  void headsetsWithNoSiteInCommonHaveNoValue() {
    Crews crew = crew(2, Map.of());
    open(crew, "a", "Fp1", "Fp2");
    open(crew, "b", "AF7", "AF8");

    crew.play(coupled(2, 40, 0.5), 64).finish();

    assertThat(crew.reading(40, "isc", "crew").quality()).isEqualTo(Quality.BAD);
    assertThat(status(crew).sharesSites()).isFalse();
  }

  @Test
  void theWindowSumsItsBlocksAtAnyHop() {
    Map<String, ?> analysis = Map.of("metrics", "isc", "hop", "1s", "isc", Map.of("window", "60s"));
    Crews crew = new Crews(Crews.plan(2, Map.of("analysis", analysis))).run(coupled(2, 120, 0.1));

    for (int end : new int[] {32, 120}) {
      BlockTotal total = new BlockTotal();
      for (int second = Math.max(4, end - 56); second <= end; second++) {
        total.add(crew.reading(second, Isc.BLOCK, "crew"));
      }
      assertThat(total.blocks()).isEqualTo(Math.min(15, end / 4));
      assertThat(z(crew, end, "crew")).isCloseTo(total.z().orElseThrow(), within(1e-9));
    }
  }

  @Test
  void aSilentMemberSoonHasNoValueThoughTheWindowHoldsEarlierSignal() {
    double[][][] signals = coupled(3, 100, 0.3);
    signals[2] =
        Arrays.stream(signals[2])
            .map(c -> Arrays.copyOf(c, 60 * Grid.RATE))
            .toArray(double[][]::new);

    Crews crew = run(signals);

    assertThat(crew.reading(84, "isc", "a+c").quality()).isEqualTo(Quality.BAD);
    assertThat(crew.reading(100, "isc", "a+b").quality()).isEqualTo(Quality.GOOD);
    assertThat(crew.reading(100, "isc", "crew").quality()).isEqualTo(Quality.UNCERTAIN);
  }

  @ParameterizedTest
  @CsvSource({"0, true", "90, false"})
  void couplingInTheBaselineIsFlaggedAsTheRigs(int from, boolean flagged) {
    double[][][] signals =
        Signals.addToAll(Crews.noise(2, 140, 1), Signals.slow(140, 2), 0.6, from, 140);

    Crews crew = crew(2, Map.of()).follow("baseline=90,task").run(signals);

    assertThat(status(crew).coupledAtRest()).isEqualTo(flagged);
    assertThat(
            crew.events(CrewEvent.Kind.BASELINE).stream()
                .anyMatch(event -> event.comment().contains("rig")))
        .isEqualTo(flagged);
    assertThat(crew.reading(140, "isc", "crew").quality())
        .isEqualTo(flagged ? Quality.UNCERTAIN : Quality.GOOD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"31s", "61m"})
  void theWindowHasLimits(String window) {
    assertThatThrownBy(() -> crew(2, Map.of("window", window)))
        .hasMessageContaining("from 32 s to 60 min");
  }

  private static void open(Crews crew, String member, String... labels) {
    crew.pipeline.accept(
        member, new SourceEvent.Opened(new StreamInfo(member, List.of(labels), Grid.RATE)));
  }
}

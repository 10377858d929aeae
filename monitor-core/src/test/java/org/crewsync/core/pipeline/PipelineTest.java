package org.crewsync.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crewsync.core.InputException;
import org.crewsync.core.metric.Estimate;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.metric.PairMetric;
import org.crewsync.core.metric.PairWindow;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {

  @ParameterizedTest
  @ValueSource(ints = {2, 10})
  void membersAndCrewAreMeansOfTheirPairs(int members) {
    CrewPlan plan = Crews.plan(members, Map.of());
    Update update = new Crews(plan).run(Crews.noise(members, 32, 1)).at(32);

    assertThat(update.readings())
        .extracting(Reading::series)
        .containsExactlyElementsOf(plan.series());
    for (Reading whole : update.readings()) {
      List<String> named = whole.series().scope().members();
      List<Reading> parts =
          update.readings().stream()
              .filter(part -> part.series().metric().equals(whole.series().metric()))
              .filter(
                  part ->
                      part.series().scope().members().size() == 2
                          && part.series().scope().members().containsAll(named))
              .toList();
      // IscTest and WorkloadTest have those two, whose members are not made of pairs so simply.
      if (named.size() < 2 && !whole.series().metric().matches("isc.*|workload")) {
        assertThat(whole.value().orElseThrow())
            .isCloseTo(
                parts.stream()
                    .mapToDouble(part -> part.value().orElseThrow())
                    .average()
                    .orElseThrow(),
                within(1e-12));
        assertThat(whole.z().orElse(0))
            .isCloseTo(
                parts.stream().mapToDouble(part -> part.z().orElse(0)).sum()
                    / Math.sqrt(parts.size()),
                within(1e-12));
      }
    }
  }

  @Property(seed = "2", tries = 8)
  void readingsDoNotDependOnHowTheSignalIsCut(@ForAll @IntRange(min = 1, max = 300) int block) {
    double[][][] signals = Crews.noise(2, 40, 2);
    Arrays.fill(signals[0][0], 9000, 9100, 0);

    Crews cut = Crews.of(2).open("Fp1", "Fp2").play(signals, block).finish();

    assertThat(cut.at(36).readings()).isEqualTo(Crews.of(2).run(signals).at(36).readings());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void valuesThatWouldOverflowTheFiltersCountAsMissing(boolean gating) {
    double[][][] signals = Crews.noise(2, 48, 9);
    signals[0][1][1000] = Double.MAX_VALUE;
    signals[0][1][1001] = 1e300;

    Crews crew =
        new Crews(Crews.plan(2, Map.of("quality", Map.of("enabled", gating)))).run(signals);

    assertThat(crew.at(48).readings()).extracting(Reading::quality).containsOnly(Quality.GOOD);
    assertThat(crew.reading(48, "bispectrum", "a+b").value().orElseThrow()).isBetween(6.0, 9.0);
  }

  @Test
  void reusingOverlapBetweenWindowsChangesNothing() {
    double[][][] signals = Crews.noise(2, 100, 3);

    Crews often = new Crews(Crews.plan(2, Map.of("analysis", Map.of("hop", "1.25s")))).run(signals);

    for (Reading reading : Crews.of(2).run(signals).at(100).readings()) {
      assertThat(often.at(100).reading(reading.series()).orElseThrow().value().orElseThrow())
          .isCloseTo(reading.value().orElseThrow(), withinPercentage(1e-4));
    }
  }

  @Test
  void aSilentMemberHoldsTheOthersUpForTwoSecondsAtMost() {
    double[][][] signals = Crews.noise(3, 42, 4);
    signals[2] = Crews.noise(1, 20, 5)[0];

    Crews crew = Crews.of(3).open("Fp1", "Fp2").play(signals, 16);

    assertThat(crew.reading(40, "mi", "a+b").quality()).isEqualTo(Quality.GOOD);
    assertThat(crew.reading(40, "mi", "a+c").quality()).isEqualTo(Quality.BAD);
    assertThat(crew.at(40).members().get(2).silence())
        .isBetween(Duration.ofSeconds(20), Duration.ofSeconds(21));
  }

  @Test
  void reReferencingRemovesWhatTheReferenceCarries() {
    double[][][] clean = Crews.noise(2, 32, 6);
    double[][] ears = Crews.noise(1, 32, 7)[0];
    double[][][] recorded = new double[2][][];
    for (int m = 0; m < 2; m++) {
      recorded[m] = new double[][] {ears[0], clean[m][0].clone(), clean[m][1].clone(), ears[1]};
      for (int i = 0; i < ears[0].length; i++) {
        recorded[m][1][i] += (ears[0][i] + ears[1][i]) / 2;
        recorded[m][2][i] += (ears[0][i] + ears[1][i]) / 2;
      }
    }

    Crews linked =
        new Crews(Crews.plan(2, Map.of("analysis", Map.of("reference", "a1, a2"))))
            .open("A1", "C3", "C4", "A2")
            .play(recorded, 64)
            .finish();

    assertThat(linked.reading(32, "mi", "crew").value().orElseThrow())
        .isCloseTo(
            Crews.of(2).run(clean).reading(32, "mi", "crew").value().orElseThrow(),
            withinPercentage(1e-6));
  }

  @Test
  void aliasesRenameChannelsAndTheStatusShowsWhatWasPaired() {
    Seat muse =
        new Seat(
            "a",
            "a",
            List.of("AF7", "AF8"),
            List.of(),
            Map.of("Fp1", "AF7", "Fp2", "AF8"),
            Duration.ZERO);
    Crews crew =
        new Crews(
            new CrewPlan(
                "unit",
                List.of(muse, Seat.of("b")),
                Settings.defaults(PipelineSettings.class),
                false));

    crew.run(Crews.noise(2, 4, 8));

    assertThat(crew.at(4).members())
        .flatExtracting(MemberStatus::channels)
        .extracting(ChannelStatus::label)
        .containsExactly("AF7", "AF8", "Fp1", "Fp2");
  }

  @Test
  void aMetricThatThrowsHasNoValueAndTheOthersGoOn() {
    CrewPlan plan = Crews.plan(2, Map.of("analysis", Map.of("metrics", "bispectrum,mi")));
    List<Metric> metrics = plan.createMetrics();
    PairMetric broken =
        new PairMetric() {
          @Override
          public MetricInfo info() {
            return metrics.get(0).info();
          }

          @Override
          public Estimate estimate(PairWindow window) {
            throw new ArithmeticException("planted");
          }
        };

    Crews crew = new Crews(plan, List.of(broken, metrics.get(1)));
    List<String> faulty = new ArrayList<>();
    crew.onFault = (metric, fault) -> faulty.add(metric);
    crew.run(Crews.noise(2, 32, 11));

    assertThat(faulty).containsExactly("bispectrum");
    assertThat(crew.reading(32, "bispectrum", "crew").quality()).isEqualTo(Quality.BAD);
    assertThat(crew.reading(32, "mi", "crew").quality()).isEqualTo(Quality.GOOD);
  }

  @Test
  void aMissingChannelIsNamed() {
    Crews crew = new Crews(Crews.plan(2, Map.of("analysis", Map.of("channels", "Cz"))));

    assertThatThrownBy(() -> crew.open("Fp1", "Fp2"))
        .isInstanceOf(InputException.class)
        .hasMessage("a (a): no channel 'Cz' among Fp1, Fp2");
  }

  @Test
  void aPausedMembersSignalGoesNowhere() {
    List<Double> seen = new ArrayList<>();
    Crews crew = Crews.of(3).open("Fp1", "Fp2").play(Crews.noise(3, 32, 9), 64);
    crew.onSignal =
        (member, step) ->
            Arrays.stream(step[0]).filter(unused -> member.equals("b")).forEach(seen::add);

    crew.pipeline.setPaused("b", true);
    crew.play(Crews.noise(3, 4, 10), 64).finish();

    assertThat(seen).isNotEmpty().allMatch(value -> value.isNaN());
    assertThat(crew.reading(36, "mi", "a+b").quality()).isEqualTo(Quality.BAD);
    assertThat(crew.reading(36, "mi", "a+c").quality()).isEqualTo(Quality.GOOD);
  }
}

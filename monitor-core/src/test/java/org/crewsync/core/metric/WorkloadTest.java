package org.crewsync.core.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.crewsync.core.pipeline.Crews;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Quality;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadTest {
  private static Crews crew() {
    return new Crews(Crews.plan(2, Map.of("analysis", Map.of("metrics", "workload"))))
        .follow("baseline=64,task");
  }

  /**
   * Theta on the second channel and alpha on the first, each member at frequencies of their own.
   */
  private static double[][][] rhythms(double thetaOfFirstAtWork) {
    double[][][] signals = Crews.noise(2, 100, 1);
    for (int m = 0; m < 2; m++) {
      for (int i = 0; i < 100 * Grid.RATE; i++) {
        double theta = m == 0 && i >= 64 * Grid.RATE ? thetaOfFirstAtWork : 10;
        signals[m][1][i] =
            signals[m][1][i] / 20 + theta * Math.sin(2 * Math.PI * (5.5 + m) * i / Grid.RATE);
        signals[m][0][i] =
            signals[m][0][i] / 20 + 20 * Math.sin(2 * Math.PI * (10 + m) * i / Grid.RATE);
      }
    }
    return signals;
  }

  @Test
  void itIsFrontalThetaOverParietalAlphaAgainstTheSeatsOwnBaseline() {
    Crews crew = crew().open("Pz", "Fz").play(rhythms(20), 64).finish();

    assertThat(crew.reading(60, "workload", "a").value().orElseThrow())
        .isCloseTo(0.25, withinPercentage(2));
    assertThat(crew.reading(100, "workload", "a").index().orElseThrow())
        .isCloseTo(4, withinPercentage(2));
    assertThat(crew.reading(100, "workload", "b").index().orElseThrow())
        .isCloseTo(1, withinPercentage(2));
    assertThat(crew.reading(100, "workload", "crew").index().orElseThrow())
        .isCloseTo(2.5, withinPercentage(2));
    assertThat(crew.events(CrewEvent.Kind.SITES))
        .extracting(CrewEvent::comment)
        .containsOnly("theta at Fz over alpha at Pz");
  }

  @Test
  void aBlinkNowAndThenHardlyMovesIt() {
    double[][][] signals = rhythms(10);
    for (int at = 70 * Grid.RATE; at < 98 * Grid.RATE; at += 6 * Grid.RATE) {
      for (int i = 0; i < 70; i++) {
        signals[0][1][at + i] += 200 * Math.pow(Math.sin(Math.PI * i / 70), 2);
      }
    }

    Crews crew = crew().open("Pz", "Fz").play(signals, 64).finish();

    assertThat(crew.reading(100, "workload", "a").index().orElseThrow())
        .isCloseTo(1, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({
    "TP9 AF7 AF8 TP10, theta at AF7 and AF8 over alpha at TP9 and TP10",
    "Fp1 Fp2 C3 C4 P7 P8 O1 O2, theta at Fp1 and Fp2 over alpha at O1 and O2",
    "CP3 C3 F5 PO3 PO4 F6 C4 CP4, theta at F5 and F6 over alpha at PO3 and PO4",
    "Fp1 F3 F4 T5 P3 Cz, theta at F3 and F4 over alpha at P3"
  })
  void theNearestSitesStandIn(String labels, String words) {
    assertThat(Workload.describeSites(Arrays.asList(labels.split(" ")))).isEqualTo(words);
  }

  @Test
  void channelsThatNameNoSiteGiveNoValueAndFailNoBaseline() {
    Crews crew = new Crews(Crews.plan(2, Map.of())).follow("baseline=64,task").open("1", "2");

    crew.play(Crews.noise(2, 68, 1), 64).finish();

    assertThat(crew.reading(68, "workload", "a").quality()).isEqualTo(Quality.BAD);
    assertThat(crew.events(CrewEvent.Kind.BASELINE))
        .extracting(CrewEvent::state)
        .isEqualTo(List.of("captured"));
  }
}

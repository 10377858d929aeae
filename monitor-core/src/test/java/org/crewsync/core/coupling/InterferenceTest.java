package org.crewsync.core.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import org.crewsync.core.pipeline.Crews;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.signal.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pickup of other shapes than the simulator's, on which the detector was tuned. */
class InterferenceTest {
  private static final int SECONDS = 360;

  private static double[] pulses(IntSupplier gaps, int length, IntToDoubleFunction shape) {
    double[] signal = new double[SECONDS * Grid.RATE];
    for (int at = 0; at < signal.length - length; at += gaps.getAsInt()) {
      for (int i = 0; i < length; i++) {
        signal[at + i] += shape.applyAsDouble(i);
      }
    }
    return signal;
  }

  private static double[] pickup(String kind) {
    Random random = new Random(7);
    IntSupplier uneven = () -> 30 + random.nextInt(150);
    return switch (kind) {
      case "needles" -> pulses(uneven, 1, i -> 60);
      case "steps" -> pulses(uneven, 4, i -> 30);
      case "each second" -> pulses(() -> 256, 3, i -> 60);
      case "twice a second" -> pulses(() -> 128, 1, i -> 150);
      case "ringing" ->
          pulses(uneven, 60, i -> 30 * Math.exp(-i / 10.0) * Math.cos(2 * Math.PI * 35 * i / 256));
      case "slow ringing" ->
          pulses(uneven, 60, i -> 30 * Math.exp(-i / 8.0) * Math.sin(2 * Math.PI * 22 * i / 256));
      case "reference" ->
          Arrays.stream(Signals.band(SECONDS, 0, 45, 8)).map(x -> 0.6 * x).toArray();
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private static double[][][] part(double[][][] signals, int from, int to) {
    return Arrays.stream(signals)
        .map(
            member ->
                Arrays.stream(member)
                    .map(c -> Arrays.copyOfRange(c, from * Grid.RATE, to * Grid.RATE))
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "needles, 1, 0",
    "needles, -1, 2",
    "steps, 1, 0",
    "steps, -1, 3",
    "each second, 1, 0",
    "twice a second, -1, 0",
    "ringing, -1, 0",
    "slow ringing, 1, 1",
    "reference, 1, 0",
    "reference, -1, 1"
  })
  void pickupIsFoundWithinAMinuteAndNeverShowsCoupling(String kind, int polarity, int lag) {
    double[][][] signals = Crews.noise(3, SECONDS, 1);
    for (int c = 0; c < 2; c++) {
      Signals.add(signals[0][c], pickup(kind), 1, 60, 200);
      Signals.add(signals[2][c], Signals.delayed(pickup(kind), lag), polarity, 60, 200);
    }
    Crews crew = IscTest.crew(3, Map.of()).follow("task").open("Fp1", "Fp2");

    for (int end = 20; end <= SECONDS; end += 20) {
      CouplingStatus status = IscTest.status(crew.play(part(signals, end - 20, end), 64));

      assertThat(status.verdicts().values()).containsOnly(CouplingVerdict.NOT_SHOWN);
      if (end >= 120 && end <= 200) {
        assertThat(status.pickedUpBy()).as("at %s s", end).containsExactly("a", "c");
      } else if (end <= 60 || end == SECONDS) {
        assertThat(status.pickedUpBy()).as("at %s s", end).isEmpty();
      }
    }
    assertThat(crew.reading(196, "isc", "crew").quality()).isEqualTo(Quality.UNCERTAIN);
    assertThat(crew.reading(356, "isc", "a+c").z().orElseThrow()).isBetween(-3.0, 3.0);
  }

  @Test
  void aLossIsNotJudgedWhilePickupStandsButIsAfterIt() {
    double[][][] signals =
        Signals.addToAll(Crews.noise(2, SECONDS, 1), Signals.slow(SECONDS, 2), 0.8, 0, 130);
    Signals.addToAll(signals, pickup("ringing"), 1, 120, 220);
    Crews crew = IscTest.crew(2, Map.of()).follow("task").open("Fp1", "Fp2");

    assertThat(IscTest.status(crew.play(part(signals, 0, 220), 64)).verdict(Scope.CREW))
        .isEqualTo(CouplingVerdict.COUPLED);
    assertThat(IscTest.status(crew.play(part(signals, 220, SECONDS), 64)).verdict(Scope.CREW))
        .isEqualTo(CouplingVerdict.LOST);
  }

  @Test
  void meanwhileEveryMeasureOfTwoPeopleIsUncertainAndNoBlockCanBeSummed() {
    Crews crew =
        Crews.of(2)
            .run(
                part(
                    Signals.addToAll(Crews.noise(2, SECONDS, 1), pickup("ringing"), 1, 0, 60),
                    0,
                    60));

    for (Reading reading : crew.at(60).readings()) {
      Quality expected =
          switch (reading.series().metric()) {
            case "workload" -> Quality.GOOD;
            case Isc.BLOCK, Isc.PART -> Quality.BAD;
            default -> Quality.UNCERTAIN;
          };
      assertThat(reading.quality()).as(reading.series().path()).isEqualTo(expected);
    }
  }
}

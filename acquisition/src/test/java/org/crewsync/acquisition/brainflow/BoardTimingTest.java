package org.crewsync.acquisition.brainflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoardTimingTest {

  @ParameterizedTest
  @ValueSource(doubles = {3600, -3600, 1, -1, 0.2, -0.2, 0})
  void aWallClockStepInsideABatchDoesNotShow(double step) {
    WallStamps stamps = new WallStamps();
    DoubleUnaryOperator wall = host -> 1.7e9 + host + (host > 1.0101 ? step : 0);
    for (int first = 0; first < 500; first += 5) {
      double[] truth = IntStream.range(first, first + 5).mapToDouble(n -> n / 250.0).toArray();
      double now = truth[4] + 0.003;

      assertThat(
              stamps.toHost(Arrays.stream(truth).map(wall).toArray(), wall.applyAsDouble(now), now))
          .containsExactly(truth, within(1e-6));
    }
  }

  @Test
  void stampsSmearedAcrossAStepOrOffTheClockStayNearTheirArrival() {
    WallStamps stamps = new WallStamps();
    stamps.toHost(new double[] {1000}, 1000, 0);

    assertThat(Arrays.stream(stamps.toHost(new double[] {1020, 1040, 1060.05}, 1060.05, 0.05)))
        .allMatch(time -> time >= 0 && time <= 0.05);
    assertThat(stamps.toHost(new double[] {Double.NaN, 0}, 1062, 2)).containsExactly(2, 2);
  }

  @Test
  void aGanglionsSamplesAreNumberedThroughWrapsAndLosses() throws IOException {
    Board ganglion = new Board("GANGLION_NATIVE_BOARD", 46);

    assertThat(new PacketCounts(ganglion).read(new double[] {200, 200, 0, 101, 101, 103, 103}))
        .containsExactly(0, 1, 2, 3, 4, 7, 8);
    assertThat(new PacketCounts(ganglion).read(new double[] {99, 99, 0, 0, 2, 2}))
        .containsExactly(0, 1, 2, 3, 6, 7);
  }

  @Test
  void aUnicornRestartsBeforeItsCounterLosesPrecision() {
    PacketCounts counts = new PacketCounts(new Board("UNICORN_BOARD", 8));

    assertThatThrownBy(() -> counts.read(new double[] {16_777_215, 16_777_216}))
        .hasMessageContaining("counter is full");
  }

  @Test
  void thePauseDoublesUpToALimitAndAGoodRunResetsIt() {
    BackOff backOff = new BackOff();

    assertThat(Stream.of(0, 0, 1, 0, 0, 0, 0, 0, 60).map(run -> backOff.after(run).toMillis()))
        .containsExactly(500L, 1000L, 2000L, 4000L, 8000L, 16_000L, 30_000L, 30_000L, 500L);
  }

  @Property(seed = "4")
  void aMutatedMessageIsReadOrRefused(@ForAll long seed) throws IOException {
    ByteArrayOutputStream clean = new ByteArrayOutputStream();
    BoardMessages.write(
        new DataOutputStream(clean), new BoardMessages.Described(Map.of("num_rows", "2.0")));
    BoardMessages.write(
        new DataOutputStream(clean), new BoardMessages.Rows(new double[2][2], 1, 2));
    byte[] bytes = clean.toByteArray();
    Random random = new Random(seed);
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));

    assertThatThrownBy(
            () -> {
              while (true) {
                BoardMessages.read(in);
              }
            })
        .isInstanceOf(IOException.class);
  }
}

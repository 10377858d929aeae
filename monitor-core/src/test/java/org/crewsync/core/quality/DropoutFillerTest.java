package org.crewsync.core.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crewsync.core.pipeline.Crews;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.signal.SampleBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DropoutFillerTest {
  private static double[] ramp() {
    return IntStream.range(0, 100).mapToDouble(i -> 800 + i).toArray();
  }

  private static SampleBlock block(double[]... channels) {
    return new SampleBlock(
        IntStream.range(0, channels[0].length).asDoubleStream().toArray(), channels);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 12, true",
    "0, 14, true",
    "NaN, 12, true",
    "NaN, 1, true",
    "0, 3, false",
    "0, 24, false",
    "NaN, 13, false"
  })
  void onlyABlankAsLongAsOnePacketIsInterpolated(double blank, int length, boolean filled) {
    double[] broken = ramp();
    Arrays.fill(broken, 40, 40 + length, blank);
    double[] given = broken.clone();
    DropoutFiller filler = new DropoutFiller(256, 2, true);

    SampleBlock out = filler.apply(block(ramp(), given));

    assertThat(out.microvolts()[0]).containsExactly(ramp());
    assertThat(out.microvolts()[1]).containsExactly(filled ? ramp() : broken);
    assertThat(filler.filledSamples()).isEqualTo(filled ? length : 0);
    assertThat(given).containsExactly(broken);
  }

  @Test
  void theBlankedEndOfARailStaysBlank() {
    double[] recorded = ramp();
    Arrays.fill(recorded, 40, 43, 1000);
    Arrays.fill(recorded, 43, 48, Double.NaN);

    assertThat(new DropoutFiller(256, 1, true).apply(block(recorded)).microvolts()[0][45]).isNaN();
  }

  @Property(seed = "1", tries = 100)
  void theCutIntoBlocksChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] channels = new double[3][400];
    for (double[] channel : channels) {
      Arrays.setAll(channel, i -> random.nextInt(9) - 4);
      for (int run = 0; run < 6; run++) {
        int from = random.nextInt(400);
        double blank = random.nextBoolean() ? 0 : Double.NaN;
        Arrays.fill(channel, from, Math.min(400, from + random.nextInt(20)), blank);
      }
    }

    assertThat(inBlocks(block(channels), 1 + random.nextInt(30)))
        .isEqualTo(inBlocks(block(channels), 400));
  }

  private static String inBlocks(SampleBlock all, int size) {
    DropoutFiller filler = new DropoutFiller(256, 3, true);
    SampleBlock out = all.slice(0, 0);
    int filled = 0;
    for (int from = 0; from < all.size(); from += size) {
      out = out.followedBy(filler.apply(all.slice(from, Math.min(all.size(), from + size))));
      filled += filler.filledSamples();
    }
    out = out.followedBy(filler.rest().orElse(all.slice(0, 0)));
    assertThat(out.stamps()).containsExactly(all.stamps());
    return (filled + filler.filledSamples()) + Arrays.deepToString(out.microvolts());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN})
  void aDropoutInEveryHundredthPacketLeavesValuesGoodAndIsCounted(double blank) {
    double[][][] signals = Crews.noise(2, 48, 1);
    for (int from = 600; from < signals[0][0].length - 12; from += 1200) {
      Arrays.fill(signals[0][from / 1200 % 2], from, from + 12, blank);
    }

    Crews crew = Crews.of(2).run(signals);

    assertThat(crew.reading(48, "mi", "a+b").quality()).isEqualTo(Quality.GOOD);
    assertThat(crew.at(48).members().get(0).usable()).isEqualTo(1);
    ClockStatus clock = crew.at(48).members().get(0).clock();
    assertThat(clock.interpolated()).isEqualTo(120);
    assertThat(clock.packetLoss().orElseThrow()).isCloseTo(0.01, within(0.002));
  }
}

package org.crewsync.analysis.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.crewsync.core.filter.FilterSettings;
import org.crewsync.core.quality.QualitySettings;
import org.crewsync.core.settings.Settings;
import org.junit.jupiter.api.Test;

class CommissioningNumericsTest {
  private static final List<Double> TARGETS =
      Settings.defaults(VerifySettings.class).ssvep().targetsHz();

  @Property(seed = "1", tries = 40)
  void anySineKeepsItsFrequencySizeAndPhase(
      @ForAll @DoubleRange(min = 5, max = 90) double hz,
      @ForAll @DoubleRange(min = -3, max = 3) double phase) {
    double[] signal = new double[10 * 256];
    Arrays.setAll(signal, i -> 1e5 + 20 * Math.cos(2 * Math.PI * hz * i / 256 - phase));
    Channel channel = new Channel("Fp1", 256);
    channel.store(0, signal);
    channel.finish(
        signal.length,
        new BitSet(),
        Settings.defaults(FilterSettings.class),
        Settings.defaults(QualitySettings.class));

    ChannelSpectrum spectrum = new ChannelSpectrum(channel);
    assertThat(spectrum.peakHz(2, 97)).isCloseTo(hz, within(0.01));
    assertThat(spectrum.line(hz).power()).isCloseTo(200, within(0.5));
    SineFit sine = SineFit.fit(channel, 0, hz).orElseThrow();
    assertThat(sine.amplitude()).isCloseTo(20, within(0.01));
    assertThat(sine.phase()).isCloseTo(phase, within(0.001));
  }

  @Property(seed = "2", tries = 30)
  void canonicalCorrelationWithOneRowIsThatOfARegression(@ForAll long seed) {
    Random random = new Random(seed);
    double[] a = random.doubles(50).toArray();
    double[] b = random.doubles(50).toArray();
    double[] y = IntStream.range(0, 50).mapToDouble(i -> a[i] + random.nextGaussian()).toArray();
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(
        y,
        IntStream.range(0, 50).mapToObj(i -> new double[] {a[i], b[i]}).toArray(double[][]::new));

    // A repeated channel and a flat one must add nothing.
    double rho =
        FilterBankCca.correlation(
            FilterBankCca.orthonormal(List.of(a, b, a, new double[50])),
            FilterBankCca.orthonormal(List.of(y)));

    assertThat(rho * rho).isCloseTo(regression.calculateRSquared(), within(1e-9));
  }

  @Property(seed = "3")
  void aTargetIsFoundHoweverItsMarkerIsSpelled(@ForAll @IntRange(max = 39) int target) {
    String hz = String.valueOf((80 + 2 * target) / 10.0);
    for (String marker : List.of(hz, hz + " Hz", hz.replace('.', ',') + "hz", "target=" + hz)) {
      assertThat(new Targets(TARGETS, true).find(marker)).hasValue(target);
    }
    for (String prefix : List.of("", "S  ", "Stimulus/S ", "Target_")) {
      assertThat(new Targets(TARGETS, false).find(prefix + (target + 1))).hasValue(target);
    }
    assertThat(new Targets(TARGETS, true).find(hz + "5")).isEmpty();
    assertThat(new Targets(TARGETS, false).find("rest " + (target + 1))).isEmpty();
  }

  @Test
  void halfRightOfFourTargetsCarriesAFifthOfABit() {
    Recognition score = new Recognition(4);
    IntStream.range(0, 8).forEach(i -> score.add(i % 4, i < 4 ? i : (i + 1) % 4));

    assertThat(score.bitsPerMinute(60)).isCloseTo(0.207519, within(1e-6));
    assertThat(score.p()).isCloseTo(7459.0 / 65536, within(1e-9));
  }
}

package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.core.text.Decimals;

class NumbersTest {
  @Property(seed = "1")
  void decimalsAgreeWithTheJdk(@ForAll long seed, @ForAll @IntRange(max = 12) int decimals) {
    Random random = new Random(seed);
    double value = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 12);
    for (String text :
        List.of(
            Tables.fixed(value, decimals),
            "" + value,
            String.format(Locale.ROOT, "%.18e", value))) {
      double expected = Double.parseDouble(text);

      assertThat(Decimals.parse(text.toCharArray(), 0, text.length(), '.'))
          .isCloseTo(expected, within(2 * Math.ulp(expected)));
    }
  }

  @Property(seed = "2", tries = 60)
  void rateSurvivesBurstsJitterAndAGap(@ForAll long seed) {
    Random random = new Random(seed);
    double rate = new double[] {125, 128, 250, 256, 500, 512, 1000}[random.nextInt(7)];
    int burst = new int[] {1, 2, 12, 40, 60}[random.nextInt(5)];
    double jitter = random.nextInt(3) * 0.003;
    double[] stamps = new double[8192];
    for (int i = 0; i < stamps.length; i++) {
      int packet = i / burst;
      double time =
          packet * burst / (rate * 1.0004)
              + (i > 5000 ? 77 : 0)
              + jitter * new Random(seed + 7919L * packet).nextGaussian();
      stamps[i] = Math.rint(time * 1000) / 1000;
    }

    assertThat(Rates.nominal(Rates.measure(stamps))).isEqualTo(rate);
  }
}

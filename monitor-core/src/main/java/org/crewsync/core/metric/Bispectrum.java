package org.crewsync.core.metric;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.core.metric.TripleSums.Epoch;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.signal.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Cha and Lee's teamwork index (2019), on the primary channels in 4 s epochs: log10 of the mean of
 * |Σ epochs A(f1) B(f2) conj(A(f1+f2) + B(f1+f2))| over f1, f2 ≥ 0.5 Hz and f1 + f2 ≤ 50 Hz.
 */
record Bispectrum(Duration window) implements PairMetric {
  static final String NAME = "bispectrum";

  private static final int EPOCH = 4 * Grid.RATE;
  private static final Spectrum.Transform TRANSFORM =
      new Spectrum.Transform(EPOCH, Bispectrum::blackman, TripleSums.HIGHEST_BIN);
  private static final MemberWindow.Feature<WindowSegments<Spectrum>> EPOCHS =
      WindowSegments.feature(EPOCH, EPOCH, Bispectrum::spectrum);

  private enum Part {
    WHOLE,
    EARLY_HALF
  }

  @Override
  public MetricInfo info() {
    return new MetricInfo(
        NAME,
        "Bispectrum",
        "Cha and Lee's index. It mostly follows amplitude: blinks, talking or a loose electrode move it, and equal power hides coupling from it.",
        "",
        4,
        14,
        window,
        MetricInfo.Shape.PAIR,
        true,
        false);
  }

  @Override
  public Estimate estimate(PairWindow pair) {
    WindowSegments<Spectrum> first = pair.first().get(EPOCHS);
    WindowSegments<Spectrum> second = pair.second().get(EPOCHS);
    List<Epoch> epochs = new ArrayList<>();
    for (int i = 0; i < first.count(); i++) {
      Spectrum a = first.get(i);
      Spectrum b = second.get(i);
      if (a != null && b != null) {
        epochs.add(new Epoch(a, b));
      }
    }
    int used = epochs.size();
    Quality quality = Estimate.qualityOfSegments(used, first.count());
    if (quality == Quality.BAD) {
      return Estimate.NONE;
    }
    TripleSums whole = sums(pair, Part.WHOLE, epochs);
    double magnitude = whole.meanMagnitude();
    if (used < first.count()) {
      // The sum grows as the root of the epochs with random phases, and in step with locked ones.
      TripleSums early = sums(pair, Part.EARLY_HALF, epochs.subList(0, used / 2));
      double ofHalves = (early.meanMagnitude() + whole.meanMagnitudeWithout(early)) / 2;
      magnitude *=
          GapCorrection.factor(magnitude / ofHalves, (double) used / first.count(), 0.5, 1);
    } else {
      pair.drop(Part.EARLY_HALF);
    }
    return new Estimate(Math.log10(magnitude), OptionalDouble.empty(), quality);
  }

  private static TripleSums sums(PairWindow pair, Part part, List<Epoch> epochs) {
    TripleSums sums = pair.carried(part, TripleSums::new);
    sums.moveTo(epochs);
    return sums;
  }

  private static @Nullable Spectrum spectrum(MemberWindow member, int from) {
    Spectrum spectrum = TRANSFORM.of(member.primary(), from);
    // A flat epoch holds only rounding error, whose logarithm would pass for a value.
    return spectrum.norm() > 1e-9 ? spectrum : null;
  }

  private static double blackman(int i) {
    double angle = 2 * Math.PI * i / (EPOCH - 1);
    return 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
  }
}

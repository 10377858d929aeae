package org.crewsync.acquisition.file;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Looks at a stream's first samples to settle its unit. */
final class Calibration {
  private static final int PROBE_ROWS = 4096;

  /** Typical deviations of EEG in microvolts lie between these. */
  private static final double SMALLEST = 0.1;

  private static final double LARGEST = 5000;

  /** A deviation that is far too small even for millivolts. */
  private static final double ONLY_VOLTS = 5e-4;

  private final Input input;
  private final Probe probe;
  private @Nullable String objection;

  Calibration(Input input, Probe probe) {
    this.input = input;
    this.probe = probe;
  }

  /** Why the signal's size rules out an analysis, if it does. */
  @Nullable String objection() {
    return objection;
  }

  List<Column> withUnits(List<Column> eeg, double rate) {
    String option = input.options().unit();
    List<Column> unstated = eeg.stream().filter(each -> Double.isNaN(each.microvolts())).toList();
    double assumed = 1;
    if (option != null) {
      assumed = Units.microvolts(option);
    } else if (deviation(unstated, rate) < ONLY_VOLTS) {
      assumed = 1e6;
      input.warn(
          "the values are so small that they were read as volts; --set files.unit=... overrides");
    }
    double unit = assumed;
    List<Column> scaled =
        eeg.stream().map(each -> unstated.contains(each) ? each.withUnit(unit) : each).toList();
    double size = deviation(scaled, rate);
    if (size < SMALLEST || size > LARGEST) {
      if (option != null) {
        return eeg.stream().map(each -> each.withUnit(unit)).toList();
      }
      question(size, unstated.size() == eeg.size());
    }
    return scaled;
  }

  private void question(double size, boolean unstated) {
    String problem =
        String.format(
            Locale.ROOT,
            "the signal varies by about %.2g uV, which is too %s for EEG; if the unit is %s,"
                + " say so with --set files.unit=...",
            size,
            size < SMALLEST ? "little" : "much",
            size < ONLY_VOLTS ? "V" : size < SMALLEST ? "mV" : "not the one assumed");
    if (objection == null && (size < ONLY_VOLTS || (unstated && size < SMALLEST))) {
      objection = problem;
    } else {
      input.warn(problem);
    }
  }

  /** The median, over channels and seconds that are not flat, of the deviation; NaN if none. */
  private double deviation(List<Column> columns, double rate) {
    int second = (int) Math.max(16, rate);
    DoubleStream.Builder deviations = DoubleStream.builder();
    for (Column column : columns) {
      double[] values = Arrays.stream(probe.values(column)).limit(PROBE_ROWS).toArray();
      double unit = Double.isNaN(column.microvolts()) ? 1 : column.microvolts();
      for (int from = 0; from < values.length; from += second) {
        int to = Math.min(values.length, from + second);
        deviations.add(unit * Medians.deviation(Arrays.copyOfRange(values, from, to)));
      }
    }
    return Medians.of(deviations.build().filter(each -> each > 0).toArray());
  }
}

package org.crewsync.acquisition.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.crewsync.acquisition.file.timing.Counters;
import org.jspecify.annotations.Nullable;

/** Looks at a stream's first samples to settle its unit and how its counter runs. */
final class Calibration {
  private static final int PROBE_ROWS = 4096;

  /** Typical deviations of EEG in microvolts lie between these. */
  private static final double SMALLEST = 0.1;

  private static final double LARGEST = 5000;

  /** A deviation that is far too small even for millivolts. */
  private static final double ONLY_VOLTS = 5e-4;

  private final SampleStream stream;
  private final List<Rows> probe = new ArrayList<>();
  private @Nullable String objection;

  private Calibration(SampleStream stream) {
    this.stream = stream;
    objection = stream.objection();
    try (RowCursor cursor = stream.cursors().get()) {
      for (int count = 0; count < PROBE_ROWS; ) {
        Rows rows = cursor.next(marker -> {});
        if (rows == null) {
          break;
        }
        probe.add(rows);
        count += rows.size();
      }
    }
  }

  static SampleStream apply(SampleStream stream) {
    if (stream.origin().run() != null) {
      return stream;
    }
    Calibration calibration = new Calibration(stream);
    List<Wearer> wearers = stream.wearers().stream().map(calibration::calibrate).toList();
    return stream.with(wearers, calibration.objection);
  }

  private Wearer calibrate(Wearer wearer) {
    Column counter = wearer.counter();
    return new Wearer(
        wearer.id(),
        wearer.name(),
        withUnits(wearer.eeg()),
        wearer.trigger(),
        wearer.photodiode(),
        wearer.interpolated(),
        counter,
        counter == null ? null : Counters.infer(values(counter)));
  }

  private List<Column> withUnits(List<Column> eeg) {
    String option = stream.input().options().unit();
    List<Column> unstated = eeg.stream().filter(each -> Double.isNaN(each.microvolts())).toList();
    double assumed = 1;
    if (option != null) {
      assumed = Units.microvolts(option);
    } else if (deviation(unstated) < ONLY_VOLTS) {
      assumed = 1e6;
      stream
          .input()
          .warn(
              "the values are so small that they were read as volts; --set files.unit=... overrides");
    }
    double unit = assumed;
    List<Column> scaled =
        eeg.stream().map(each -> unstated.contains(each) ? each.withUnit(unit) : each).toList();
    double size = deviation(scaled);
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
      stream.input().warn(problem);
    }
  }

  /** The median, over channels and seconds that are not flat, of the deviation; NaN if none. */
  private double deviation(List<Column> columns) {
    int second = (int) Math.max(16, stream.rate());
    DoubleStream.Builder deviations = DoubleStream.builder();
    for (Column column : columns) {
      double[] values = values(column);
      double unit = Double.isNaN(column.microvolts()) ? 1 : column.microvolts();
      for (int from = 0; from < values.length; from += second) {
        int to = Math.min(values.length, from + second);
        deviations.add(unit * Medians.deviation(Arrays.copyOfRange(values, from, to)));
      }
    }
    return Medians.of(deviations.build().filter(each -> each > 0).toArray());
  }

  private double[] values(Column column) {
    return probe.stream()
        .flatMapToDouble(rows -> Arrays.stream(rows.columns()[column.index()]))
        .toArray();
  }
}

package org.crewsync.acquisition.file;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Text files in each program's layout, whose first EEG channel is {@link #value}. */
public final class Tables {
  static final int ROWS = 600;
  public static final long UNIX = 1_700_000_000;

  private Tables() {}

  public static double value(int row) {
    return EdfBuilder.noise(row) / 10.0;
  }

  static double[] values() {
    return IntStream.range(0, ROWS).mapToDouble(Tables::value).toArray();
  }

  public static String of(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header.isEmpty() ? "" : header + "\n", "\n"));
  }

  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Two channels at 256 Hz, with times as the function spells them. */
  public static String plain(String header, IntFunction<String> time) {
    return of(
        header, ROWS, i -> time.apply(i) + "," + fixed(value(i), 2) + "," + fixed(-value(i), 2));
  }

  public static String plain() {
    return plain("time,Fp1,Fp2", i -> fixed(i / 256.0, 8));
  }

  public static String crew() {
    return plain("time,ro.Fp1,to.Fp1", i -> fixed(i / 256.0, 8));
  }

  static String brainFlowMuse() {
    return of(
        "",
        ROWS,
        i ->
            DoubleStream.of(
                    40_000 + Math.floorDiv(i, 12),
                    value(i),
                    1,
                    2,
                    3,
                    4,
                    UNIX + i / 256.0,
                    i == 9 ? 7 : 0)
                .mapToObj(cell -> fixed(cell, 6))
                .collect(Collectors.joining("\t")));
  }

  static String openBci(IntFunction<String> ending) {
    return of(
        "%OpenBCI Raw EEG Data\n%\n%Sample Rate = 250.0 Hz\n%First Column = SampleIndex",
        ROWS, i -> i % 256 + (", " + value(i)).repeat(8) + ", 0.04, 0.42, 0.23" + ending.apply(i));
  }

  /** Stamps come in bursts, and one row holds only an event. */
  static String mindMonitor() {
    return of(
        "TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,RAW_AF8,RAW_TP10,AUX_RIGHT,HeadBandOn,HSI_TP9,Battery,Elements",
        ROWS,
        i -> {
          String time = "2024-03-05 10:00:0" + fixed((i - i % 5 / 4) / 256.0, 3);
          return time
              + ",0.3,"
              + value(i)
              + ",801.5,802.5,803.5,790.1,1,1.0,80.0"
              + (i == 256 ? "\n" + time + ",,,,,,,,,,/muse/elements/blink" : "");
        });
  }

  static String emotivPro() {
    return of(
        "title:test, start timestamp:1700000000.0, headset type:EPOCX, channels:9, sampling rate:eeg_128;mot_64\n"
            + "Timestamp,EEG.Counter,EEG.Interpolated,EEG.AF3,EEG.AF4,EEG.RawCq,MarkerIndex,MarkerValueInt,CQ.AF3,POW.AF3.Theta",
        ROWS,
        i ->
            fixed(UNIX + i / 128.0, 6)
                + ","
                + i % 128
                + ","
                + (i == 5 ? 1 : 0)
                + ","
                + value(i)
                + ",4200.5,500,"
                + (i == 9 ? "1,22" : ",")
                + ",4,");
  }

  static String emotivTestBench() {
    return of(
        "title:test, recorded:05.03.14 10.00.00, sampling:128, subject:s, labels:COUNTER INTERPOLATED AF3 AF4 RAW_CQ CQ_AF3 GYROX MARKER, chan:8, units:emotiv",
        ROWS,
        i -> i % 129 + ", 0, " + value(i) + ", 4200.5, 500, 4, 1700, 0");
  }
}

package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two people share a source. However the first one's file is laid out, they must be as coupled as
 * in two clean files; a few milliseconds' shift of part of it, or another pair of channels, loses
 * that.
 */
class AwkwardFilesTest {
  private static final int RATE = 250;
  private static final int SAMPLES = 20 * RATE;
  private static final long UNIX = 1_772_445_600;
  private static final double[][] NOISE =
      IntStream.range(0, 8)
          .mapToObj(k -> new Random(k * 7919L).doubles(SAMPLES, -20, 20).toArray())
          .toArray(double[][]::new);

  @TempDir static Path folder;

  private static Path partner;
  private static String control;

  @BeforeAll
  static void analyseCleanFiles() throws IOException {
    partner = file("partner.csv", "time,Fp1,Fp2", i -> time(i) + "," + eeg(1, i));
    control = analyze(file("control.csv", "time,Fp1,Fp2", i -> time(i) + "," + eeg(0, i)), partner);
  }

  /** A person's two channels. */
  private static String eeg(int person, int sample) {
    return String.format(
        Locale.ROOT,
        "%.1f,%.1f",
        NOISE[0][sample] + NOISE[2 + 2 * person][sample],
        NOISE[1][sample] + NOISE[3 + 2 * person][sample]);
  }

  private static String unshared(int person, int sample) {
    return String.format(
        Locale.ROOT,
        "%.1f,%.1f",
        NOISE[6 + person][sample],
        NOISE[6 + person][SAMPLES - 1 - sample]);
  }

  private static String time(double sample) {
    return String.format(Locale.ROOT, "%.3f", UNIX + sample / RATE);
  }

  /** An empty row stands for a lost sample. */
  private static Path file(String name, String header, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, SAMPLES)
            .mapToObj(row)
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private static String analyze(Object... arguments) {
    return Cli.run(
            Stream.of(
                    List.of("analyze"),
                    List.of(arguments),
                    List.of("--protocol", "task", "--metrics", "plv"))
                .flatMap(List::stream)
                .toArray())
        .succeeds()
        .out();
  }

  private static double betaPlv(String output) {
    return output
        .lines()
        .map(line -> line.strip().split(" +", -1))
        .filter(cells -> cells.length > 4 && cells[1].equals("beta"))
        .mapToDouble(cells -> Double.parseDouble(cells[4]))
        .findFirst()
        .orElseThrow();
  }

  private static void assertCoupled(Object... arguments) {
    assertThat(betaPlv(analyze(arguments))).isCloseTo(betaPlv(control), within(0.02));
  }

  @Test
  void cleanFilesAreCoupledAndHaveNoProblem() {
    assertThat(betaPlv(control)).isGreaterThan(0.35);
    assertThat(control).doesNotContain("at times");
  }

  @Test
  void twoPeopleInOneFile() throws IOException {
    IntFunction<String> both = i -> time(i) + "," + eeg(0, i) + "," + eeg(1, i);

    assertCoupled(file("tags.csv", "time,1-Fp1,1-Fp2,2-Fp1,2-Fp2", both));
    assertCoupled(file("ranges.csv", "time,E1,E2,E3,E4", both), "--split", "1-2,3-4");
    assertCoupled(
        file(
            "long.csv",
            "time,participant,Fp1,Fp2",
            i -> time(i) + ",a," + eeg(0, i) + "\n" + time(i) + ",b," + eeg(1, i)));
  }

  @Test
  void aLossThatOnlyTheCounterShows() throws IOException {
    Path file =
        file(
            "loss.txt",
            "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz",
            i -> i >= 500 && i < 550 ? "" : i % 256 + ("," + eeg(0, i)).repeat(4));

    assertCoupled(file, partner, "--align", "start");
  }

  @Test
  void burstsAndStalls() throws IOException {
    assertCoupled(
        file("bursts.csv", "time,Fp1,Fp2", i -> time(i - i % 125 + 124) + "," + eeg(0, i)),
        partner);
    assertCoupled(
        file(
            "stalls.csv",
            "time,Fp1,Fp2",
            i -> time(i % 1250 > 800 ? i - i % 1250 + 1249 : i) + "," + eeg(0, i)),
        partner);
  }

  @Test
  void timesInOtherFormsAndUnderOtherNames() throws IOException {
    assertCoupled(
        file("seconds.csv", "time,Fp1,Fp2", i -> UNIX + (i + 125) / RATE + "," + eeg(0, i)),
        partner,
        "--align",
        "start");
    assertCoupled(
        file("millis.csv", "Time,Fp1,Fp2", i -> 4 * i + "," + eeg(0, i)),
        partner,
        "--align",
        "start");
    assertCoupled(
        file(
            "clocks.csv",
            "lsl_ts,unix_ts,eeg_1,eeg_2",
            i -> 500 + (double) i / RATE + "," + time(i) + "," + eeg(0, i)),
        partner,
        "--rate",
        RATE);
  }

  @Test
  void channelsArePairedBySite() throws IOException {
    Path first =
        file(
            "first.csv",
            "time,O1,O2,PO3,PO4",
            i -> time(i) + "," + unshared(0, i) + "," + eeg(0, i));

    assertCoupled(
        first,
        file(
            "reordered.csv",
            "time,PO3,PO4,O1,O2",
            i -> time(i) + "," + eeg(1, i) + "," + unshared(1, i)));
    assertCoupled(
        first,
        file(
            "frontal.csv",
            "time,Fp1,Fp2,PO3,PO4",
            i -> time(i) + "," + unshared(1, i) + "," + eeg(1, i)));
  }
}

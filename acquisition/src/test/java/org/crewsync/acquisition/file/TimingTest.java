package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each sample's value is its number, so its true time is known whatever its stamp says. */
class TimingTest {
  private static final long UNIX = Tables.UNIX;

  @TempDir Path folder;

  /**
   * The numbers of the samples that were not lost; each loss is its first sample and its length.
   */
  private static int[] kept(int samples, int... losses) {
    return IntStream.range(0, samples)
        .filter(
            n ->
                IntStream.range(0, losses.length / 2)
                    .noneMatch(k -> n >= losses[2 * k] && n < losses[2 * k] + losses[2 * k + 1]))
        .toArray();
  }

  private static Path write(Path folder, String header, int[] kept, IntFunction<String> start)
      throws IOException {
    return Files.writeString(
        folder.resolve("a.csv"),
        Tables.of(
            header + ",Fp1,Fp2",
            kept.length,
            i -> start.apply(kept[i]) + "," + kept[i] + "," + Tables.value(kept[i])));
  }

  private Path write(String header, int[] kept, IntFunction<String> start) throws IOException {
    return write(folder, header, kept, start);
  }

  /** When the burst that holds a sample is complete. */
  private static double arrival(int sample, int burst, double rate) {
    return (sample - sample % burst + burst - 1) / rate;
  }

  private static void assertTrueTimes(Played played, double rate, double tolerance) {
    double[] numbers = played.channel(0, 0);
    double[] stamps = played.stamps(0);
    double worst =
        IntStream.range(0, stamps.length)
            .filter(i -> !Double.isNaN(numbers[i]))
            .mapToDouble(i -> Math.abs(stamps[i] - numbers[i] / rate))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThan(tolerance);
  }

  private static void assertFound(
      Path file, double rate, int gaps, double gapSeconds, String... options) {
    Inspection.Eeg found = Inspection.of(file, Played.options(options)).streams().get(0);
    assertThat(found.problem()).isEmpty();
    assertThat(found.rate()).isEqualTo(rate);
    assertThat(found.gaps()).isEqualTo(gaps);
    assertThat(found.gapSeconds()).isCloseTo(gapSeconds, within(0.001 + gaps * 0.008));
  }

  @Property(seed = "3", tries = 40)
  void burstsStallsAndALossGiveTheRateTheGapAndTrueTimes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double rate = new double[] {128, 250, 256, 500}[random.nextInt(4)];
    double real = rate * (1 + 3e-4 * random.nextGaussian());
    int burst = new int[] {6, 12, 32, 120}[random.nextInt(4)];
    double inner = new double[] {0, 4e-5, 2e-4}[random.nextInt(3)];
    double stall = random.nextInt(3) * 1.7;
    int lost = random.nextInt(3) * burst * (1 + (int) (0.1 * rate / burst));
    boolean counter = random.nextBoolean();
    int[] kept = kept((int) (24 * rate), (int) (16 * rate) / burst * burst, lost);
    double[] last = {0};
    Path scratch = Files.createTempDirectory("timing");
    Path file =
        write(
            scratch,
            counter ? "counter,time" : "time",
            kept,
            n -> {
              double sent =
                  arrival(n, burst, real)
                      + 0.004 * new Random(seed + 7919L * (n / burst)).nextDouble();
              last[0] = Math.max(last[0] + inner, sent > 5 && sent < 5 + stall ? 5 + stall : sent);
              return (counter ? n % 256 + "," : "") + Tables.fixed(UNIX + last[0], 6);
            });

    try {
      assertFound(file, rate, lost > 0 ? 1 : 0, lost / real);
      assertTrueTimes(Played.of(file), real, 0.012);
    } finally {
      Files.delete(file);
      Files.delete(scratch);
    }
  }

  @Test
  void aStallLongAfterAnEvenStartIsNoGap() throws IOException {
    Path file =
        write(
            "time",
            kept(256 * 100),
            n -> Tables.fixed(n > 256 * 70 && n < 256 * 78 ? 78 : n / 256.0, 4));

    assertFound(file, 256, 0, 0);
    assertTrueTimes(Played.of(file), 256, 0.101);
  }

  @Test
  void aLatePacketBeforeAStallIsNoLoss() throws IOException {
    Path file =
        write(
            "time",
            kept(5120),
            n ->
                Tables.fixed(
                    n >= 1200 && n < 1920
                        ? 1919 / 256.0
                        : arrival(n, 12, 256) + (n / 12 == 99 ? 0.02 : 0),
                    4));

    assertFound(file, 256, 0, 0);
    assertTrueTimes(Played.of(file), 256, 0.002);
  }

  @Test
  void singleLostPacketsAreFoundWithNoCounter() throws IOException {
    Path file =
        write(
            "time",
            kept(7680, 600, 12, 1200, 12, 1800, 12, 3120, 12, 5400, 12, 5556, 12),
            n ->
                Tables.fixed(
                    arrival(n, 12, 256)
                        + (n / 12 == 49 || n / 12 == 99
                            ? 0.025
                            : 0.004 * new Random(7919L * (n / 12)).nextDouble()),
                    3));

    assertFound(file, 256, 6, 6 * 12 / 256.0);
    assertTrueTimes(Played.of(file), 256, 0.006);
  }

  @Test
  void aStallThatCatchesUpSlowlyIsNoLoss() throws IOException {
    Path file =
        write(
            "time",
            kept(5120),
            n ->
                Tables.fixed(
                    Math.max(arrival(n, 12, 256), n >= 1206 ? 7 + (n - 1206) / 400.0 : 0), 4));

    assertFound(file, 256, 0, 0);
  }

  @Test
  void theRecordingStartsWhenItsFirstSampleWasTaken() throws IOException {
    Played played =
        Played.of(
            write(
                "time,event",
                kept(3000),
                n -> Tables.fixed(UNIX + arrival(n, 120, 250), 3) + (n == 130 ? ",go" : ",")));

    assertThat(played.start()).contains(Instant.ofEpochSecond(UNIX));
    assertThat(played.markers(0)).containsExactly(new Marker(0.52, "go"));
  }

  @Test
  void trialsWithPausesAreNoBursts() throws IOException {
    Path file =
        write(
            "time",
            IntStream.range(0, 15_000).filter(n -> n % 1500 < 500).toArray(),
            n -> Tables.fixed(n / 500.0, 3));

    assertFound(file, 500, 9, 18);
  }

  @Test
  void aCounterTellsSlowlyWrittenBurstsFromTrials() throws IOException {
    Path file =
        write(
            "counter,time",
            kept(4000),
            n -> n % 256 + "," + Tables.fixed(arrival(n, 120, 250) + n % 120 * 0.001, 3));

    assertFound(file, 250, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"256,1,1", "256,1,12", "250,1,1", "1000,1,1", "256,0.1,1", "250,0.01,1"})
  void coarseTimesAreSpreadEvenly(double rate, double step, int packet) throws IOException {
    Path file =
        write(
            "time",
            kept((int) (20.2 * rate)),
            n ->
                Tables.fixed(
                    UNIX + step * Math.floor((0.4 + arrival(n, packet, rate)) / step + 1e-6), 2));

    assertFound(file, rate, 0, 0);
    Played played = Played.of(file);
    assertTrueTimes(played, rate, packet == 1 ? 0.005 : 0.04);
    assertThat(played.warnings())
        .filteredOn(text -> text.contains("times only to"))
        .hasSize(step >= 0.1 ? 1 : 0);
  }

  /** The error that the member's status states. */
  private static double statedError(Played played) {
    Aligner aligner =
        new Aligner(1, new AlignSettings(false), (member, first, values, length) -> {});
    aligner.open(0, played.info(0), Duration.ZERO);
    played.all(0, SourceEvent.StampError.class).forEach(e -> aligner.setStampError(0, e.seconds()));
    played.all(0, SourceEvent.Samples.class).forEach(s -> aligner.accept(0, s.block()));
    return aligner.status(0).errorSeconds().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"12,0.004", "12,0.03", "32,0.01", "120,0.004", "120,0.05"})
  void theStatedErrorCoversWhatMendingBurstsLeaves(int burst, double jitter) throws IOException {
    double[] delays = new Random(burst).doubles(256 * 90, 0, jitter).toArray();
    Path file =
        write(
            "time",
            kept(256 * 90),
            n -> Tables.fixed(UNIX + arrival(n, burst, 256) + delays[n / burst], 6));

    Played played = Played.of(file);
    double origin =
        Duration.between(Instant.ofEpochSecond(UNIX), played.start().orElseThrow()).toNanos() / 1e9;
    double[] stamps = played.stamps(0);
    double error =
        Math.sqrt(
            IntStream.range(0, stamps.length)
                .mapToDouble(n -> Math.pow(origin + stamps[n] - n / 256.0, 2))
                .average()
                .orElseThrow());

    assertThat(statedError(played)).isBetween(0.9 * error, jitter);
  }

  @ParameterizedTest
  @CsvSource({"0,0.4,1.1", "3,0.0004,0.001", "8,0,0.00001"})
  void theStatedErrorCoversTheRoundingOfTimes(int decimals, double least, double most)
      throws IOException {
    Path file = write("time", kept(5120), n -> Tables.fixed(1000.3 + n / 256.0, decimals));

    assertThat(statedError(Played.of(file))).isBetween(least, most);
  }

  @ParameterizedTest
  @CsvSource({"2100,700,false", "2250,100,false", "2100,50,true"})
  void aLossAmongWholeSecondsMisplacesNoSample(int first, int lost, boolean inDoubt)
      throws IOException {
    Path file = write("time", kept(5120, first, lost), n -> "" + (UNIX + n / 256));
    Played played = Played.of(file);

    assertFound(file, 256, 1, lost / 256.0);
    assertTrueTimes(played, 256, 0.005);
    assertThat(Arrays.stream(played.channel(0, 0)).filter(Double::isNaN).count())
        .isEqualTo(inDoubt ? 256 - lost : 0);
  }

  static Stream<IntFunction<String>> counters() {
    return Stream.of(
        n -> "" + n % 256,
        n -> "" + (2 * n + 1) % 256,
        n -> "" + (n + 65_000) % 65_536,
        n -> "" + (n / 12 + 9),
        n -> "" + (n + 700_000),
        n -> "" + (n % 250 + 1));
  }

  @ParameterizedTest
  @MethodSource("counters")
  void aCounterAloneShowsALoss(IntFunction<String> counter) throws IOException {
    Path file = write("sample", kept(3000, 1200, 48), counter);
    Played played = Played.of(Played.options("rate", "250"), file);

    assertFound(file, 250, 1, 0.192, "rate", "250");
    assertTrueTimes(played, 250, 1e-9);
    assertThat(played.warnings()).singleElement().asString().contains("only its counter");
  }

  @Test
  void aCounterOutranksTimesThatWereComputedFromTheRows() throws IOException {
    int[] row = {0};
    Path file =
        write(
            "time,counter",
            kept(3000, 1200, 50),
            n -> Tables.fixed(row[0]++ / 256.0, 3) + "," + n % 128);

    assertFound(file, 256, 1, 50 / 256.0);
    assertTrueTimes(Played.of(file), 256, 1e-9);
  }

  @Test
  void aLossThatCounterAndTimesBothShowCountsOnce() throws IOException {
    Path file =
        write(
            "time,counter",
            kept(5000, 1200, 50, 2000, 600),
            n -> Tables.fixed(n / 250.0, 3) + "," + n % 256);

    assertFound(file, 250, 2, 2.6);
    assertTrueTimes(Played.of(file), 250, 1e-9);
  }

  @Test
  void oneCorruptCountMovesNothing() throws IOException {
    Path file = write("counter", kept(2000), n -> "" + (n == 900 ? 7 : n % 256));

    assertThat(Played.of(Played.options("rate", "250"), file).stamps(0)).endsWith(1999 / 250.0);
  }

  @Test
  void aCounterShowsALossWithinABurst() throws IOException {
    Path file =
        write(
            "counter,time",
            kept(4040, 1500, 40),
            n -> n % 256 + "," + Tables.fixed(arrival(n, 120, 250), 3));

    assertFound(file, 250, 1, 0.16);
    assertTrueTimes(Played.of(file), 250, 0.002);
  }

  @Test
  void aCounterInAnEdfFileShowsALossAndMovesTheAnnotationsAfterIt() throws IOException {
    Path file =
        EdfBuilder.eeg()
            .signal("COUNTER", "", 256, i -> 10 * ((i < 600 ? i : i + 32) % 128))
            .note(0, 1, "before")
            .note(0, 3, "after")
            .write(folder.resolve("a.edf"));

    assertFound(file, 256, 1, 0.125);
    assertThat(Played.of(file).markers(0))
        .containsExactly(new Marker(1, "before"), new Marker(3.125, "after"));
  }

  @Test
  void burstsInAnXdfFileAreSpreadAndItsMarkersKeepTheirClock() throws IOException {
    Path file =
        new XdfBuilder()
            .eeg(1, "a").stream(2, "events", "Markers", 0, 1, "string")
                .stamped(1, 3072, n -> 50 + arrival(n, 128, 256))
                .marker(2, 53, "go")
                .write(folder.resolve("a.xdf"));
    Played played = Played.of(file);

    assertFound(file, 256, 0, 0);
    assertTrueTimes(played, 256, 0.002);
    assertThat(played.markers(0)).containsExactly(new Marker(3, "go"));
  }

  @Test
  void aClockIsFoundByItsValues() throws IOException {
    Played played =
        Played.of(
            write(
                "lsl_ts,wall,n",
                kept(3000, 1000, 100),
                n ->
                    Tables.fixed(500 + n / 250.0, 3)
                        + ","
                        + (UNIX * 1000 + 4L * n)
                        + ","
                        + n % 256));

    assertThat(played.info(0).channels()).containsExactly("Fp1", "Fp2");
    assertThat(played.start()).contains(Instant.ofEpochSecond(UNIX));
    assertTrueTimes(played, 250, 1e-6);
  }

  @Test
  void theFinerOfTwoClocksIsUsed() throws IOException {
    Played played =
        Played.of(
            write(
                "time,timestamp",
                kept(1000),
                n -> (UNIX + n / 250) + "," + Tables.fixed(UNIX + n / 250.0, 3)));

    assertThat(played.warnings()).isEmpty();
  }

  @Test
  void aChannelThatOnlyRisesIsNoEegInAnyFormat() throws IOException {
    Path file =
        new EdfBuilder()
            .signal("Ch1", "uV", 256, i -> i)
            .signal("Ch2", "uV", 256, EdfBuilder::noise)
            .write(folder.resolve("a.edf"));

    assertThat(Played.of(file).info(0).channels()).containsExactly("Ch2");
    assertThat(Played.of(file).warnings()).singleElement().asString().contains("'Ch1' only rises");
  }
}

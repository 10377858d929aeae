package org.crewsync.daemon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.crewsync.daemon.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for every command that plays recordings. */
class PlaybackTest {
  @TempDir Path folder;

  /** Noise for the members; {@code stamp} gives a row's time, {@code last} its further cells. */
  private Path csv(
      String name, String header, int seconds, IntToDoubleFunction stamp, IntFunction<String> last)
      throws IOException {
    Random random = new Random(name.hashCode());
    long channels = Stream.of(header.split(",")).filter(label -> label.contains("Fp")).count();
    StringBuilder text = new StringBuilder(header).append('\n');
    for (int row = 0; row < 256 * seconds; row++) {
      text.append(stamp.applyAsDouble(row));
      for (int channel = 0; channel < channels; channel++) {
        text.append(',').append(Math.round(1000 * random.nextGaussian()) / 100.0);
      }
      text.append(last.apply(row)).append('\n');
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli analyze(Object... files) {
    return Cli.run(
            Stream.concat(
                    Stream.of("analyze", "--metrics", "mi", "--out", folder.resolve("out")),
                    Stream.of(files))
                .toArray())
        .succeeds();
  }

  private List<Map<String, String>> events(String kind) throws IOException {
    return Cli.rows(folder.resolve("out/events.csv")).stream()
        .filter(row -> row.get("kind").equals(kind))
        .toList();
  }

  @Test
  void compareAndVerifyReadACrewsReplaySettings() throws IOException {
    Path first = csv("a.csv", "time,Fp1", 130, row -> row / 256.0, row -> "");
    // The same length on a clock that does not overlap, and with stamps at the wrong pace.
    Path second = csv("b.csv", "time,Fp1", 130, row -> 5000 + row / 200.0, row -> "");
    Path config =
        Files.writeString(
            folder.resolve("crewsync.yaml"),
            "crews: [{id: unit, replay: {files: [a.csv, b.csv], align: start, rate: 256}}]");
    Object[] compare = {
      "compare",
      first,
      second,
      "--protocol",
      "a=64,b",
      "--phases",
      "a,b",
      "--metrics",
      "mi",
      "--csv"
    };

    assertThat(with(compare, "--config", config).succeeds().out())
        .containsPattern("mi,,,crew,[1-9]")
        .isEqualTo(with(compare, "--align", "start", "--rate", 256).succeeds().out());
    with(compare, "--config", config, "--align", "clock").refuses("do not overlap");
    Object[] verify = {"verify", "sync", first, second, "--set", "verify.length=20s"};
    assertThat(with(verify, "--config", config))
        .isEqualTo(with(verify, "--align", "start", "--rate", 256));
  }

  private static Cli with(Object[] command, Object... more) {
    return Cli.run(Stream.concat(Stream.of(command), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 150})
  void aClockThatStepsBackDoesNotShortenTheRun(int step) throws IOException {
    Path file =
        csv(
            "crew.csv",
            "time,ro.Fp1,to.Fp1,event",
            400,
            row -> row / 256.0 - (row < 200 * 256 ? 0 : step),
            row -> row == 300 * 256 ? ",trip" : ",");

    Cli run = analyze(file);

    assertThat(run.out()).startsWith("crew1: 2 members, 400 s");
    assertThat(run.err())
        .contains("crew.csv", "steps back by " + step + ".0 s, 200 s into the run");
    assertThat(events("marker"))
        .extracting(row -> Double.valueOf(row.get("elapsed")))
        .containsExactly(300.0);
    assertThat(Cli.rows(folder.resolve("out/series.csv")))
        .last()
        .satisfies(
            row -> {
              assertThat(Double.valueOf(row.get("elapsed"))).isEqualTo(400);
              assertThat(row).containsEntry("quality", "good");
            });
  }

  @Test
  void theEndOfARecordingIsNoLostSignalButAGapInOneIs() throws IOException {
    Cli run =
        analyze(
            "ro=" + csv("ro.csv", "time,Fp1", 130, row -> row / 256.0, row -> ""),
            "to="
                + csv(
                    "to.csv",
                    "time,Fp1",
                    110,
                    row -> row / 256.0 + (row < 256 * 10 ? 0 : 20),
                    row -> ""),
            "ss=" + csv("ss.csv", "time,Fp1", 40, row -> row / 256.0, row -> ""));

    assertThat(events("alarm"))
        .filteredOn(row -> row.get("state").equals("raised"))
        .extracting(row -> row.get("scope") + "/" + row.get("name"))
        .containsExactly("to/SignalLost");
    assertThat(run.out()).containsPattern("ss: Fp1.*the recording ended");
  }

  @Test
  void textInACrewsTableBelongsToTheSeatThatItsColumnNames() throws IOException {
    analyze(
        csv(
            "crew.csv",
            "time,ro.Fp1,to.Fp1,TO.marker,event",
            36,
            row -> row / 256.0,
            row -> row == 256 ? ",yawns," : row == 512 ? ",,trip" : ",,"));

    assertThat(events("marker"))
        .extracting(row -> row.get("scope"), row -> row.get("comment"))
        .containsExactly(tuple("to", "yawns"), tuple("crew", "trip"));
  }
}

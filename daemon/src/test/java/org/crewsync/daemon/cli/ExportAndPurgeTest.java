package org.crewsync.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.daemon.Main;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.RunInfo;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two commands, on what a real run has stored. */
class ExportAndPurgeTest {
  private record Result(int status, String out, String err) {}

  @TempDir Path folder;
  private Path config;

  private void store(String historian) throws IOException {
    config =
        Files.writeString(
            folder.resolve("plant.yaml"),
            """
        data-dir: data
        crews: [{id: unit1, protocol: "baseline=64,task", simulate: {members: 3, seconds: 80, speed: max}}]
        analysis: {metrics: [mi, te]}
        recording: {enabled: true}
        opcua: {enabled: false}
        web: {enabled: false}
        historian: %s
        """
                .formatted(historian));
    try (DaemonProcess daemon =
        new DaemonProcess(folder, "run", config.toString(), "--exit-when-done")) {
      assertThat(daemon.awaitExit()).as(daemon.errors()).isZero();
    }
  }

  private Result crewsync(String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = crewsync(out, err, line);
    return new Result(status, out.toString(), err.toString());
  }

  private int crewsync(Writer out, Writer err, String line) {
    String[] args =
        Stream.concat(
                Pattern.compile(" ").splitAsStream(line), Stream.of("--config", config.toString()))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  private List<String> rawFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("data/raw"))) {
      return files.filter(Files::isRegularFile).map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void bothStoresExportTheSameBeforeAndAfterAPurge() throws IOException {
    try (Influxd server = Influxd.start(folder.resolve("influxd"))) {
      store("{influxdb: {url: '" + server.url() + "'}}");
      for (String export :
          List.of(
              "export",
              "export --events",
              "export --from -1h --crew unit1 --metric te,mi --scope ro>to")) {
        assertThat(crewsync(export + " --store influxdb")).isEqualTo(crewsync(export));
        assertThat(crewsync(export).out().lines()).hasSizeGreaterThan(2);
      }
      assertThat(rawFiles()).hasSize(3);

      Result purged = crewsync("purge --member ro --yes");

      assertThat(purged.status()).as(purged.err()).isZero();
      assertThat(purged.out())
          .contains(
              "Erased member ro of every crew, at all times",
              "1 files deleted",
              "InfluxDB has deleted",
              "What survives:",
              "crew unit1 and its other seats, to which ro contributed",
              "The records of runs (1)");
      assertThat(rawFiles()).hasSize(2).noneMatch(name -> name.startsWith("ro"));
      assertThat(crewsync("export --store influxdb")).isEqualTo(crewsync("export"));
      assertThat(crewsync("export").out()).contains(",to,").doesNotContainPattern("[,+>]ro[,+>]");
      assertThat(crewsync("export --events --store influxdb").out()).contains(",audit,purge,");

      server.stop();
      Result failed = crewsync("export --store influxdb");
      assertThat(failed).extracting(Result::status, Result::out).containsExactly(1, "");
      assertThat(failed.err()).contains("cannot connect").hasLineCount(1);
      Result queued = crewsync("purge --crew unit1 --yes");
      assertThat(queued.status()).isEqualTo(1);
      assertThat(queued.err()).contains("not complete", "queued");
      assertThat(rawFiles()).isEmpty();
    }
  }

  @Test
  void mistakesAreExplainedAndEraseNothing() throws IOException {
    store("{}");
    String before = crewsync("export").out();
    Map.of(
            "purge --yes", "say what to erase",
            "purge --crew unit1", "add --yes",
            "purge --member ro'-- --yes", "not a valid id",
            "purge --to tomorow --yes", "--to: 'tomorow' is not a time",
            "export --store influxdb", "needs historian.influxdb",
            "export --scope a+", "--scope: '' is not a valid id",
            "export --events --runs", "only one of",
            "export --events --metric mi", "readings only",
            "export --set data-dir=elsewhere", "holds no journal")
        .forEach(this::assertRefused);
    Map.of(
            "purge --member r0 --yes", "no member 'r0' is stored; did you mean 'ro'?",
            "purge --member r0 --dry-run", "no member 'r0' is stored",
            "purge --crew unit1 --member sta2 --yes", "no member 'sta2' of crew unit1 is stored",
            "purge --crew unit2 --member ro --yes",
                "no crew 'unit2' is stored; did you mean 'unit1'?",
            "purge --to -1h --yes --set data-dir=elsewhere", "holds no journal")
        .forEach(this::assertRefused);

    assertThat(crewsync("purge --crew unit1 --dry-run").out()).contains("20 updates");
    assertThat(crewsync("export").out()).isEqualTo(before);
    assertThat(rawFiles()).hasSize(3);
    assertThat(crewsync("export --crew unit2").err())
        .contains("Nothing stored matches", "did you mean 'unit1'?");
    assertThat(crewsync("export --runs").out())
        .contains(",unit1,setting,analysis.hop,4s", ",unit1,version,crewsync,");

    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(crewsync(closed, err, "export")).isEqualTo(1);
    assertThat(err.toString()).contains("the export is incomplete");

    // From here on the journal is unusable, and must keep no raw recording.
    Path journal = folder.resolve("data/journal.db");
    Files.writeString(journal, "x".repeat(50_000));
    Result damaged = crewsync("purge --member ro --yes");
    assertThat(damaged.status()).isEqualTo(1);
    assertThat(damaged.err()).contains("not complete", "the file is damaged");
    assertThat(damaged.out()).contains("1 files deleted", "All that the journal holds");
    Files.delete(journal);
    assertRefused("purge --member t0 --yes", "did you mean 'to'?");
    Result missing = crewsync("purge --member to --yes");
    assertThat(missing.status()).isZero();
    assertThat(missing.out()).contains("There is no journal in", "1 files deleted");
    assertThat(rawFiles()).hasSize(1);
  }

  private void assertRefused(String line, String message) {
    Result result = crewsync(line);
    assertThat(result).as(line).extracting(Result::status, Result::out).containsExactly(2, "");
    assertThat(result.err()).contains(message);
  }

  @Test
  void aShiftIsExportedWithItsOwnCrewsRowsAlone() throws IOException {
    config = Files.writeString(folder.resolve("plant.yaml"), "data-dir: data");
    Instant start = Instant.parse("2026-03-01T06:00:00Z");
    Instant handover = start.plusSeconds(10);
    try (Historian historian =
        Historian.open(
            folder.resolve("data"),
            Settings.defaults(HistorianSettings.class),
            Clock.systemUTC(),
            name -> null)) {
      for (String crew : List.of("a", "b")) {
        historian.beginRun(
            new RunInfo(crew, start, "1", Map.of(), List.of(), List.of(), List.of("ro", "to")));
        List<Reading> readings = List.of(Reading.bad(new Series("mi", Scope.CREW), true));
        List<Update> updates =
            Stream.of(4, 8, 12, 16, 20)
                .map(
                    second ->
                        new Update(
                            crew,
                            start.plusSeconds(second),
                            Duration.ofSeconds(second),
                            "task",
                            readings,
                            List.of()))
                .toList();
        List<CrewEvent> events =
            List.of(
                ShiftChange.STARTED.toEvent(crew, start, start, Scope.CREW, "sue", "early"),
                ShiftChange.ENDED.toEvent(crew, start, handover, Scope.CREW, "sue", "all quiet"),
                ShiftChange.STARTED.toEvent(
                    crew, start, handover.plusSeconds(5), Scope.CREW, "bob", "late"));
        historian.record(updates, events, Map.of()).join();
      }
    }

    Map.of(
            "last",
            List.of("4.000,a", "8.000,a"),
            "current",
            List.of("16.000,a", "20.000,a"),
            "2026-03-01T07:00:09 --zone +01:00",
            List.of("4.000,a", "8.000,a"))
        .forEach(
            (shift, rows) ->
                assertThat(crewsync("export --crew a --shift " + shift).out().lines().skip(1))
                    .map(row -> row.replaceAll(".*Z,|,task.*", ""))
                    .isEqualTo(rows));
    assertThat(crewsync("export --crew b --shift last --events").out())
        .hasLineCount(3)
        .contains("early", "all quiet");
    assertRefused("export --shift last", "--crew");
    assertRefused("export --shift last --crew a,b", "only one --crew");
    assertRefused("export --shift last --crew a --from -1h", "either --shift");
    assertRefused("export --shift lsat --crew a", "--shift: 'lsat' is not a time");
    assertRefused("export --shift 2026-03-01T06:00:12Z --crew a", "had no shift at");
  }
}

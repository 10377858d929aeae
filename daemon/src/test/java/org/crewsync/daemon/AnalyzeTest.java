package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTest {
  @TempDir Path folder;

  private List<Map<String, String>> result(String name) throws IOException {
    return Cli.rows(folder.resolve("out").resolve(name));
  }

  private Cli analyze(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of("analyze", "--out", folder.resolve("out")), Stream.of(arguments))
            .toArray());
  }

  private Path recording(String name, double start, int seconds, IntToDoubleFunction second)
      throws IOException {
    Random random = new Random(name.hashCode());
    StringBuilder text = new StringBuilder("time,Fp1,Fp2\n");
    for (int i = 0; i < seconds * 256; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "%.6f,%.2f,%.2f\n",
              start + i / 256.0,
              10 * random.nextGaussian(),
              second.applyAsDouble(i)));
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private Path recording(String name, double start, int seconds) throws IOException {
    Random random = new Random(~name.hashCode());
    return recording(name, start, seconds, i -> 10 * random.nextGaussian());
  }

  @Test
  void withoutGatingThePlantedCrewAgreesWithTheNumPyReference() throws IOException {
    analyze(Prerequisites.shared("data/planted/crew.csv"), "--set", "quality.enabled=false")
        .succeeds();

    Function<Map<String, String>, String> key =
        row -> Double.parseDouble(row.get("elapsed")) + row.get("metric") + row.get("scope");
    Map<String, Map<String, String>> ours =
        result("series.csv").stream()
            .filter(row -> !row.get("metric").equals("isc_part"))
            .collect(Collectors.toMap(key, row -> row));
    List<Map<String, String>> expected =
        Cli.rows(Prerequisites.shared("data/planted/expected.csv"));
    assertThat(expected).hasSize(3432);
    for (Map<String, String> row : expected) {
      Map<String, String> our = ours.get(key.apply(row));
      assertThat(Double.parseDouble(our.get("value")))
          .as("%s", row)
          .isCloseTo(Double.parseDouble(row.get("value")), withinPercentage(0.01));
      if (!row.get("z").isEmpty()) {
        assertThat(Double.parseDouble(our.get("z")))
            .as("%s", row)
            .isCloseTo(Double.parseDouble(row.get("z")), within(0.02));
      }
    }
  }

  /**
   * The crew is uncoupled from 330 to 450 s. Without isc, or with a level, the times are those of
   * 0.1.0.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "analysis.hop=4s | 348 | 472",
        "analysis.metrics=bicoherence,bispectrum | 364 | 484",
        "alarms.rules=[{name: TeamworkDegraded, raise: {level: 2}}, {name: MemberIsolated, raise: {level: 2}}] | 364 | 484"
      })
  void thePlantedLossRaisesOneAlarmAndClearsIt(String setting, int raised, int cleared)
      throws IOException {
    Cli run =
        analyze(
                Prerequisites.shared("data/planted/crew.csv"),
                "--protocol",
                "baseline=90,task",
                "--set",
                setting)
            .succeeds();

    assertThat(result("events.csv"))
        .filteredOn(row -> Set.of("raised", "cleared").contains(row.get("state")))
        .extracting(
            row ->
                row.get("name")
                    + " "
                    + row.get("state")
                    + " "
                    + Double.parseDouble(row.get("elapsed")))
        .containsExactly(
            "TeamworkDegraded raised " + raised + ".0",
            "TeamworkDegraded cleared " + cleared + ".0");
    assertThat(run.out())
        .contains("Phase baseline", "Phase task", raised + " s  TeamworkDegraded raised");
    assertThat(folder.resolve("out/report.html")).content().contains("TeamworkDegraded");
  }

  @ParameterizedTest
  @CsvSource({"muse-trio, 'baseline=90,task'", "eegmat, 'baseline=90,task'", "muse-four, task"})
  void strangersComeOutAtChanceAndArmNothing(String set, String protocol) throws IOException {
    try (Stream<Path> files = Files.list(Prerequisites.shared("data/" + set))) {
      analyze(Stream.concat(Stream.of("--protocol", protocol), files.sorted()).toArray())
          .succeeds();
    }

    List<Map<String, String>> crew =
        result("series.csv").stream()
            .filter(
                row -> row.get("metric").equals("bicoherence") && row.get("scope").equals("crew"))
            .toList();
    assertThat(crew)
        .isNotEmpty()
        .allSatisfy(row -> assertThat(Double.parseDouble(row.get("z"))).isBetween(-4.0, 4.0));
    assertThat(
            crew.stream()
                .mapToDouble(row -> Double.parseDouble(row.get("value")))
                .average()
                .orElseThrow())
        .isCloseTo(1, within(0.05));
    assertThat(result("events.csv")).noneMatch(row -> row.get("state").equals("armed"));
  }

  @Test
  void strangersBandSynchronyIsAtChance() throws IOException {
    for (String set : List.of("muse-trio", "eegmat")) {
      try (Stream<Path> files = Files.list(Prerequisites.shared("data/" + set))) {
        analyze(
                Stream.concat(
                        Stream.of("--metrics", "coh,imcoh,envcorr,powcorr,plv,ccorr,accorr"),
                        files.sorted())
                    .toArray())
            .succeeds();
      }

      Map<String, Double> meanZ =
          result("series.csv").stream()
              .filter(row -> row.get("scope").contains("+") && !row.get("z").isEmpty())
              .collect(
                  Collectors.groupingBy(
                      row -> row.get("metric") + " " + row.get("band"),
                      Collectors.averagingDouble(row -> Double.parseDouble(row.get("z")))));
      assertThat(meanZ)
          .as(set)
          .hasSize(21)
          .allSatisfy((series, z) -> assertThat(z).as(series).isBetween(-0.6, 0.6));
    }
  }

  @Test
  void bandBispectraAreNamedByTheFilesChannels() throws IOException {
    analyze(recording("a.csv", 0, 8), recording("b.csv", 0, 8), "--metrics", "band_bispectrum")
        .succeeds();

    assertThat(result("series.csv"))
        .extracting(row -> row.get("channels"))
        .containsOnly("", "Fp1-Fp1", "Fp1-Fp2", "Fp2-Fp1", "Fp2-Fp2");
  }

  @Test
  void aFlatChannelGivesBadRowsWithNoNumbers() throws IOException {
    Cli run = analyze(recording("a.csv", 0, 40), recording("b.csv", 0, 40, i -> 7)).succeeds();

    assertThat(result("series.csv"))
        .filteredOn(row -> row.get("metric").equals("isc"))
        .as("isc goes on with the other channel")
        .isNotEmpty()
        .allMatch(row -> row.get("quality").equals("good"));
    assertThat(result("series.csv"))
        .filteredOn(
            row ->
                !row.get("metric").startsWith("isc")
                    && (!row.get("metric").equals("workload") || row.get("scope").equals("m2")))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("quality", "bad")
                    .containsEntry("value", "")
                    .containsEntry("z", ""));
    assertThat(run.out()).contains("Fp2 is flat", "SignalLost (m2) raised").doesNotContain("NaN");
  }

  @Test
  void feedbackOutputsDoNotRestrictTheMetrics() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("feedback.yaml"),
            "analysis: {metrics: [plv]}\nfeedback: {metric: plv, osc: [{port: 9000}]}\n");

    analyze(
            recording("a.csv", 1.7e9, 36),
            recording("b.csv", 1.7e9, 36),
            "--config",
            config,
            "--metrics",
            "mi")
        .succeeds();

    assertThat(folder.resolve("out/series.csv")).content().contains(",mi,").doesNotContain(",plv,");
  }

  @Test
  void badInputIsExplainedAndEarlierResultsStay() throws IOException {
    Path a = recording("a.csv", 1.7e9, 36);
    Path later = recording("later.csv", 1.7e9 + 1000, 36);
    analyze("ro=" + a, "to=" + later, "--align", "start", "--metrics", "mi").succeeds();
    String earlier = Files.readString(folder.resolve("out/series.csv"));

    analyze(a, later).refuses("--align start");
    analyze(a).refuses("member");
    analyze(a, folder.resolve("absent.csv")).refuses("absent.csv", "no such file");
    analyze(a, recording("short.csv", 1.7e9, 10)).refuses("only 10 s", "32 s");
    analyze(a, later, "--metrics", "bicoherance").refuses("did you mean 'bicoherence'?");
    analyze(a, later, "--rate", "abc").refuses("--rate: ", "'abc'");
    analyze(a, later, "--align", "foo").refuses("--align: ", "'foo'");
    analyze(a, later, "--protocol", "baseline,task").refuses("--protocol", "open-ended");
    analyze(a, later, "--set", "analysis.hops=2s")
        .refuses("--set analysis.hops", "did you mean 'hop'?");
    analyze(a, later, "--align", "start", "--set", "analysis.channels=Cz")
        .refuses("a.csv", "no channel 'Cz' among Fp1, Fp2");
    analyze(a, later, "--protocl", "task").refuses("did you mean '--protocol'?");

    assertThat(earlier).contains(",mi,,,ro+to,");
    assertThat(folder.resolve("out/series.csv")).hasContent(earlier);
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("series.csv", "events.csv", "report.html");
  }
}

package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static final String GOOD =
      """
      crews:
        - id: unit1
          protocol: baseline=90,task
          members:
            - {id: ro, label: Réacteur, source: {type: lsl, name: Reactor}}
            - {id: "007", source: {type: lsl, name: Turbine}, channels: [AF7, AF8]}
      analysis:
        hop: 2s
      """;

  @TempDir Path folder;

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("plant.yaml"), bytes);
  }

  private Cli check(String text, String... more) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of("check", write(text.getBytes(StandardCharsets.UTF_8))), Stream.of(more))
            .toArray());
  }

  private Configuration read(byte[] bytes, String... overrides) throws IOException {
    return ConfigSource.read(write(bytes), List.of(overrides)).bind(Configuration.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "hop: 2s | hopp: 2s | plant.yaml:8: analysis.hopp: unknown key; did you mean 'hop'?",
        "hop: 2s | hop: 9s | plant.yaml:8: analysis.hop: must be from 0.25s to 4s",
        "hop: 2s | hop: [2s] | plant.yaml:8: analysis.hop: expected a single value",
        "analysis: | crews: | plant.yaml:7: the key 'crews' is given twice",
        "id: unit1 | id: Unit1 | plant.yaml:2: crews.0.id: 'Unit1' is not a valid id",
        "id: ro | id: crew | plant.yaml:5: crews.0.members.0.id: 'crew' is reserved",
        "id: ro | id: 007 | plant.yaml:4: crews.0.members: the id '007' is used twice",
        "type: lsl, name: Turbine | type: lls | plant.yaml:6: crews.0.members.1.source.type: unknown type 'lls'",
        ", source: {type: lsl, name: Reactor} | `` | plant.yaml:5: crews.0.members.0.source: this key is required",
        "- {id: ro | # | plant.yaml:2: crews.0: a crew needs 2 to 10 members, but this one has 1",
        "name: Turbine | name: Reactor | plant.yaml:6: crews.0.members.1.source: another member has the very same source",
        "hop: 2s | {metrics: power, power: {bands: [{name: gamma, low-hz: 30, high-hz: 80}]}} | the filter would remove part of the band gamma",
        "[AF7, AF8] | [a, b, c, d, e] | te_mib takes 4 at most",
        "baseline=90,task | baseline=ninety | plant.yaml:3: crews.0.protocol: 'ninety' is not a duration",
        "Reactor}} | Reactor} | not valid YAML",
        "hop: 2s | hop: *nothing | plant.yaml:8: no anchor 'nothing'"
      })
  void aMistakeIsNamedWithItsLine(String right, String wrong, String message) throws IOException {
    check(GOOD.replace(right, wrong)).refuses(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "crews.0.protocol=baseline=90,taks | 'taks' is taken as a phase of your own; did you mean 'task'?",
        "crews.0.protocol=baseline=90,task=600,taks | did you mean 'task'?",
        "crews.0.protocol=basline=90,task | 'basline' is taken as a phase of your own; did you mean 'baseline'?",
        "crews.0.protocol=baseline=30,task | a baseline of 30 s is too short: it needs 48 s",
        "crews.0.protocol=task=9,baseline=47,task | a baseline of 47 s is too short",
        "crews.0.protocol=baseline=90,drill | no teamwork alarm can apply, since they need the phase task",
        "historian.retention=90 | historian.retention",
        "web.port=4840 | opcua.port and web.port are both 4840",
        "crews.0.members.0.source={type: amplifier, port: 8080} | crews.0.members.0.source.port and web.port are both 8080"
      })
  void whatIsValidButSurelyWrongIsWarnedOf(String setting, String warning) throws IOException {
    Cli check = check(GOOD, "--set", setting).succeeds();

    assertThat(check.err()).startsWith("warning: ").contains(warning);
    assertThat(check.out()).doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "crews.0.protocol=baseline=46,task=60,talk=60,task2=60,test=60,Baseline 2=5,rest",
        "web={port: 4840, bind: 127.0.0.2}",
        "web={port: 4840, enabled: false}"
      })
  void whatMayBeMeantIsNot(String setting) throws IOException {
    assertThat(check(GOOD, "--set", setting).succeeds().err()).isEmpty();
  }

  @Test
  void runAndAnalyzeWarnToo() throws Exception {
    Path config =
        write(
            "crews: [{id: a, protocol: 'basline=40,task', simulate: {members: 2}}]\nweb: {port: 0}\nopcua: {enabled: false}"
                .getBytes(StandardCharsets.UTF_8));
    Path signal = folder.resolve("crew.csv");
    Cli.run("simulate", "--members", 2, "--seconds", 36, "--out", signal).succeeds();

    assertThat(Cli.run("analyze", signal, "--protocol", "baseline=20,taks").succeeds().err())
        .contains("did you mean 'task'?", "a baseline of 20 s is too short", "no teamwork alarm");
    try (DaemonProcess daemon = new DaemonProcess(folder, "run", config.toString())) {
      daemon.address("http");
      assertThat(daemon.stop()).isZero();
      assertThat(daemon.errors()).containsOnlyOnce("did you mean 'baseline'?");
    }
  }

  @Test
  void eachDurationThatWasWrittenIsSpelledOut() throws IOException {
    assertThat(
            check(
                    GOOD,
                    "--set",
                    "web.session-length=90",
                    "--set",
                    "crews.0.members.ro.latency=40ms",
                    "--set",
                    "historian.retention=36h")
                .succeeds()
                .out()
                .lines()
                .map(String::strip))
        .contains(
            "crews.0.protocol: baseline=90,task is baseline for 1 min 30 s, then task until changed",
            "crews.0.members.0.latency: 40ms is 0.04 s",
            "analysis.hop: 2s is 2 s",
            "historian.retention: 36h is 1 day 12 h",
            "web.session-length: 90 is 1 min 30 s");
  }

  @Test
  void aRuleThatFitsNoSeriesIsNamedWithItsLine() throws IOException {
    check(GOOD + "alarms:\n  rules:\n    - name: Low\n      metric: mi\n      field: z\n")
        .refuses("plant.yaml:13: alarms.rules.0.field: mi has no z");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
  void aFileAsWindowsSavesItIsTheSame(String charset, boolean marked) throws IOException {
    byte[] saved =
        ((marked ? "\uFEFF" : "") + GOOD.replace("\n", "\r\n")).getBytes(Charset.forName(charset));

    assertThat(read(saved)).isEqualTo(read(GOOD.getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void anUnknownCodePageIsNotGuessed() throws IOException {
    Cli.run("check", write(GOOD.getBytes(StandardCharsets.ISO_8859_1)))
        .refuses("plant.yaml:5: not UTF-8");
  }

  @Test
  void everyExampleIsValid() throws IOException {
    try (Stream<Path> files = Files.list(Prerequisites.checkout().resolve("config"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .hasSizeGreaterThan(3)
          .allSatisfy(
              file -> {
                Cli check =
                    Cli.run(
                        "check", file, "--set", "brainflow.jar=" + folder.resolve("absent.jar"));
                if (check.status() != 0) {
                  check.refuses("absent.jar: no such file; download");
                }
                assertThat(check.err()).doesNotContain("protocol", "are both");
              });
    }
  }

  @Test
  void jsonWithTabsIsValid() throws IOException {
    assertThat(
            check("{\n\t\"crews\": [\n\t\t{\"id\": \"a\", \"simulate\": {\"members\": 2}}\n\t]\n}")
                .succeeds()
                .out())
        .contains("a: members ro, to");
  }

  @Test
  void pathsAreRelativeToTheFileButTypedOnesToTheWorkingDirectory() throws IOException {
    byte[] text = ("data-dir: store\n" + GOOD).getBytes(StandardCharsets.UTF_8);

    assertThat(read(text).dataDir()).isEqualTo(folder.resolve("store"));
    assertThat(read(text, "data-dir=store").dataDir()).isEqualTo(Path.of("store").toAbsolutePath());
  }

  @Test
  void setReachesIntoListsByIdOrPosition() throws IOException {
    Configuration config =
        read(
            GOOD.getBytes(StandardCharsets.UTF_8),
            "crews.unit1.members.ro.channels=C3,C4",
            "crews.0.protocol=task",
            "analysis.metrics=[mi, te]");

    assertThat(config.crews().get(0).members().get(0).channels()).containsExactly("C3", "C4");
    assertThat(config.crews().get(0).protocol()).hasToString("task");
    assertThat(config.analysis().metrics()).containsExactly("mi", "te");
  }

  @Test
  void inputPastTheLimitsIsRefused() throws IOException {
    StringBuilder doubling = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 30; i++) {
      doubling.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
    }

    check(doubling.toString()).refuses("too large");
    check("a: " + "[".repeat(100_000)).refuses("too large");
    check("#".repeat(2_000_000)).refuses("larger than 1 MB");
    check("").refuses("crews: this key is required");
    Cli.run("check", folder).refuses(folder.toString());
  }

  @Test
  void aMutatedFileIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    String noise = "{}[]:,-&*!|>'\"%@`# \t\n0a\u0000é";
    int refused = 0;
    for (int trial = 0; trial < 1_500; trial++) {
      StringBuilder text = new StringBuilder(GOOD);
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(4), String.valueOf(noise.charAt(random.nextInt(noise.length()))));
      try {
        read(text.toString().getBytes(StandardCharsets.UTF_8));
      } catch (InputException clear) {
        assertThat(clear.getMessage()).contains("plant.yaml").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 1_499);
  }
}

package org.crewsync.daemon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.daemon.report.Commands.refusal;
import static org.crewsync.daemon.report.Commands.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir static Path folder;

  private static Path simulated(String scenario, int seed, int seconds) {
    Path file = folder.resolve(Integer.toHexString(scenario.hashCode()) + "-" + seed + ".csv");
    if (!Files.exists(file)) {
      run(
          "simulate",
          "--out",
          file,
          "--members",
          3,
          "--seconds",
          seconds,
          "--seed",
          seed,
          "--scenario",
          scenario);
    }
    return file;
  }

  private static Path coupled(int seed) {
    return simulated("coupled", seed, 160);
  }

  private static Path strangers(int seed) {
    return simulated("uncoupled=1h", seed, 160);
  }

  @Test
  void tellsACoupledRecordingFromAnUncoupledOne() {
    assertThat(
            run(
                "compare",
                "--first",
                coupled(1),
                "--second",
                strangers(1),
                "--same-people",
                "--metrics",
                "bicoherence"))
        .contains("1 of 1 test", "bicoherence 5, 5", "0.0079 lower");
  }

  @Test
  void leadsWithCouplingAndClaimsNothingBetweenDifferentPeople() {
    assertThat(
            run(
                "compare",
                "--first",
                coupled(1),
                "--second",
                strangers(2),
                "--metrics",
                "bispectrum,bicoherence,isc"))
        .containsSubsequence(
            "coupling first second second less first effect in sd",
            "isc score",
            "bicoherence z",
            "bispectrum 5, 5",
            "crewsync study")
        .containsPattern(
            "isc score [2-9][\\d.]+ \\(.*\\) -?0[\\d.]+ \\(-.* to \\d.*\\) -[\\d.]+ \\(-.* to -.*\\) -\\d")
        .doesNotContain("higher", "lower", "corrected p", "ignificant");
    assertThat(
            run(
                "compare",
                "--first",
                coupled(1),
                "--second",
                coupled(2),
                "--metrics",
                "bispectrum",
                "--csv"))
        .containsPattern(",NaN,true,[\\d.]+,NaN,not tested\n");
  }

  @Test
  void comparesTwoPhasesOfOneRecording() {
    Path file = simulated("uncoupled=160,coupled", 1, 320);

    assertThat(
            run(
                "compare",
                file,
                "--protocol",
                "alone=160,together",
                "--phases",
                "alone,together",
                "--metrics",
                "bicoherence",
                "--csv"))
        .containsPattern(
            "bicoherence,,,crew,5,5,[\\d.]+,[\\d.]+,25.0,0.007936\\d+,true,1.0,0.007936\\d+,higher\n");
  }

  @Test
  void realPairsStandAbovePseudoPairsOnlyIfTheyWereCoupled() {
    assertThat(run("compare", "--run", coupled(1), "--run", coupled(2), "--metrics", "bicoherence"))
        .containsPattern("bicoherence 10, 10 (0\\.9|1\\.0)\\d+ [\\d.]+ <0.0001 higher");
    assertThat(
            run(
                "compare",
                "--run",
                strangers(1),
                "--run",
                strangers(2),
                "--metrics",
                "bicoherence"))
        .contains("0 of 1 test");
  }

  /** Two copies of one run stand for crews that all follow the same stimulus. */
  @Test
  void whatTheProtocolAloneCausesIsInThePseudoPairsToo() throws IOException {
    Path copy = Files.copy(coupled(1), folder.resolve("copy.csv"));

    assertThat(run("compare", "--run", coupled(1), "--run", copy, "--metrics", "bicoherence"))
        .containsPattern("bicoherence 10, 10 ([\\d.]+) \\1 1 not shown to differ");
  }

  @Test
  void realStrangersDoNotDifferBetweenHalves() {
    Path first = Prerequisites.shared("data/eegmat/Subject00_1.edf");
    Path second = Prerequisites.shared("data/eegmat/Subject01_1.edf");

    assertThat(
            run(
                "compare",
                first,
                second,
                "--align",
                "start",
                "--protocol",
                "a=88,b=88",
                "--phases",
                "a,b",
                "--set",
                "analysis.window=16s",
                "--metrics",
                "isc,bicoherence,bispectrum,mi,te,pdc"))
        .contains("0 of 6 tests")
        .doesNotContain("too few");
  }

  /** These people's amplitude falls as they settle, which a plain test takes for a finding. */
  @Test
  void mostOfRealStrangersDriftIsNoFinding() {
    Path trio = Prerequisites.shared("data/muse-trio");

    assertThat(
            run(
                "compare",
                trio.resolve("subject1105.csv"),
                trio.resolve("subject1203.csv"),
                trio.resolve("subject1405.csv"),
                "--protocol",
                "a=110,b",
                "--phases",
                "a,b",
                "--metrics",
                "plv,band_bispectrum"))
        .contains(": 1 of 28 tests. In 9 more, drift", "delta AF7-AF8");
  }

  @Test
  void channelPairsAreNamedByTheirLabels() {
    assertThat(
            run(
                "compare",
                coupled(1),
                "--protocol",
                "a=80,b",
                "--phases",
                "a,b",
                "--metrics",
                "band_bispectrum",
                "--csv"))
        .contains("band_bispectrum,alpha,Fp1-Fp2,crew,");
  }

  @Test
  void aCrewOnlyCrewShowsNoPairFromRecordingsEither() throws IOException {
    Path config =
        Files.writeString(folder.resolve("own.yaml"), "crews: [{id: a, crew-only: true}]");

    assertThat(
            refusal(
                "compare",
                coupled(1),
                "--config",
                config,
                "--protocol",
                "a=80,b",
                "--phases",
                "a,b",
                "--metrics",
                "mi",
                "--scope",
                "ro+to"))
        .contains("for the scope ro+to");
  }

  @Test
  void refusesWhatCannotBeCompared() {
    Path file = coupled(1);

    assertThat(refusal("compare")).contains("give one of");
    assertThat(refusal("compare", "--first", file)).contains("give one of");
    assertThat(refusal("compare", file, "--phases", "a,a")).contains("give one of");
    assertThat(refusal("compare", file, "--protocol", "a=9,task", "--phases", "a,tsak"))
        .contains("did you mean 'task'");
    assertThat(refusal("compare", "--run", file)).contains("at least two runs");
    assertThat(refusal("compare", "--run", file, "--run", file)).contains("given twice");
    assertThat(refusal("compare", "--first", file, "--second", file, "--from", "-8h"))
        .contains("for the store");
    assertThat(
            refusal(
                "compare",
                "--first",
                file,
                "--second",
                file,
                "--metrics",
                "mi",
                "--field",
                "index"))
        .contains("baseline index");
  }
}

package org.crewsync.daemon;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small studies from simulated EEG, through the real commands. */
class StudyCommandTest {
  @TempDir Path folder;

  private Cli study(Path table) {
    return Cli.run(
        "study",
        table,
        "--out",
        folder.resolve("results"),
        "--metrics",
        "isc",
        "--set",
        "analysis.isc.channels=Fp2");
  }

  private List<Map<String, String>> results(String name) throws IOException {
    return Cli.rows(folder.resolve("results").resolve(name));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(requireNonNull(row.get(column)));
  }

  @Test
  void findsWhatTheExamplePlantsNamesBadRunsAndReusesTheRest() throws IOException {
    Path example = folder.resolve("example");
    Cli.run(
            "simulate",
            "--study",
            example,
            "--members",
            2,
            "--seconds",
            330,
            "--rate",
            128,
            "--strength",
            2)
        .succeeds();
    Path table = example.resolve("runs.csv");
    Files.writeString(example.resolve("junk.csv"), "not a recording");
    Files.writeString(
        table,
        "lost,x,trained,gone.csv,,,1,1\njunk,y,trained,junk.csv,,,1,1\n",
        StandardOpenOption.APPEND);

    Cli first = study(table).succeeds();

    assertThat(first.err())
        .contains("run 'lost' is left out", "gone.csv: no such file", "run 'junk' is left out")
        .doesNotContain("Reused");
    assertThat(first.out())
        .contains(
            "12 runs of 12 crews",
            "marked as simulated",
            "more coupled than people who only followed the same script",
            "A rule on the isc score holds up");
    assertThat(results("runs.csv"))
        .hasSize(14)
        .first()
        .matches(row -> number(row, "usable") > 0.8 && number(row, "task_seconds") == 240);
    assertThat(results("pseudo-pairs.csv")).hasSize(12);
    assertThat(Files.readAllLines(folder.resolve("results/tests.csv")).get(0))
        .isEqualTo("metric,against,effect,low,high,p,p_corrected");
    assertThat(results("tests.csv"))
        .filteredOn(row -> number(row, "p_corrected") < 0.05 && number(row, "low") > 0)
        .extracting(row -> row.get("against"))
        .containsExactly("condition", "simulated_teamwork");
    assertThat(
            Cli.run(
                    "analyze",
                    example.resolve("simulated-01.csv"),
                    "--protocol",
                    "baseline=90,task",
                    "--metrics",
                    "isc",
                    "--set",
                    "analysis.isc.channels=Fp2",
                    "--config",
                    folder.resolve("results/alarm-rules.yaml"))
                .succeeds()
                .out())
        .contains("Study_isc raised");

    String tests = Files.readString(folder.resolve("results/tests.csv"));
    Cli second = study(table).succeeds();
    assertThat(second.err()).contains("Reused 12 of 12 runs");
    assertThat(second.out()).isEqualTo(first.out());
    assertThat(folder.resolve("results/tests.csv")).hasContent(tests);

    // Two crews are left, of which one has a new recording.
    Files.copy(
        example.resolve("simulated-05.csv"),
        example.resolve("simulated-01.csv"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.write(table, Files.readAllLines(table).subList(0, 3));
    Cli third = study(table).succeeds();
    assertThat(third.err()).contains("Reused 1 of 2 runs");
    assertThat(third.out()).contains("nothing could be tested", "No metric holds up");
    assertThat(folder.resolve("results/alarm-rules.yaml")).doesNotExist();
    try (Stream<Path> cached = Files.list(folder.resolve("results/cache"))) {
      assertThat(cached).hasSize(2);
    }
  }

  /** Strangers who each respond to the same events, at times that differ from crew to crew. */
  @Test
  void pseudoPairsShareWhatTheScriptCausesOnlyIfTheyAreAlignedOnItsEvents() throws IOException {
    for (int crew = 0; crew < 2; crew++) {
      writeScriptFollowers(crew, 10 + 7.3 * crew, 75 + 3.1 * crew, 150 + 9.9 * crew);
    }
    Path table = folder.resolve("runs.csv");

    Files.writeString(table, "crew,files,events\na,0.csv,0-log.csv\nb,1.csv,1-log.csv\n");
    study(table).succeeds();
    assertThat(results("pseudo-pairs.csv"))
        .hasSize(2)
        .allMatch(
            row -> number(row, "real") > 2 && number(row, "pseudo") > 0.8 * number(row, "real"));

    Files.writeString(table, "crew,files\na,0.csv\nb,1.csv\n");
    study(table).succeeds();
    assertThat(results("pseudo-pairs.csv"))
        .hasSize(2)
        .allMatch(row -> number(row, "real") > 2 && Math.abs(number(row, "pseudo")) < 0.6);
  }

  private void writeScriptFollowers(int crew, double... events) throws IOException {
    Random own = new Random(crew + 7);
    Random script = new Random(0);
    double[] stages = new double[4];
    StringBuilder csv = new StringBuilder("time,ro.Fp2,to.Fp2\n");
    StringBuilder log = new StringBuilder("time,label\n");
    for (int sample = 0; sample < 240 * 256; sample++) {
      for (int event = 0; event < events.length; event++) {
        if (sample == Math.round(events[event] * 256)) {
          script = new Random(event);
          log.append(sample / 256.0).append(",step ").append(event).append('\n');
        }
      }
      // Smoothed, since white noise in two headsets is shared interference and no response.
      double response = 15 * script.nextGaussian();
      for (int stage = 0; stage < stages.length; stage++) {
        stages[stage] += 0.4 * (response - stages[stage]);
        response = stages[stage];
      }
      double shared = 1_000 * crew + (sample < events[0] * 256 ? 0 : response);
      csv.append(sample / 256.0)
          .append(',')
          .append((float) (shared + 12 * own.nextGaussian()))
          .append(',')
          .append((float) (shared + 12 * own.nextGaussian()))
          .append('\n');
    }
    Files.writeString(folder.resolve(crew + ".csv"), csv);
    Files.writeString(folder.resolve(crew + "-log.csv"), log);
  }

  @Test
  void noResultReplacesWhatTheAnalystBrought() throws IOException {
    Path table = Files.writeString(folder.resolve("runs.csv"), "crew,files\na,gone.csv\n");
    Path log = Files.writeString(folder.resolve("events.csv"), "time,label\n1,a\n");

    Cli.run("study", table, "--out", folder).refuses("a result would replace it");
    Cli.run("study", Files.copy(table, folder.resolve("some.csv")), "--out", folder)
        .refuses("is not a study's result");
    Cli.run("simulate", "--study", folder).refuses("is not empty");
    Cli.run("analyze", "crew.csv", "--events", log, "--out", folder)
        .refuses("would replace this event log");
    study(table).refuses("gone.csv", "none of its runs could be used");
    assertThat(table).hasContent("crew,files\na,gone.csv\n");
  }

  @Test
  void stepsLeaveThePhaseAloneSoTheAlarmKeepsWatching() throws IOException {
    Path file = folder.resolve("crew.csv");
    Cli.run(
            "simulate",
            "--out",
            file,
            "--members",
            2,
            "--seconds",
            330,
            "--scenario",
            "coupled=200,uncoupled",
            "--strength",
            2)
        .succeeds();
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "time;label\n09:00:00;together\n09:03:20;=apart\n09:05:25;end\n");

    Cli run =
        Cli.run(
                "analyze",
                file,
                "--protocol",
                "task",
                "--metrics",
                "isc",
                "--events",
                log,
                "--events-offset",
                "09:00:00",
                "--out",
                folder.resolve("results"))
            .succeeds();

    assertThat(run.out())
        .containsPattern("2\\. =apart +TeamworkDegraded raised")
        .containsPattern("3\\. end +too short to measure");
    assertThat(results("steps.csv"))
        .extracting(row -> row.get("seconds"))
        .containsExactly("200.000", "125.000", "5.000");
    assertThat(number(results("steps.csv").get(0), "isc_z")).isGreaterThan(10);
    assertThat(number(results("steps.csv").get(1), "isc_z")).isBetween(-3.0, 3.0);
    assertThat(results("events.csv"))
        .extracting(row -> row.get("comment"))
        .containsSubsequence("together", "'=apart", "end");

    Cli.run("analyze", file, "--metrics", "workload", "--out", folder.resolve("results"))
        .succeeds();
    assertThat(folder.resolve("results/steps.csv")).doesNotExist();
  }
}

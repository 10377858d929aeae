package org.crewsync.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the archive through a link, from a folder with a space and an umlaut, in the C locale. */
class UnpackedArchiveTest {
  // The quick compiler alone starts sooner.
  private static final String PRELUDE =
      """
      cd 'Warte Süd'
      english="-XX:TieredStopAtLevel=1 -Duser.language=en -Duser.country=US"
      german="-XX:TieredStopAtLevel=1 -Duser.language=de -Duser.country=DE"
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    Prerequisites.program("tar");
    Shell.run(folder, "mkdir 'Warte Süd'").succeeds();
    run("""
        tar -xzf "$built/crewsync-$version.tar.gz"
        ln -s "crewsync-$version/bin/crewsync" crewsync
        JAVA_OPTS=$german ./crewsync simulate --out 'Übung 1.csv' --members 2 --seconds 80 --no-artefacts
        """)
        .succeeds();
  }

  private static Shell run(String script) throws Exception {
    return Shell.run(folder, PRELUDE + script);
  }

  private static List<String> withoutTime(List<String> rows) {
    return rows.stream().map(row -> row.substring(row.indexOf(','))).toList();
  }

  @Test
  void aGermanReplayGivesTheRowsOfAnEnglishAnalysis() throws Exception {
    List<String> english =
        run("""
            cat > Übung.yaml <<END
            data-dir: Daten für heute
            crews: [{id: unit1, protocol: "baseline=64,task", replay: {files: [Übung 1.csv], speed: max}}]
            opcua: {enabled: false}
            web: {enabled: false}
            END
            JAVA_OPTS=$english ./crewsync analyze 'Übung 1.csv' --config Übung.yaml --out english >&2
            cat english/series.csv
            """)
            .lines();
    List<String> german =
        run("""
            export JAVA_OPTS="$german"
            ./crewsync run Übung.yaml --exit-when-done >&2
            test -f 'Daten für heute/journal.db'
            ./crewsync export --config Übung.yaml
            """)
            .lines();

    assertThat(english)
        .anyMatch(row -> row.matches(".*,80.000,unit1,task,bicoherence,,,crew,\\d\\.\\d+,.*,good"));
    assertThat(withoutTime(german)).isEqualTo(withoutTime(english));
  }

  @Test
  void theDemoServesItsConsoleAndStopsCleanlyWithNoWarning() throws Exception {
    Prerequisites.program("curl");
    Shell demo =
        run(
            """
            JAVA_OPTS=$german ./crewsync demo --set web.port=0 --set opcua.port=0 > demo.txt &
            until grep -qs Log-in demo.txt; do kill -0 $!; sleep 0.1; done
            console=$(grep -o 'http://.*' demo.txt | head -n 1)
            curl -fsS "$console" "${console}api/v1/crews" || true
            kill $!
            wait $!
            """);

    assertThat(demo.succeeds().out()).contains("<html", "\"label\":\"Reactor operator\"");
    assertThat(demo.err()).doesNotContain("WARNING", "ERROR", "Exception");
  }

  @Test
  void theServicesLogIsRotatedWithNoLineLost() throws Exception {
    List<String> rotated =
        run("""
            sed 's/>20MB</>100</' "crewsync-$version/config/service-log.xml" > small.xml
            cat > phases.yaml <<END
            crews: [{id: a, protocol: "p1=4,p2=4,p3=4,p4=4,p5=4,p6", simulate: {members: 2, seconds: 24, speed: 20}}]
            opcua: {enabled: false}
            web: {enabled: false}
            END
            LOGS_DIRECTORY=logs JAVA_OPTS="$english -Dlogback.configurationFile=small.xml" ./crewsync run phases.yaml --exit-when-done
            ls logs
            gzip -dc logs/*.gz | cat - logs/crewsync.log
            """)
            .lines();

    assertThat(rotated.get(0)).as("Logback has no complaint").isEqualTo("ready");
    assertThat(rotated)
        .filteredOn(line -> line.matches("crewsync\\.[-\\d]+\\.\\d+\\.log\\.gz"))
        .hasSizeGreaterThan(1);
    assertThat(rotated)
        .filteredOn(line -> line.matches("\\S+Z INFO  a at \\d+ s: phase p\\d"))
        .hasSize(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS"})
  void theUserMayPickAnotherCollectorAndASmallHeap(String variable) throws Exception {
    assertThat(
            run(variable
                    + "='-XX:+UseSerialGC -Xmx24m -Xlog:gc -XX:TieredStopAtLevel=1' ./crewsync --version")
                .succeeds()
                .out())
        .contains("Using Serial", "crewsync " + Shell.VERSION);
  }

  @Test
  void analyzeTakesTheSerialCollectorUnlessTheUserPicksAnother() throws Exception {
    String flags = "JAVA_OPTS='-XX:+PrintCommandLineFlags %s -version' ./crewsync %s 2>&1";

    assertThat(run(flags.formatted("", "analyze")).succeeds().out()).contains("+UseSerialGC");
    assertThat(run(flags.formatted("", "run")).succeeds().out()).contains("+UseG1GC");
    assertThat(run(flags.formatted("-XX:+UseParallelGC", "analyze")).succeeds().out())
        .contains("+UseParallelGC");
  }

  @Test
  void javaEndsADaemonThatIsOutOfMemoryButLeavesOtherCommandsToExplainIt() throws Exception {
    String flags = "JAVA_OPTS='-XX:+PrintCommandLineFlags -version' ./crewsync %s 2>&1";

    assertThat(run(flags.formatted("run")).out()).contains("-XX:+ExitOnOutOfMemoryError");
    assertThat(run(flags.formatted("analyze")).out()).contains("-XX:-ExitOnOutOfMemoryError");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_402", "11.0.22", "16"})
  void anOldJavaIsNamed(String version, @TempDir Path old) throws Exception {
    Path java = Files.createDirectory(old.resolve("bin")).resolve("java");
    Files.writeString(
        java, "#!/bin/sh\necho 'openjdk version \"" + version + "\" 2024-01-16' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();

    Shell refused = run("JAVA_HOME='" + old + "' ./crewsync demo");

    assertThat(refused.err()).contains("Java 17 or newer is needed", "is version " + version + ";");
    assertThat(refused.status()).isEqualTo(1);
  }
}

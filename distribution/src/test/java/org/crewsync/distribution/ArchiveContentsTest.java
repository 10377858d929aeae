package org.crewsync.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarInputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveContentsTest {
  private static final String NAME = "crewsync-" + Shell.VERSION;
  private static FileSystem zip;

  @BeforeAll
  static void open() throws IOException {
    zip = FileSystems.newFileSystem(Shell.TARGET.resolve(NAME + ".zip"));
  }

  @AfterAll
  static void close() throws IOException {
    zip.close();
  }

  private static List<String> files(String folder) throws IOException {
    Path top = zip.getPath(NAME, folder);
    try (Stream<Path> paths = Files.walk(top)) {
      return paths
          .filter(Files::isRegularFile)
          .map(path -> top.relativize(path).toString())
          .toList();
    }
  }

  private static String text(String file) throws IOException {
    return Files.readString(zip.getPath(NAME, file));
  }

  private static List<String> jars() throws IOException {
    return files("lib").stream()
        .filter(name -> name.endsWith(".jar") && !name.equals("crewsync.jar"))
        .toList();
  }

  private static Map<String, String> licencesByJar() throws IOException {
    return Pattern.compile("(?m)^(\\S+\\.jar)\\R +Licence: (.*)$")
        .matcher(text("licenses/THIRD-PARTY.txt"))
        .results()
        .collect(Collectors.toMap(entry -> entry.group(1), entry -> entry.group(2)));
  }

  @Test
  void bothArchivesHoldTheSameFilesAndAnyoneMayReadThem(@TempDir Path folder) throws Exception {
    Prerequisites.program("tar");
    List<String> listing =
        Shell.run(folder, "tar -tvzf \"$built/crewsync-$version.tar.gz\"").lines();

    assertThat(listing).allMatch(line -> line.matches("(-rw-r--r--|[d-]rwxr-xr-x) .*root.*"));
    assertThat(
            listing.stream()
                .filter(line -> line.startsWith("-"))
                .map(line -> line.split(NAME + "/", 2)[1]))
        .containsExactlyInAnyOrderElementsOf(files(""))
        .contains(
            "bin/crewsync",
            "config/plant.yaml",
            "config/crewsync.schema.json",
            "share/man/man1/crewsync.1.gz",
            "share/bash-completion/completions/crewsync",
            "config/grafana-dashboard.json",
            "config/telegraf.conf",
            "config/crewsync.service",
            "docs/reference/installation.md",
            "LICENSE",
            "README.md");
    assertThat(text("bin/crewsync.cmd")).contains("\r\n").doesNotContainPattern("[^\r]\n");
  }

  @Test
  void theClassPathIsTheJarsAndNoneIsForTestsOrBenchmarks() throws IOException {
    try (JarInputStream jar =
        new JarInputStream(Files.newInputStream(zip.getPath(NAME, "lib/crewsync.jar")))) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1))
          .containsExactlyInAnyOrderElementsOf(jars());
    }
    assertThat(jars())
        .noneMatch(name -> name.matches("(junit|hamcrest|assertj|jqwik|testkit|benchmarks|jmh).*"));
  }

  @Test
  void everyLibraryIsListedWithALicenceWhoseTextIsThere() throws IOException {
    String ours = "-" + Shell.VERSION + ".jar";
    List<String> libraries =
        jars().stream()
            .filter(
                jar ->
                    !Files.exists(
                        Prerequisites.checkout().resolve(jar.replace(ours, "")).resolve("pom.xml")))
            .toList();
    List<String> texts = files("licenses");

    assertThat(licencesByJar())
        .hasSizeGreaterThan(40)
        .containsOnlyKeys(libraries)
        .allSatisfy(
            (jar, licences) ->
                assertThat(licences.split(" or ", -1))
                    .as(jar)
                    .anyMatch(name -> texts.contains(name + ".txt")));
    assertThat(text("licenses/EPL-2.0.txt")).startsWith("Eclipse Public License - v 2.0");
    assertThat(text("licenses/BSD-3-Clause.txt") + text("licenses/MIT.txt")).doesNotContain("${");
    assertThat(texts).anyMatch(name -> name.matches("commons-math3.*/NOTICE.txt"));
  }

  @Test
  void librariesUnderBsdOrMitComeWithTheirCopyrightNotice() throws IOException {
    for (Map.Entry<String, String> library : licencesByJar().entrySet()) {
      // No artifact of progressbar has a notice, so the list can only name its author.
      if (library.getValue().matches("BSD.*|MIT") && !library.getKey().startsWith("progressbar-")) {
        String folder = "licenses/" + library.getKey().replace(".jar", "");
        assertThat(text(folder + "/" + files(folder).get(0)))
            .as(folder)
            .containsPattern("(?i)copyright.*\\d{4}")
            .doesNotContain("import ");
      }
    }
  }
}

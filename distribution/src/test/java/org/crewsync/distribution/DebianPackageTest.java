package org.crewsync.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads the package with Debian's own tools. It installs nothing. */
class DebianPackageTest {
  private static final String PACKAGE = " \"$built/crewsync_${version}_all.deb\" ";
  private static final String UNIT = "root/usr/lib/systemd/system/crewsync.service";

  @TempDir static Path folder;
  private static List<String> listing;

  @BeforeAll
  static void unpack() throws Exception {
    Prerequisites.program("dpkg-deb");
    Shell.run(folder, "dpkg-deb --raw-extract" + PACKAGE + "root").succeeds();
    listing = Shell.run(folder, "dpkg-deb --contents" + PACKAGE).lines();
  }

  @Test
  void rootOwnsEverythingAndOnlyTheFileForSecretsIsPrivate() {
    assertThat(listing)
        .filteredOn(line -> !line.matches("(-rw-r--r--|drwxr-xr-x) root/root .*"))
        .extracting(line -> line.replaceAll(" +\\d.* \\./", " "))
        .containsExactlyInAnyOrder(
            "-rwxr-xr-x root/root usr/bin/crewsync",
            "-rw------- root/root etc/crewsync/environment");
  }

  @Test
  void dpkgKeepsEditedSettingsAndOwnsNoData() throws Exception {
    assertThat(Files.readAllLines(folder.resolve("root/DEBIAN/conffiles")))
        .containsExactlyInAnyOrderElementsOf(
            Shell.run(folder, "find root/etc -type f | cut -c 5-").lines())
        .contains("/etc/crewsync/crewsync.yaml");
    assertThat(listing).noneMatch(line -> line.contains("./var"));
  }

  @Test
  void itHoldsTheArchivesLibrariesAndLicences() throws Exception {
    Shell.run(
            folder,
            """
            archive=$built/crewsync-$version/crewsync-$version
            diff -r "$archive/lib" root/usr/share/crewsync/lib
            diff -r "$archive/licenses" root/usr/share/doc/crewsync/licenses
            """)
        .succeeds();
  }

  @Test
  void everyFileThatTheUnitAndTheLauncherNameIsThere() throws Exception {
    String text =
        Files.readString(folder.resolve(UNIT))
            + Files.readString(folder.resolve("root/usr/bin/crewsync"));

    assertThat(
            Pattern.compile("(etc|usr)[\\w/]*/crewsync[\\w/.-]*")
                .matcher(text)
                .results()
                .map(MatchResult::group))
        .hasSizeGreaterThan(7)
        .allSatisfy(
            path ->
                assertThat(folder.resolve("root").resolve(path.replaceAll("\\.$", ""))).exists());
  }

  @Test
  void theFirstConfigurationNamesASchemaThatIsThere() throws Exception {
    Shell.run(
            folder,
            "test -f \"root$(sed -n 's/^# yaml-language-server: .schema=//p' root/etc/crewsync/crewsync.yaml)\"")
        .succeeds();
  }

  @Test
  void theManPageHasNestedCommandsAndTheirFlags() throws Exception {
    assertThat(Shell.run(folder, "gzip -dc root/usr/share/man/man1/crewsync.1.gz").lines())
        .contains(".SS crewsync user add")
        .anyMatch(line -> line.startsWith("\\fB\\-\\-role"));
  }

  @Test
  void bashCompletesCommandsAndFlags() throws Exception {
    Prerequisites.program("bash");
    String script =
        """
        bash <<'END'
        . root/usr/share/bash-completion/completions/crewsync
        offer() {
          COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
          _complete_crewsync
          echo "${COMPREPLY[*]}"
        }
        offer crewsync ana
        offer crewsync user add --ro
        END
        """;

    assertThat(Shell.run(folder, script).lines()).containsExactly("analyze", "--role");
  }

  @Test
  void theFirstConfigurationStaysOnLoopbackAndRecordsNoRawSignal() {
    Configuration config =
        ConfigSource.read(folder.resolve("root/etc/crewsync/crewsync.yaml"), List.of())
            .bind(Configuration.class);

    assertThat(config.dataDir()).hasToString("/var/lib/crewsync");
    assertThat(List.of(config.web().bind(), config.opcua().bind())).containsOnly("127.0.0.1");
    assertThat(config.recording().enabled()).isFalse();
  }

  @Test
  void systemdAcceptsTheUnitAndFindsItWellConfined() throws Exception {
    Prerequisites.program("systemd-analyze");

    assertThat(
            Shell.run(folder, "systemd-analyze verify --recursive-errors=no " + UNIT)
                .succeeds()
                .err())
        .doesNotContain("crewsync");
    Shell.run(folder, "systemd-analyze security --offline=true --threshold=22 " + UNIT).succeeds();
  }
}

package org.crewsync.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.writing.AuditEvents;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code backup} and {@code restore}, and the audit of what commands change. */
class BackupTest {
  @TempDir Path folder;
  private Path backup;

  @BeforeEach
  void name() {
    backup = folder.resolve("back ups/monday");
  }

  private Path configure(String dataDir, String protocol, String simulate, Influxd server)
      throws IOException {
    return Files.writeString(
        folder.resolve(dataDir + ".yaml"),
        """
        data-dir: %s
        crews: [{id: unit1, protocol: "%s", simulate: {members: 2, artefacts: false, %s}}]
        analysis: {metrics: [mi]}
        recording: {enabled: true}
        opcua: {port: 0}
        web: {enabled: false}
        historian: {influxdb: {url: "%s"}}
        """
            .formatted(dataDir, protocol, simulate, server.url()));
  }

  private static Daemon start(Path config) {
    ConfigSource source = ConfigSource.read(config, List.of());
    return new Daemon(source, source.bind(Configuration.class));
  }

  private static String crewsync(Object... arguments) {
    return Cli.run(arguments).succeeds().out();
  }

  /** A journal, a user, a key and a raw file in a folder of its own, with no daemon. */
  private Path stored() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("plant.yaml"), "{data-dir: data, recording: {folder: eeg}}");
    new UserStore(folder.resolve("data"), 1_000).add("wall", Role.VIEWER, "wall-password");
    AuditEvents.append(folder.resolve("data"), Instant.EPOCH, "start", "", "the-first-event");
    write("data/pki/own/key", "old key");
    write("eeg/unit1/run1/ro.bdf", "old signal");
    return config;
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  private Map<Path, String> files(String... under) throws IOException {
    Map<Path, String> files = new TreeMap<>();
    for (String name : under) {
      try (Stream<Path> paths = Files.walk(folder.resolve(name))) {
        for (Path path :
            paths.filter(path -> !path.toString().matches(".*(-wal|-shm|\\.lock)")).toList()) {
          files.put(path, Files.isDirectory(path) ? "" : Files.readString(path, ISO_8859_1));
        }
      }
    }
    return files;
  }

  @Test
  void aRestoreKeepsWhatWasThereAndNamesTheChangesThatItUndoes() throws Exception {
    Path config = stored();
    write("data/damaged-1/journal.db", "x");
    assertThat(crewsync("backup", "--config", config, backup))
        .contains("5 files", "1 events", "Left out: ", "damaged-1");
    assertThat(
            new ProcessBuilder("sha256sum", "--strict", "--quiet", "-c", "SHA256SUMS")
                .directory(backup.toFile())
                .inheritIO()
                .start()
                .waitFor())
        .isZero();
    for (Path path : files("back ups/monday").keySet()) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
          .as("%s", path)
          .endsWith("------");
    }
    Files.delete(folder.resolve("data/damaged-1/journal.db"));
    Files.delete(folder.resolve("data/damaged-1"));
    crewsync("user", "remove", "wall", "--config", config);
    assertThat(crewsync("purge", "--to", "2000-01-01", "--yes", "--config", config))
        .contains("What survives:", "the latest went to " + backup);
    write("data/pki/own/key", "new key");
    write("data/web-certificate.pem", "new");
    write("eeg/unit2/run2/ro.bdf", "new signal");
    write("eeg/notes/todo.txt", "not ours");
    Map<Path, String> before = files("data", "eeg");

    assertThat(crewsync("restore", "--config", config, backup, "--dry-run"))
        .contains("Verified", "remove-user: wall");
    assertThat(files("data", "eeg")).isEqualTo(before);
    assertThat(crewsync("restore", "--config", config, backup))
        .contains("What was there is in", "remove-user: wall", "purge: every crew, before");

    assertThat(crewsync("user", "list", "--config", config)).startsWith("wall");
    assertThat(crewsync("export", "--events", "--config", config))
        .contains("the-first-event", ",audit,restore,");
    assertThat(folder.resolve("data/pki/own/key")).hasContent("old key");
    assertThat(folder.resolve("eeg/unit1/run1/ro.bdf")).hasContent("old signal");
    assertThat(folder.resolve("eeg/notes/todo.txt")).exists();
    assertThat(folder.resolve("eeg/unit2")).doesNotExist();
    assertThat(folder.resolve("data/web-certificate.pem")).doesNotExist();
    assertThat(files("data", "eeg").values()).containsAll(before.values());
    Cli purge = Cli.run("purge", "--to", "2000-01-01", "--yes", "--config", config);
    assertThat(purge.status()).isEqualTo(1);
    assertThat(purge.err()).contains("data/replaced-", "eeg/replaced-");
  }

  @Test
  void aBackupThatIsNotWholeIsRefusedAndChangesNothing() throws Exception {
    Path config = stored();
    crewsync("backup", "--config", config, backup);
    Map<Path, String> before = files("data", "eeg");
    String list = Files.readString(backup.resolve("SHA256SUMS"));
    String[][] harms = {
      {"raw/unit1/run1/ro.bdf", "old signaL", "ro.bdf is damaged"},
      {"data/journal.db", "", "journal.db is damaged"},
      {"SHA256SUMS", list.replace("data/users", "data/more"), "more is missing"},
      {"SHA256SUMS", list.replace("data/users", "data/../../users"), "a path within the backup"},
      {"SHA256SUMS", list.replaceAll(".*data/users\n", ""), "lists 4 of the backup's 5 files"},
      {"SHA256SUMS", list.replace("backup 1", "backup 2"), "from a newer crewsync"},
      {"SHA256SUMS", "", "it is damaged"}
    };
    for (String[] harm : harms) {
      byte[] whole = Files.readAllBytes(backup.resolve(harm[0]));
      Files.writeString(backup.resolve(harm[0]), harm[1]);
      Cli.run("restore", "--config", config, backup).refuses(harm[2]);
      Files.write(backup.resolve(harm[0]), whole);
    }
    Cli.run("restore", "--config", config, folder.resolve("eeg")).refuses("not a whole backup");
    Cli.run("backup", "--config", config, backup).refuses("exists already");
    Cli.run("backup", "--config", config, folder.resolve("data/copy"))
        .refuses("put a backup elsewhere");
    assertThat(files("data", "eeg")).isEqualTo(before);

    Files.writeString(backup.resolve("SHA256SUMS"), "\uFEFF" + list.replace("\n", "\r\n"));
    crewsync("restore", "--config", config, backup, "--dry-run");
  }

  @Test
  void aJournalWithARowThatMakesNoSenseGivesNoBackupAndADamagedOneKeepsNoUser() throws Exception {
    Path config = stored();
    try (Sql sql = new Sql(folder.resolve("data/journal.db"), false)) {
      sql.script("UPDATE event SET kind = 'nonsense'");
    }
    Cli.run("backup", "--config", config, backup).refuses("data/journal.db", "damaged");
    assertThat(backup.getParent()).isEmptyDirectory();

    write("data/journal.db", "x".repeat(50_000));
    Cli removal = Cli.run("user", "remove", "wall", "--config", config);
    assertThat(removal.status()).isEqualTo(1);
    assertThat(removal.err()).contains("remove-user is done, but is not in the audit trail");
    assertThat(crewsync("user", "list", "--config", config)).isEmpty();
  }

  @Test
  void changesToUsersAreAuditedWithoutTheirPasswords() throws IOException {
    Path config = Files.writeString(folder.resolve("plant.yaml"), "data-dir: data");
    InputStream stdin = System.in;
    try {
      for (String role : List.of("viewer", "admin")) {
        System.setIn(new ByteArrayInputStream("a-long-password".getBytes(UTF_8)));
        crewsync("user", "add", "wall", "--role", role, "--password-stdin", "--config", config);
      }
    } finally {
      System.setIn(stdin);
    }
    crewsync("user", "remove", "wall", "--config", config);
    Cli.run("user", "remove", "wall", "--config", config).refuses("no user");

    assertThat(crewsync("export", "--events", "--config", config).lines().skip(1))
        .allMatch(row -> row.contains(System.getProperty("user.name") + ","))
        .map(row -> row.replaceAll(".*,audit,([^,]+),,done,[^,]+,", "$1 "))
        .containsExactly(
            "add-user wall as viewer",
            "change-user \"wall as admin, with a new password; was viewer\"",
            "remove-user wall");
  }

  @Test
  @SuppressWarnings("try") // The daemon is held only to be running.
  void aRestoredDaemonHasEverythingAndSendsInfluxWhatItMissed() throws Exception {
    try (Influxd server = Influxd.start(folder.resolve("influxd"))) {
      server.kill();
      Path live = configure("live", "baseline=64,task", "skip: 100s, speed: 10", server);
      new UserStore(folder.resolve("live"), 1_000).add("lead", Role.SUPERVISOR, "lead-password");
      try (Daemon daemon = start(live)) {
        await()
            .atMost(Duration.ofMinutes(1))
            .until(() -> crewsync("export", "--config", live).contains(",100.000,"));
        assertThat(crewsync("backup", "--config", live, backup)).contains("and verified");
        Cli.run("restore", "--config", live, backup).refuses("is in use: stop the daemon");
        crewsync("user", "remove", "lead", "--config", live);
        assertThat(crewsync("export", "--config", live, "--events"))
            .contains(",audit,backup,,done,", ",audit,remove-user,,done,");
      }

      Path restored = configure("copy", "later", "seconds: 40, speed: max", server);
      crewsync("restore", "--config", restored, backup);
      String saved = crewsync("export", "--config", restored);
      assertThat(saved).contains(",100.000,");
      assertThat(crewsync("export", "--config", live)).startsWith(saved);
      try (Stream<Path> raw = Files.walk(folder.resolve("copy/raw"))) {
        List<Path> files = raw.filter(Files::isRegularFile).sorted().toList();
        assertThat(files).hasSize(2);
        crewsync(
            "analyze",
            files.get(0),
            files.get(1),
            "--metrics",
            "mi",
            "--protocol",
            "baseline=64,task",
            "--out",
            folder.resolve("raw"));
        assertThat(folder.resolve("raw/events.csv")).content().contains(",baseline,crew,captured,");
      }

      server.restart();
      try (Daemon daemon = start(restored)) {
        daemon.supervision().replaysEnded().join();
        daemon.awaitStored();
      }

      assertThat(crewsync("export", "--config", restored, "--store", "influxdb"))
          .isEqualTo(crewsync("export", "--config", restored))
          .contains(saved.lines().filter(row -> row.contains(",100.000,")).toList());
      assertThat(crewsync("export", "--config", restored, "--events"))
          .contains(",baseline,crew,restored,");
      assertThat(crewsync("user", "list", "--config", restored)).startsWith("lead\tsupervisor");
      assertThat(crewsync("cert", "list", "--config", restored))
          .isNotEmpty()
          .isEqualTo(crewsync("cert", "list", "--config", live));
    }
  }
}

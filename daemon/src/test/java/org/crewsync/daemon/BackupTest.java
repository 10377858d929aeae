package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backs up a running daemon as the manual says, while InfluxDB is down, and restores elsewhere. */
class BackupTest {
  @TempDir Path folder;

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

  private static void backUp(Path data, Path copy) throws IOException, SQLException {
    try (Stream<Path> paths = Files.walk(data)) {
      for (Path path : paths.toList()) {
        if (!path.getFileName().toString().startsWith("journal.")) {
          Files.copy(path, copy.resolve(data.relativize(path)));
        }
      }
    }
    try (Connection journal =
            DriverManager.getConnection("jdbc:sqlite:" + data.resolve("journal.db"));
        PreparedStatement vacuum = journal.prepareStatement("VACUUM INTO ?")) {
      vacuum.setString(1, copy.resolve("journal.db").toString());
      vacuum.execute();
    }
  }

  @Test
  @SuppressWarnings("try") // The daemon is held only to be running.
  void aRestoredDaemonHasEverythingAndSendsInfluxWhatItMissed() throws Exception {
    try (Influxd server = Influxd.start(folder.resolve("influxd"))) {
      server.kill();
      Path live = configure("live", "baseline=64,task", "skip: 100s, speed: 10", server);
      new UserStore(folder.resolve("live")).add("lead", Role.SUPERVISOR, "lead-password");
      try (Daemon daemon = start(live)) {
        await()
            .atMost(Duration.ofMinutes(1))
            .until(() -> crewsync("export", "--config", live).contains(",100.000,"));
        backUp(folder.resolve("live"), folder.resolve("copy"));
      }

      Path restored = configure("copy", "later", "seconds: 40, speed: max", server);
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

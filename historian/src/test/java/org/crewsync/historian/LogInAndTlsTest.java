package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.assertStoresEqual;
import static org.crewsync.historian.Samples.at;
import static org.crewsync.historian.Samples.count;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.updates;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogInAndTlsTest {
  @TempDir Path folder;

  @Test
  void pointsWaitUntilCertificatePasswordAndGrantsAreRight() throws IOException {
    Path dataDir = folder.resolve("data");
    Path password = Files.writeString(folder.resolve("password"), "wrong\n");
    try (Influxd server =
        Influxd.start(folder.resolve("influxd"), Influxd.Option.LOG_IN, Influxd.Option.TLS)) {
      server.query("", "CREATE USER writer WITH PASSWORD '" + Influxd.PASSWORD + "'");
      try (Historian historian = open(dataDir, settings("influxdb", map("url", server.url())))) {
        record(historian, updates("a", 0, 5));
        awaitProblem(historian, "TLS failed");
      }
      try (Historian historian =
          open(
              dataDir,
              settings("influxdb", map("url", server.url(), "ca-file", server.caFile())))) {
        awaitProblem(historian, "does not exist|log-in was refused");
      }
      HistorianSettings settings =
          settings(
              "influxdb",
              map(
                  "url",
                  server.url(),
                  "ca-file",
                  server.caFile(),
                  "username",
                  "writer",
                  "password-file",
                  password));
      try (Historian historian = open(dataDir, settings)) {
        awaitProblem(historian, "log-in was refused");
        Files.writeString(password, "\ufeff" + Influxd.PASSWORD + "\r\n");
        awaitProblem(historian, "this user may not create it");
        server.query("", "CREATE DATABASE crewsync; GRANT READ ON crewsync TO writer");
        awaitProblem(historian, "may not do that");
        server.query("", "GRANT ALL ON crewsync TO writer");

        assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
        assertThat(count(server, "crewsync")).isEqualTo(5 * 78);
        assertStoresEqual(historian.history(), settings);
      }
      PurgeSelection firstTwo =
          new PurgeSelection(Instant.MIN, at(2), Optional.empty(), Optional.empty());
      assertThat(
              new Purge(dataDir, settings, Clock.systemUTC(), name -> null)
                  .erase(firstTwo, "sue")
                  .unfinished())
          .isEmpty();
      assertThat(count(server, "crewsync")).isEqualTo(3 * 78);
      assertThatThrownBy(
              () ->
                  open(
                      dataDir, settings("influxdb", map("url", server.url(), "ca-file", password))))
          .hasMessageContaining("holds no certificate");
    }
  }

  private static void awaitProblem(Historian historian, String pattern) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> assertThat(historian.health().forwardingProblem()).containsPattern(pattern));
  }
}

package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.POINTS;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.storedUpdates;
import static org.crewsync.historian.Samples.updates;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crewsync.core.series.Update;
import org.crewsync.historian.ScriptedServer.Answer;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.influx.InfluxStore;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class OddServersTest {
  @TempDir Path folder;
  private ScriptedServer server;

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedServer();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      400 | Client sent an HTTP request to an HTTPS server. | HTTP 400
      200 | <html>Please log in</html>                      | HTTP 200
      302 | moved                                           | HTTP 302
      401 | unable to parse authentication credentials      | the log-in was refused
      403 | not authorized                                  | may not do that
      404 | page not found                                  | HTTP 404
      422 | {"error":"partial write of line protocol occurred","data":[{"error_message":"Update to schema would exceed number of tables limit","line_number":1}]} | would exceed number of tables
      422 | {"error":"Adding a new database would exceed limit of 5 databases"} | limit of 5 databases
      429 | too many requests                               | HTTP 429
      500 | partial write: timeout                          | HTTP 500
      0   | hangs                                           | no answer in time
      """)
  void anAnswerThatIsNotAboutThePointsCostsNone(int status, String body, String problem) {
    server.answer(status, body);
    try (Historian historian =
        open(folder, settings("influxdb", map("url", server.url(), "timeout", "1s")))) {
      record(historian, updates("a", 0, 3));
      await()
          .atMost(PATIENCE)
          .until(() -> historian.health().forwardingProblem().contains(problem));
      assertThat(historian.awaitForwarded(Duration.ZERO)).isFalse();
      server.answer(204, "");

      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(server.lines()).hasSize(3 * POINTS);
      assertThat(historian.health().pointsSetAside()).isZero();
      assertThat(server.requests()).allMatch(request -> request.target().startsWith("/write"));
    }
  }

  @Test
  void aServerTooSlowForLargeRequestsGetsSmallerOnes() {
    server.answer(
        request -> new Answer(request.lines().size() > 1500 ? ScriptedServer.HANG : 204, ""));
    try (Historian historian =
        open(folder, settings("influxdb", map("url", server.url(), "timeout", "500ms")))) {
      record(historian, updates("a", 0, 40));

      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(server.lines()).hasSize(40 * POINTS);
    }
  }

  @Test
  void aHangingServerHoldsUpNeitherStoringNorClosing() {
    server.answer(ScriptedServer.HANG, "");
    HistorianSettings settings = settings("influxdb", map("url", server.url(), "timeout", "1h"));
    try (Historian historian = open(folder, settings)) {
      record(historian, updates("a", 0, 1));
      await().atMost(PATIENCE).until(() -> !server.requests().isEmpty());
      record(historian, updates("a", 1, 2));
      assertThat(storedUpdates(historian.history())).hasSize(2);
    }
    server.answer(204, "");
    try (Historian historian = open(folder, settings)) {
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(server.lines()).hasSize(2 * POINTS);
    }
  }

  @Test
  void updatesThatFollowEachOtherCloselyShareARequest() {
    try (Historian historian = open(folder, settings("influxdb", map("url", server.url())))) {
      long began = System.nanoTime();
      for (Update update : updates("a", 0, 30)) {
        record(historian, List.of(update));
      }
      await().atMost(PATIENCE).until(() -> server.lines().size() == 30 * POINTS);

      long halfSeconds = Duration.ofNanos(System.nanoTime() - began).toMillis() / 500;
      assertThat((long) server.requests().size()).isLessThanOrEqualTo(halfSeconds + 1);
    }
  }

  @Test
  void whatWasForwardedIsNotSentAgainAfterARestart() {
    for (int hop = 0; hop < 3; hop++) {
      try (Historian historian = open(folder, settings("influxdb", map("url", server.url())))) {
        record(historian, updates("a", hop, hop + 1));
        assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      }
    }
    assertThat(server.requests()).flatMap(ScriptedServer.Request::lines).hasSize(3 * POINTS);
  }

  @Test
  void withATokenNoDatabaseIsCreatedAndPointsThatVersionTwoRefusesAreSetAside() {
    server.answer(404, "{\"error\":\"database not found\"}");
    HistorianSettings settings =
        settings("influxdb", map("url", server.url() + "/influx", "token-env", "TOKEN"));
    try (Historian historian =
        Historian.open(folder, settings, Clock.systemUTC(), Map.of("TOKEN", "abc==")::get)) {
      record(historian, updates("a", 0, 2));
      await()
          .atMost(PATIENCE)
          .until(() -> historian.health().forwardingProblem().contains("does not exist"));
      server.answer(
          request ->
              request.lines().stream()
                      .anyMatch(line -> line.contains("metric=mi,phase=task,scope=crew "))
                  ? new Answer(
                      422,
                      "{\"code\":\"unprocessable entity\",\"message\":\"partial write: field type conflict\"}")
                  : new Answer(204, ""));

      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().pointsSetAside()).isEqualTo(2);
      assertThat(server.lines()).hasSize(2 * (POINTS - 1));
      assertThat(server.requests())
          .allSatisfy(
              request -> {
                assertThat(request.authorization()).isEqualTo("Token abc==");
                assertThat(request.target())
                    .startsWith("/influx/write?")
                    .contains("db=crewsync", "precision=ms");
              });
    }
  }

  @Test
  void aServerThatCannotDeleteIsReportedAndBlocksNothing() {
    server.answer(
        request ->
            request.target().startsWith("/query")
                ? new Answer(200, "{\"results\":[{\"error\":\"not implemented\"}]}")
                : new Answer(204, ""));
    HistorianSettings settings = settings("influxdb", map("url", server.url()));
    open(folder, settings).close();

    Purge.Outcome outcome =
        new Purge(folder, settings, Clock.systemUTC(), name -> null)
            .erase(
                new PurgeSelection(Instant.MIN, Instant.MAX, Optional.of("a"), Optional.empty()),
                "sue");

    StringWriter listing = new StringWriter();
    Listings.setAside(folder, Query.ALL, listing);
    assertThat(outcome.unfinished())
        .hasSize(2)
        .allMatch(
            line ->
                line.contains("(not implemented). An administrator must run: DELETE FROM crew_"));
    assertThat(listing.toString())
        .contains("deletion,,,,,not implemented,\"DELETE FROM crew_index");
    assertThat(server.lines()).singleElement().asString().contains("name=purge");
  }

  @Test
  void retryAfterIsWaitedOutAndKeepsRequestsLarge() {
    List<Long> nanos = new CopyOnWriteArrayList<>();
    server.answer(
        request -> {
          nanos.add(System.nanoTime());
          return nanos.size() == 1
              ? new Answer(429, "", Map.of("Retry-After", "1"))
              : new Answer(204, "");
        });
    try (Historian historian = open(folder, settings("influxdb", map("url", server.url())))) {
      record(historian, updates("a", 0, 50));
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
    }
    assertThat(nanos).hasSize(2);
    assertThat(Duration.ofNanos(nanos.get(1) - nanos.get(0)))
        .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
  }

  @Test
  void retryAfterMayBeADateIsBoundedAndMayBeNonsense() {
    String later =
        DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .format(Instant.now().plusSeconds(1_800).atZone(ZoneOffset.UTC));
    Map.of(later, 30L, "999999999", 60L, "-5", 0L, "soon", 0L, "Sun, 06 Nov 1994 08:49:37 GMT", 0L)
        .forEach(
            (header, minutes) -> {
              server.answer(request -> new Answer(503, "", Map.of("Retry-After", header)));
              try (InfluxClient client =
                  new InfluxClient(
                      settings("influxdb", map("url", server.url())).influxdb(), name -> null)) {
                assertThatThrownBy(() -> client.write(List.of("m f=1")))
                    .isInstanceOfSatisfying(
                        InfluxFailure.class,
                        failure ->
                            assertThat(failure.retryAfter().plusSeconds(30).toMinutes())
                                .isEqualTo(minutes));
              }
            });
  }

  @Test
  void anExportWaitsOutALimitOnRate() {
    server.answer(
        request ->
            server.requests().isEmpty()
                ? new Answer(429, "", Map.of("Retry-After", "1"))
                : new Answer(200, "{\"results\":[{}]}"));
    try (InfluxStore influx =
        new InfluxStore(settings("influxdb", map("url", server.url())).influxdb(), name -> null)) {
      assertThat(storedUpdates(influx)).isEmpty();
    }
    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void theCountOfDroppedPointsIsFoundInTheAnswerOfVersionOneTwelve() {
    server.answer(
        request ->
            new Answer(
                400,
                "{\"error\":\"partial write: points beyond retention policy or outside permissible write window dropped=%1$d for database: crewsync for retention policy: autogen\"}\n"
                    .formatted(request.lines().size())));
    try (Historian historian = open(folder, settings("influxdb", map("url", server.url())))) {
      record(historian, updates("a", 0, 50));
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().pointsSetAside()).isEqualTo(50 * POINTS);
    }
    assertThat(server.requests()).hasSize(1);
  }
}

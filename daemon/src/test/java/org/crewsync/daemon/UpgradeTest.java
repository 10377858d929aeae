package org.crewsync.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.testkit.Ports;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens a data folder that release 0.1.0 wrote. Never make that folder again: a new format gets a
 * new one beside it.
 *
 * <p>In it, {@code drill} is 5 simulated seconds with raw recording on. {@code unit1} ran live on
 * simulated amplifiers and took a baseline; then {@code lead} set a marker and the phase, took an
 * alarm out of service and paused a member. The CSV files are that release's exports.
 */
class UpgradeTest {
  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(UpgradeTest.class.getResourceAsStream("stored-by-0.1.0.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
  }

  private Path configure(String crew) throws IOException {
    return Files.writeString(
        folder.resolve("plant.yaml"),
        """
        data-dir: data
        crews: [{id: unit1, %s}]
        analysis: {metrics: [bicoherence, bispectrum, te]}
        historian: {retention: 30000d}
        opcua: {enabled: false}
        web: {port: 0}
        """
            .formatted(crew));
  }

  private Path configureAsBefore() throws IOException {
    String seat =
        "{id: %s, source: {type: amplifier, port: %d, labels: [Fp1, Fp2, F3, F4, C3, C4, O1, O2]}}";
    return configure(
        "protocol: 'baseline=64,task', members: [%s, %s]"
            .formatted(seat.formatted("ro", Ports.free()), seat.formatted("to", Ports.free())));
  }

  private static Daemon start(Path config) {
    ConfigSource source = ConfigSource.read(config, List.of());
    return new Daemon(source, source.bind(Configuration.class));
  }

  private static HttpRequest.Builder request(Daemon daemon, String route, String logIn) {
    return HttpRequest.newBuilder(URI.create(daemon.addresses().get("Console")).resolve(route))
        .header(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(logIn.getBytes(UTF_8)));
  }

  private static JsonNode send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> answer =
        HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new ObjectMapper().readTree(answer.body());
  }

  private static JsonNode get(Daemon daemon, String route, String logIn) throws Exception {
    return send(request(daemon, route, logIn));
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private static List<String> export(Object... arguments) {
    return Cli.run(arguments).succeeds().out().lines().toList();
  }

  @Test
  void theJournalGivesWhatThatReleaseExported() throws IOException {
    Path config = configureAsBefore();

    assertThat(export("export", "--config", config))
        .hasSizeGreaterThan(250)
        .isEqualTo(lines("series.csv"));
    assertThat(export("export", "--config", config, "--events")).isEqualTo(lines("events.csv"));
    assertThat(export("export", "--config", config, "--runs")).isEqualTo(lines("runs.csv"));
  }

  @Test
  void theCrewGoesOnWhereItWasAndItsUsersLogIn() throws Exception {
    Path config = configureAsBefore();
    try (Daemon daemon = start(config)) {
      assertThat(get(daemon, "/api/v1/session", "lead:lead-password").path("role").asText())
          .isEqualTo("supervisor");
      assertThat(get(daemon, "/api/v1/session", "hmi:viewer-password").path("role").asText())
          .isEqualTo("viewer");

      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () -> {
                JsonNode crew = get(daemon, "/api/v1/crews/unit1", "hmi:viewer-password");
                assertThat(crew.at("/phase/name").asText()).isEqualTo("drill");
                assertThat(crew.path("baselineTaken").asText())
                    .isEqualTo("2026-12-19T19:06:45.500Z");
                assertThat(crew.path("members").findValuesAsText("paused"))
                    .containsExactly("false", "true");
                assertThat(crew.path("alarms"))
                    .filteredOn(alarm -> alarm.path("state").asText().equals("out-of-service"))
                    .extracting(
                        alarm ->
                            alarm.path("name").asText()
                                + ": "
                                + alarm.at("/lastAction/comment").asText())
                    .containsExactly("BispectrumDecline: under test");
              });
    }

    assertThat(export("export", "--config", config)).containsAll(lines("series.csv"));
    assertThat(export("export", "--config", config, "--events")).containsAll(lines("events.csv"));
  }

  @Test
  void newValuesAreDividedByTheOldBaseline() throws Exception {
    try (Daemon daemon = start(configureAsBefore())) {
      send(
          request(daemon, "/api/v1/crews/unit1/actions", "lead:lead-password")
              .header("Content-Type", "application/json")
              .POST(
                  HttpRequest.BodyPublishers.ofString(
                      "{\"action\": \"resume\", \"member\": \"to\"}")));
    }
    Path config =
        configure(
            "protocol: later, simulate: {members: 2, seconds: 40, speed: max, artefacts: false}");
    try (Daemon daemon = start(config)) {
      daemon.supervision().replaysEnded().join();
      daemon.awaitStored();
    }
    Files.write(folder.resolve("now.csv"), export("export", "--config", config));

    ToDoubleFunction<Map<String, String>> baseline =
        row -> Double.parseDouble(row.get("value")) / Double.parseDouble(row.get("index"));
    assertAgree(
        bySeries("now.csv", "later", "40.000", baseline),
        bySeries("series.csv", "task", "96.000", baseline));
  }

  @Test
  void theRawRecordingReplaysToTheStoredValues() throws IOException {
    String file = "data/raw/drill/20261219T190449-778Z/%s_20261219T190449-778Z.bdf";
    Cli.run(
            "analyze",
            folder.resolve(file.formatted("ro")),
            folder.resolve(file.formatted("to")),
            "--protocol",
            "idle",
            "--metrics",
            "power",
            "--set",
            "analysis.hop=1s",
            "--set",
            "analysis.power.window=2s",
            "--out",
            folder.resolve("replayed"))
        .succeeds();

    ToDoubleFunction<Map<String, String>> value = row -> Double.parseDouble(row.get("value"));
    assertAgree(
        bySeries("replayed/series.csv", "idle", "5.000", value),
        bySeries("series.csv", "idle", "5.000", value));
  }

  /** Leaves out means over directions, which have no baseline of their own. */
  private Map<String, Double> bySeries(
      String file, String phase, String elapsed, ToDoubleFunction<Map<String, String>> number)
      throws IOException {
    return Cli.rows(folder.resolve(file)).stream()
        .filter(row -> row.get("phase").equals(phase) && row.get("elapsed").equals(elapsed))
        .filter(row -> !row.get("metric").equals("te") || row.get("scope").contains(">"))
        .collect(
            Collectors.toMap(
                row -> String.join(" ", row.get("metric"), row.get("band"), row.get("scope")),
                number::applyAsDouble));
  }

  private static void assertAgree(Map<String, Double> now, Map<String, Double> then) {
    assertThat(now).hasSizeGreaterThan(8).containsOnlyKeys(then.keySet());
    then.forEach(
        (series, old) ->
            assertThat(now.get(series)).as(series).isCloseTo(old, withinPercentage(0.01)));
  }
}

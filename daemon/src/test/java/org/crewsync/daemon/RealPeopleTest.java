package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Influxd;
import org.crewsync.testkit.Prerequisites;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code isc} and {@code workload} find, and do not find, in recordings of real people. */
class RealPeopleTest {
  @TempDir Path folder;

  private static List<String> files(String set) throws IOException {
    try (Stream<Path> files = Files.list(Prerequisites.shared("data/" + set))) {
      return files.map(Path::toString).sorted().toList();
    }
  }

  private Cli analyze(String set, String protocol, String metric) throws IOException {
    Stream<Object> options =
        Stream.of(
            "analyze",
            "--out",
            folder,
            "--protocol",
            protocol,
            "--set",
            "analysis.metrics=" + metric,
            "--set",
            "analysis.isc.window=60m");
    return Cli.run(Stream.concat(options, files(set).stream()).toArray()).succeeds();
  }

  private List<Map<String, String>> series(String metric) throws IOException {
    return Cli.rows(folder.resolve("series.csv")).stream()
        .filter(row -> row.get("metric").equals(metric))
        .toList();
  }

  private double wholeZ() throws IOException {
    List<Map<String, String>> crew =
        series("isc").stream().filter(row -> row.get("scope").equals("crew")).toList();
    return Double.parseDouble(crew.get(crew.size() - 1).get("z"));
  }

  private static Object read(OpcUaClient client, String node) throws UaException {
    NodeId id = new NodeId(client.getNamespaceTable().getIndex("urn:crewsync"), node);
    return client.readValue(0, TimestampsToReturn.Both, id).getValue().getValue();
  }

  @Test
  void peopleAtOneScreenArmTheAlarmThroughToInfluxDbAndOpcUa() throws Exception {
    Cli analysed = analyze("same-screen/together", "task", "isc");

    double z = wholeZ();
    assertThat(z).isGreaterThan(5);
    assertThat(analysed.out())
        .contains("TeamworkDegraded armed", String.format(Locale.ROOT, "z %.1f", z))
        .doesNotContain("raised");
    Map<String, Double> parts =
        series("isc_part").stream()
            .filter(row -> !row.get("value").isEmpty())
            .collect(
                Collectors.groupingBy(
                    row -> row.get("band") + row.get("channels"),
                    Collectors.summingDouble(row -> Double.parseDouble(row.get("value")))));
    assertThat(parts.get("TP9") + parts.get("TP10"))
        .isGreaterThan(10 * Math.abs(parts.get("AF7") + parts.get("AF8")));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "The crew was coupled above chance from",
            "TeamworkDegraded was watching for",
            "<th scope='row'>TP10</th>",
            "<td>coupled</td>");

    try (Influxd influxd = Influxd.start(Files.createDirectory(folder.resolve("influx")))) {
      Path config =
          Files.writeString(
              folder.resolve("plant.yaml"),
              """
              opcua: {port: 0}
              web: {enabled: false}
              analysis: {metrics: [isc], isc: {window: 60m}}
              historian: {influxdb: {url: '%s', database: crewsync}}
              crews: [{id: unit1, protocol: task, replay: {speed: max, files: ['%s']}}]
              """
                  .formatted(influxd.url(), String.join("', '", files("same-screen/together"))));
      try (DaemonProcess daemon = new DaemonProcess(folder, "run", config.toString())) {
        OpcUaClient client = OpcUaClient.create(daemon.address("opc.tcp"));
        client.connect();
        String last =
            "SELECT z FROM crew_index WHERE metric = 'isc' AND scope = 'crew' AND elapsed = 844";
        await()
            .atMost(Duration.ofMinutes(2))
            .ignoreExceptions()
            .until(() -> !influxd.query("crewsync", last).isEmpty());
        await()
            .atMost(Duration.ofMinutes(1))
            .untilAsserted(
                () ->
                    assertThat((Double) read(client, "unit1/crew/isc/Z"))
                        .isCloseTo(z, within(1e-5)));

        assertThat(((Number) influxd.query("crewsync", last).get(0).get("z")).doubleValue())
            .isCloseTo(z, within(1e-5));
        assertThat(read(client, "unit1/Watching")).isEqualTo(true);
        assertThat(read(client, "unit1/State")).isEqualTo("coupled");
        client.disconnect();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"same-screen/apart", "strangers", "muse-trio"})
  void peopleWhoShareNothingStayAtChanceAndTheReportSaysThatNothingWatched(String set)
      throws IOException {
    Cli analysed = analyze(set, "task", "isc");

    assertThat(wholeZ()).isBetween(-2.5, 2.5);
    assertThat(Cli.rows(folder.resolve("events.csv")))
        .noneMatch(
            row ->
                row.get("state").equals("armed") || row.get("name").equals("SharedInterference"));
    assertThat(analysed.out()).contains("never armed", "would have shown");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("No coupling was measured", "was never watching", "would have armed it");
  }

  @Test
  void workloadRisesWithMentalArithmetic() throws IOException {
    Cli analysed = analyze("arithmetic", "baseline=76,task", "workload");

    Map<String, Double> indices =
        series("workload").stream()
            .filter(
                row ->
                    Double.parseDouble(row.get("elapsed")) >= 76 + 32
                        && !row.get("scope").equals("crew"))
            .collect(
                Collectors.groupingBy(
                    row -> row.get("scope"),
                    Collectors.averagingDouble(row -> Double.parseDouble(row.get("index")))));
    assertThat(indices.values())
        .hasSize(10)
        .filteredOn(index -> index > 1)
        .hasSizeGreaterThanOrEqualTo(8);
    assertThat(analysed.out()).contains("theta at Fz over alpha at Pz");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("<td>theta at Fz over alpha at Pz</td>");
  }
}

package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Influxd;
import org.crewsync.testkit.Prerequisites;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  private static final String FREE_PORTS = "opcua: {port: 0}\nweb: {port: 0}\n";
  private static final String SIMULATED = "crews: [{id: a, simulate: {members: 2}}]\n";

  @TempDir Path folder;

  private Path config(String text) throws IOException {
    return Files.writeString(folder.resolve("plant.yaml"), text);
  }

  @Test
  void realRecordingsReachInfluxDbAndASubscriberAsAnalyzeGivesThem() throws Exception {
    Path trio = Prerequisites.shared("data/muse-trio");
    List<String> files =
        Stream.of("1105", "1203", "1405")
            .map(id -> trio.resolve("subject" + id + ".csv").toString())
            .toList();
    List<DataValue> received = new CopyOnWriteArrayList<>();
    try (Influxd influxd = Influxd.start(Files.createDirectory(folder.resolve("influx")))) {
      Path config =
          config(
              FREE_PORTS
                  + "historian: {influxdb: {url: '"
                  + influxd.url()
                  + "', database: crewsync}}\n"
                  + "crews: [{id: drill, protocol: 'baseline=90,task', replay: {speed: 16, files: ['"
                  + String.join("', '", files)
                  + "']}}]\n");
      Cli.run(
              Stream.concat(
                      Stream.of("analyze", "--config", config, "--out", folder), files.stream())
                  .toArray())
          .succeeds();
      List<Map<String, String>> analysed = Cli.rows(folder.resolve("series.csv"));
      Map<Instant, Double> crewValues =
          analysed.stream()
              .filter(
                  row -> row.get("metric").equals("bicoherence") && row.get("scope").equals("crew"))
              .collect(
                  Collectors.toMap(
                      row -> Instant.parse(row.get("time")),
                      row -> Double.parseDouble(row.get("value"))));
      Instant last = Collections.max(crewValues.keySet());

      try (DaemonProcess daemon = new DaemonProcess(folder, "run", config.toString())) {
        OpcUaClient client =
            subscribe(daemon.address("opc.tcp"), "drill/crew/bicoherence/Value", received);
        await()
            .atMost(Duration.ofMinutes(2))
            .until(() -> received.stream().anyMatch(value -> time(value).equals(last)));
        client.disconnect();
        await()
            .atMost(Duration.ofMinutes(1))
            .until(() -> stored(influxd).size() == analysed.size());
        assertThat(daemon.stop()).isZero();
        assertThat(daemon.errors()).doesNotContain("Exception", "ERROR");
      }

      assertThat(received)
          .hasSizeGreaterThan(5)
          .allSatisfy(
              value ->
                  assertThat((Double) value.getValue().getValue())
                      .isCloseTo(crewValues.get(time(value)), withinPercentage(1e-5)));
      Map<String, Map<String, Object>> stored =
          stored(influxd).stream()
              .collect(
                  Collectors.toMap(
                      row -> key(((Number) row.get("time")).longValue(), row), row -> row));
      for (Map<String, String> row : analysed) {
        Map<String, Object> point =
            stored.get(key(Instant.parse(row.get("time")).toEpochMilli(), row));
        assertThat(point).as("%s", row).containsEntry("quality", row.get("quality"));
        for (String field : List.of("value", "index", "z", "elapsed")) {
          if (row.get(field).isEmpty()) {
            assertThat(point.get(field)).isNull();
          } else {
            assertThat(((Number) point.get(field)).doubleValue())
                .isCloseTo(Double.parseDouble(row.get(field)), withinPercentage(1e-5));
          }
        }
      }
    }
  }

  @Test
  void aStandardErrorThatNobodyReadsStallsNothing() throws Exception {
    // Each phase logs a line, and together they are twice what a pipe holds.
    String phases =
        IntStream.range(0, 400)
            .mapToObj(i -> "a-phase-with-a-long-name-" + i + "=250ms")
            .collect(Collectors.joining(","));
    String crews =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    "{id: c%d, protocol: '%s', simulate: {members: 2, seconds: 100, speed: max}}"
                        .formatted(i, phases))
            .collect(Collectors.joining(","));
    Path config =
        config(
            "opcua: {enabled: false}\nweb: {enabled: false}\nanalysis: {metrics: [mi]}\ncrews: ["
                + crews
                + "]");
    List<String> intoAPipe = List.of("bash", "-c", "mkfifo unread && exec \"$@\" 2<>unread", "-");

    try (DaemonProcess daemon =
        new DaemonProcess(folder, intoAPipe, 512, "run", config.toString(), "--exit-when-done")) {
      assertThat(daemon.awaitExit()).isZero();
    }
  }

  private static String key(long millis, Map<String, ?> row) {
    return millis
        + Stream.of("crew", "phase", "metric", "scope", "band", "channels")
            .map(tag -> " " + Objects.toString(row.get(tag), ""))
            .collect(Collectors.joining());
  }

  private static List<Map<String, Object>> stored(Influxd influxd) {
    return influxd.query("crewsync", "SELECT * FROM crew_index");
  }

  private static Instant time(DataValue value) {
    return value.getSourceTime().getJavaInstant().truncatedTo(java.time.temporal.ChronoUnit.MILLIS);
  }

  private static OpcUaClient subscribe(String url, String node, List<DataValue> received)
      throws Exception {
    OpcUaClient client = OpcUaClient.create(url);
    client.connect();
    OpcUaSubscription subscription = new OpcUaSubscription(client, 100);
    subscription.create();
    OpcUaMonitoredItem item =
        OpcUaMonitoredItem.newDataItem(
            new NodeId(client.getNamespaceTable().getIndex("urn:crewsync"), node));
    item.setSamplingInterval(50);
    item.setQueueSize(UInteger.valueOf(100));
    item.setDataValueListener(
        (source, value) ->
            Stream.of(value).filter(any -> !any.getStatusCode().isBad()).forEach(received::add));
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
    return client;
  }

  @Test
  void severalCrewsRunInOneDaemonUntilAllAreDone() throws IOException {
    Path config =
        config(
            """
            opcua: {enabled: false}
            web: {enabled: false}
            analysis: {metrics: [mi]}
            crews:
              - {id: two, simulate: {members: 2, seconds: 40, speed: max}}
              - {id: ten, simulate: {members: 10, seconds: 60, speed: max}}
            """);

    try (DaemonProcess daemon =
        new DaemonProcess(folder, "run", config.toString(), "--exit-when-done")) {
      assertThat(daemon.awaitExit()).as(daemon.errors()).isZero();
    }

    Map<String, Long> rows =
        Cli.run("export", "--config", config)
            .succeeds()
            .out()
            .lines()
            .skip(1)
            .collect(Collectors.groupingBy(row -> row.split(",", -1)[2], Collectors.counting()));
    assertThat(rows).isEqualTo(Map.of("two", 3L * (1 + 2 + 1), "ten", 8L * (1 + 10 + 45)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"opcua", "web"})
  void aPortInUseIsNamedAndNothingStaysOpen(String face) throws IOException {
    Path config = config(FREE_PORTS + SIMULATED);
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        DaemonProcess daemon =
            new DaemonProcess(
                folder,
                "run",
                config.toString(),
                "--set",
                face + ".port=" + taken.getLocalPort())) {
      new Cli(
              daemon.awaitExit(),
              daemon.output(),
              daemon.errors().replaceAll("(?m)^\\S+ INFO .*\n", ""))
          .refuses("" + taken.getLocalPort(), "in use");
    }
  }

  @Test
  void theDemoShowsACoupledCrewAtOnceAndLeavesNothingBehind() throws IOException {
    try (DaemonProcess demo =
        new DaemonProcess(
            folder,
            "demo",
            "--set",
            "opcua.port=0",
            "--set",
            "web.port=0",
            "--set",
            "crews.unit1.simulate.speed=8")) {
      assertThat(demo.awaitLine("z of the last")).contains(" coupled ", "evidence 1.00");
      demo.awaitLine("TeamworkDegraded raised");

      List<String> untilTheAlarm =
          demo.output().lines().takeWhile(line -> !line.contains("ALARM")).toList();
      assertThat(
              Integer.parseInt(untilTheAlarm.get(untilTheAlarm.size() - 1).substring(0, 4).strip()))
          .isBetween(180 + 20, 180 + 60);
      assertThat(demo.stop()).isZero();
      assertThat(demo.errors()).doesNotContain("ERROR", "Exception");
    }
    assertThat(folder.toFile().list()).allMatch(name -> name.startsWith("std"));
  }
}

package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.Historian;
import org.crewsync.historian.History;
import org.crewsync.supervision.CrewView;
import org.crewsync.testkit.Influxd;
import org.crewsync.testkit.Prerequisites;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The Grafana dashboard and the Telegraf example in config/, against one daemon and a real
 * InfluxDB.
 */
class DisplayExamplesTest {
  private static final Path EXAMPLES = Prerequisites.checkout().resolve("config");
  private static Influxd server;
  private static Daemon daemon;
  private static Configuration config;

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException {
    server = Influxd.start(folder.resolve("influxd"));
    Path file =
        Files.writeString(
            folder.resolve("plant.yaml"),
            """
            data-dir: data
            crews:
              - {id: unit1, protocol: "baseline=64,task", simulate: {members: 3, seconds: 160, artefacts: false, speed: max}}
              - {id: unit2, crew-only: true, protocol: task, simulate: {members: 2, seconds: 40, speed: max}}
            analysis: {metrics: [isc, workload], isc: {window: 64s}}
            opcua: {port: 0}
            web: {port: 0}
            historian: {influxdb: {url: "%s"}}
            """
                .formatted(server.url()));
    ConfigSource source = ConfigSource.read(file, List.of());
    config = source.bind(Configuration.class);
    daemon = new Daemon(source, config);
    daemon.supervision().replaysEnded().join();
    daemon.awaitStored();
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(daemon).ifPresent(Daemon::close);
    Optional.ofNullable(server).ifPresent(Influxd::close);
  }

  /** What a simulated crew does not give, stored in the same database as a daemon would. */
  private static void storeHeadsetAndEvents(Path dataDir, Instant time) {
    OptionalDouble none = OptionalDouble.empty();
    ClockStatus clock =
        new ClockStatus(
            none, none, OptionalDouble.of(0.02), 0, OptionalDouble.of(0.004), false, "");
    MemberStatus headset =
        new MemberStatus(
            "eo", false, Duration.ZERO, 0.8, "", List.of(), clock, OptionalDouble.of(0.5));
    try (Historian historian =
        Historian.open(dataDir, config.historian(), Clock.systemUTC(), name -> null)) {
      historian
          .record(
              List.of(
                  new Update("unit1", time, Duration.ZERO, "task", List.of(), List.of(headset))),
              List.of(
                  new CrewEvent(
                      "unit1",
                      time,
                      Duration.ZERO,
                      CrewEvent.Kind.ALARM,
                      "SignalLost",
                      "eo",
                      "raised",
                      "",
                      ""),
                  ShiftChange.ENDED.toEvent("unit1", time, time, Scope.CREW, "sue", "all quiet")),
              Map.of())
          .join();
      assertThat(historian.awaitForwarded(Duration.ofMinutes(1))).isTrue();
    }
  }

  /** Each answer by its panel's title, with the variables filled in as Grafana does. */
  private static Map<String, List<Map<String, Object>>> answers(Instant from, Instant to)
      throws IOException {
    JsonNode dashboard =
        new ObjectMapper().readTree(EXAMPLES.resolve("grafana-dashboard.json").toFile());
    Map<String, String> queries = new TreeMap<>();
    for (JsonNode panel : dashboard.path("panels")) {
      panel
          .path("targets")
          .forEach(
              target ->
                  queries.put(
                      panel.path("title").asText() + target.path("refId").asText().replace("A", ""),
                      target.path("query").asText()));
    }
    dashboard
        .at("/annotations/list")
        .forEach(
            note -> queries.put(note.path("name").asText(), note.at("/target/query").asText()));
    queries.put("Crews", dashboard.at("/templating/list/1/query").asText());
    assertThat(queries.values())
        .containsExactlyInAnyOrderElementsOf(
            dashboard.findValuesAsText("query").stream()
                .filter(query -> !query.equals("influxdb"))
                .toList());

    Map<String, List<Map<String, Object>>> answers = new TreeMap<>();
    queries.forEach(
        (title, query) ->
            answers.put(
                title,
                server.query(
                    "crewsync",
                    query
                        .replace("$crew", "unit1")
                        .replace(
                            "$timeFilter",
                            "time >= "
                                + from.toEpochMilli()
                                + "ms and time <= "
                                + to.toEpochMilli()
                                + "ms")
                        .replace("$__interval", "2s"))));
    return answers;
  }

  private static List<Object> column(List<Map<String, Object>> rows, String name, String scope) {
    return rows.stream()
        .filter(row -> scope.isEmpty() || scope.equals(row.get("scope")))
        .map(row -> row.get(name))
        .filter(Objects::nonNull)
        .toList();
  }

  private static List<Object> inJournal(
      String metric, String scope, Function<Reading, OptionalDouble> field) {
    return History.open(config.dataDir())
        .readings(
            "unit1", new Series(metric, Scope.parse(scope)), Instant.MIN, Instant.MAX, false, 999)
        .stream()
        .flatMapToDouble(stored -> field.apply(stored.reading()).stream())
        .<Object>mapToObj(Double::valueOf)
        .toList();
  }

  private static List<Object> last(List<Object> values) {
    return values.subList(values.size() - 1, values.size());
  }

  @Test
  void everyQueryOfTheDashboardGivesWhatTheJournalHolds(@TempDir Path other) throws IOException {
    CrewView view = daemon.supervision().layout().get(0);
    storeHeadsetAndEvents(other, view.start().plusSeconds(1));
    Map<String, List<Map<String, Object>>> answers =
        answers(view.start(), view.time().plusSeconds(1));

    List<Object> z = inJournal("isc", "crew", Reading::z);
    assertThat(z).hasSizeGreaterThan(10);
    record Check(String title, String column, String scope, List<?> expected) {}
    List<Check> checks =
        List.of(
            new Check("Crews", "value", "", List.of("unit1", "unit2")),
            new Check("State now", "state", "", List.of(view.state().toString())),
            new Check("Alarm now", "watching", "", List.of(view.watching().isWatching())),
            new Check("Coupling now (z)", "z", "", last(z)),
            new Check(
                "Workload now (index)",
                "index",
                "",
                last(inJournal("workload", "crew", Reading::index))),
            new Check("Coupling (z)", "mean", "", z),
            new Check("Coupling (value)", "mean", "", inJournal("isc", "crew", Reading::value)),
            new Check(
                "Evidence of coupling",
                "mean",
                "",
                inJournal("isc_evidence", "crew", Reading::value)),
            new Check(
                "Workload (index)", "mean", "to", inJournal("workload", "to", Reading::index)),
            new Check("Pairs (z)", "mean", "ro+to", inJournal("isc", "ro+to", Reading::z)),
            new Check("Seats", "last", "eo", List.of("uncertain")),
            new Check("Usable signal", "min", "eo", List.of(0.8)),
            new Check("Battery", "min", "eo", List.of(0.5)),
            new Check("Packet loss", "max", "eo", List.of(0.02)),
            new Check("Alignment error", "max", "eo", List.of(0.004)),
            new Check("Events", "name", "eo", List.of("SignalLost")),
            new Check("Alarms", "text", "", List.of("SignalLost")),
            new Check("Shifts", "text", "", List.of("ended")));
    assertThat(column(answers.get("Seats"), "last", "ro")).hasSize(40).contains("good");
    for (Check check : checks) {
      assertThat(column(answers.remove(check.title()), check.column(), check.scope()))
          .as(check.title())
          .isNotEmpty()
          .isEqualTo(check.expected());
    }
    assertThat(column(answers.remove("State, alarm and phase"), "last", ""))
        .hasSize(40)
        .startsWith("baseline running")
        .endsWith("coupled");
    assertThat(column(answers.remove("State, alarm and phaseB"), "last", ""))
        .startsWith(false)
        .endsWith(true);
    assertThat(column(answers.remove("State, alarm and phaseC"), "last", ""))
        .startsWith("baseline")
        .endsWith("task");
    assertThat(answers).as("queries with no check").isEmpty();
  }

  @Test
  void aCrewOnlyCrewHasItsStateInInfluxDbAndNoSeat() {
    assertThat(server.query("crewsync", "SELECT * FROM crew_state WHERE crew = 'unit2'"))
        .hasSize(10);
    assertThat(server.query("crewsync", "SELECT * FROM crew_signal WHERE crew = 'unit2'"))
        .isEmpty();
  }

  @Test
  void everyNodeOfTheTelegrafExampleHasAValue() throws Exception {
    List<String> nodes =
        Pattern.compile("identifier = \"(.+?)\"")
            .matcher(Files.readString(EXAMPLES.resolve("telegraf.conf")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(nodes).hasSizeGreaterThan(5);
    OpcUaClient client = OpcUaClient.create(daemon.addresses().get("OPC UA"));
    client.connect();
    try {
      for (String node : nodes) {
        DataValue value = client.readValue(0, TimestampsToReturn.Source, new NodeId(2, node));
        assertThat(value.getStatusCode().isGood()).as("%s: %s", node, value).isTrue();
        assertThat(value.getValue().getValue()).as(node).isNotNull();
      }
    } finally {
      client.disconnect();
    }
  }
}

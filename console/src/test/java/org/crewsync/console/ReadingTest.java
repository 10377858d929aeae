package org.crewsync.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.crewsync.analysis.preshift.PreShiftCheck;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The API's reading side, after a replay of 2019 has ended. */
class ReadingTest {
  private static final String UNIT = "api/v1/crews/unit1";

  @TempDir static Path dir;
  private static Plant plant;
  private static Client client;

  @BeforeAll
  static void replay() {
    plant =
        new Plant(
            dir,
            Map.of(),
            Plant.crew(
                "unit1",
                "rest=90,coupled=180,rest=100,rest+off:to",
                420,
                PreShiftCheck.PROTOCOL.toString(),
                Double.POSITIVE_INFINITY,
                false),
            Plant.crew("private", "steady", 60, "task", Double.POSITIVE_INFINITY, true));
    plant.awaitEnd();
    client = plant.client();
  }

  @AfterAll
  static void stop() {
    plant.close();
  }

  @Test
  void givesThePresentStateInTheRecordingsTime() {
    JsonNode crew = client.json("api/v1/crews").at("/crews/0");
    Reading truth = plant.supervision.layout().get(0).readings().get(0);

    assertThat(crew.fieldNames())
        .toIterable()
        .containsExactly(
            "id",
            "state",
            "start",
            "time",
            "updated",
            "ended",
            "hop",
            "crewOnly",
            "phase",
            "shift",
            "baselineTaken",
            "baselineProblem",
            "preShiftCheck",
            "watching",
            "metrics",
            "members",
            "readings",
            "alarms");
    assertThat(crew.get("updated").asText()).isEqualTo("2019-03-01T08:07:00Z");
    assertThat(crew.get("ended").asBoolean()).isTrue();
    assertThat(crew.at("/readings/0/z").asDouble()).isEqualTo(truth.z().orElseThrow());
    assertThat(crew.at("/members/0/label").asText()).isEqualTo("<script>alert(1)</script>");
    assertThat(crew.at("/alarms/0/limit").toString().replace('"', '\''))
        .isEqualTo(
            "{'metric':'bicoherence','scope':'crew','band':'','channels':'','field':'z','direction':'below','level':2.0,'delay':20.0,'sequential':true}");
  }

  @Test
  void aBadValueIsNullNowAndAGapInHistory() {
    JsonNode now =
        client
            .json(UNIT)
            .at(
                "/readings/"
                    + plant
                        .supervision
                        .layout()
                        .get(0)
                        .setup()
                        .series()
                        .indexOf(new Series("bicoherence", Scope.parse("to"))));
    JsonNode past = client.json(UNIT + "/history?metric=bicoherence&scope=ro+to").at("/series/0");

    assertThat(now.get("scope").asText()).isEqualTo("to");
    assertThat(now.toString())
        .endsWith("\"value\":null,\"index\":null,\"z\":null,\"quality\":\"bad\"}");
    assertThat(past.get("z").size()).isEqualTo(420 / 4);
    assertThat(past.at("/z/6").isNull()).as("before the first window is full").isTrue();
    assertThat(past.at("/z/60").asDouble()).isGreaterThan(5);
    assertThat(past.at("/z/104").isNull()).isTrue();
    assertThat(past.at("/quality/104").asText()).isEqualTo("bad");
  }

  @Test
  void thePreShiftCheckGivesItsVerdict() {
    await()
        .untilAsserted(
            () ->
                assertThat(client.json(UNIT).at("/preShiftCheck/outcome").asText())
                    .isEqualTo("coupled above chance"));
  }

  @Test
  void saysWhetherTheAlarmIsWatching() {
    JsonNode watching = client.json(UNIT).get("watching");

    assertThat(watching.toString().replace('"', '\''))
        .isEqualTo(
            "{'watching':false,'reason':'other-phase','noticesWithin':null,'wouldHaveShown':null,'coupledAtRest':false,'metric':'isc_evidence','text':'Not watching in this phase.'}");
    assertThat(client.json("api/v1/crews/private").at("/watching/reason").asText())
        .isEqualTo("not-armed");
  }

  @Test
  void historyAgreesWithTheCsv() {
    String query = "?metric=mi&scope=crew&from=2019-03-01T09:02:00+01:00&to=2019-03-01T08:02:20Z";
    HttpResponse<String> csv = client.get(UNIT + "/series.csv" + query);
    List<String[]> rows = csv.body().lines().skip(1).map(row -> row.split(",", -1)).toList();
    double mean =
        rows.stream().mapToDouble(row -> Double.parseDouble(row[8])).average().orElseThrow();

    JsonNode thinned = client.json(UNIT + "/history" + query + "&step=20s");

    assertThat(rows).hasSize(5);
    assertThat(csv.headers().firstValue("Content-Disposition"))
        .contains("attachment; filename=\"unit1-20190301T080200Z-series.csv\"");
    assertThat(thinned.get("times").toString()).isEqualTo("[\"2019-03-01T08:02:16Z\"]");
    assertThat(thinned.at("/series/0/value/0").asDouble()).isCloseTo(mean, within(1e-6));
  }

  @Test
  void givesEventsAndTheReport() {
    assertThat(client.json(UNIT + "/events?kind=phase").findValuesAsText("name"))
        .containsExactly("baseline", "task", "rest", "idle");
    assertThat(client.get(UNIT + "/events.csv").body())
        .startsWith("time,elapsed,crew,kind")
        .contains(",alarm,SignalLost,to,raised,");
    assertThat(client.get(UNIT + "/report.html?to=2019-03-01T08:30:00Z").body())
        .isEqualTo("unit1 from 2019-03-01T07:30:00Z to 2019-03-01T08:30:00Z");
  }

  @Test
  void aCrewOnlyCrewShowsNobodysNumbers() {
    JsonNode crew = client.json("api/v1/crews/private");

    assertThat(crew.get("readings").findValuesAsText("scope")).containsOnly("crew");
    assertThat(crew.findValues("rms")).hasSize(6).allMatch(JsonNode::isNull);
    assertThat(client.json("api/v1/crews/private/history").findValuesAsText("scope"))
        .containsOnly("crew");
  }

  @Test
  void givesEightSecondsOfEachAnalysisChannel() {
    JsonNode traces = client.json(UNIT + "/traces");

    assertThat(traces.findValuesAsText("member"))
        .containsExactly("ro", "ro", "to", "to", "ss", "ss");
    assertThat(traces.at("/traces/0/microvolts")).hasSize(8 * 256).allMatch(JsonNode::isNumber);
  }

  @Test
  void servesOperations() {
    List<String> lines = client.get("metrics").body().lines().toList();

    assertThat(client.get("healthz").body()).isEqualTo("{\"status\":\"ok\"}");
    assertThat(lines)
        .contains(
            "crewsync_build_info{version=\"1.2.3\"} 1",
            "crewsync_crew_state{crew=\"unit1\",state=\"idle\"} 1.0",
            "crewsync_alarms_active{crew=\"unit1\",priority=\"medium\"} 1.0")
        .allMatch(
            line ->
                line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{(\\w+=\"[^\"]*\",?)+})? -?[0-9.E-]+"))
        .doesNotHaveDuplicates();
    assertThat(lines)
        .filteredOn(line -> line.startsWith("# TYPE"))
        .map(line -> line.substring("# TYPE crewsync_".length()))
        .contains(
            "build_info gauge",
            "healthy gauge",
            "heartbeat_seconds_total counter",
            "storage_failing gauge",
            "journal_bytes gauge",
            "points_waiting gauge",
            "points_set_aside gauge",
            "points_lost_total counter",
            "web_streams gauge",
            "heap_used_bytes gauge",
            "crew_state gauge",
            "crew_updated_timestamp_seconds gauge",
            "crew_index gauge",
            "crew_z gauge",
            "alarms_active gauge",
            "alarms_unacknowledged gauge",
            "member_usable_ratio gauge");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          api/v1/crews/nobody | 404 | there is no crew 'nobody'
          api/v1/crews/unit1/history?from=yesterday | 400 | 'from' must be a time like
          api/v1/crews/unit1/history?from=2020-01-01T00:00:00Z | 400 | must be before
          api/v1/crews/unit1/history?from=2018-01-01T00:00:00Z | 400 | longer than 31 days
          api/v1/crews/unit1/history?metrics=mi | 400 | did you mean 'metric'?
          api/v1/crews/unit1/history?step=-1 | 400 | is not a duration
          api/v1/crews/private/series.csv?scope=ro | 400 | crew-only
          api/v1/crews/unit1/handover | 400 | no stored shift
          api/v1/crews/unit1/handover?from=2019-03-01T08:00:00Z | 400 | unknown parameter 'from'
          api/v1/crews/unit1/events?kind=alarms | 400 | did you mean 'alarm'?
          api/v1/crews/unit1/report.html?to=2001-01-01T00:00:00Z | 400 | nothing is stored
          api/v1/crews/unit1/actions | 405 | ""
          api/v2 | 404 | ""
          assets/absent.js | 404 | no such file
          assets/vendor/uplot.d.ts | 404 | no such file
          """)
  void saysWhatIsWrongInOneLine(String path, int status, String words) {
    HttpResponse<String> answer = client.get(path);

    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Disposition")).isEmpty();
    assertThat(Client.parse(answer.body()).get("error").asText()).contains(words).hasLineCount(1);
  }
}

package org.crewsync.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.crewsync.supervision.access.Role;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Actions, and who may take them, on a crew whose seat {@code to} has lost its signal. */
class ActingTest {
  private static final String UNIT = "api/v1/crews/unit1";
  private static final String LOST = "'alarm':'SignalLost','scope':'to'";
  private static final List<String> EVERY_ACTION =
      List.of(
          "{'action':'set-phase','phase':'rest'}",
          "{'action':'start-protocol','protocol':'baseline=90,task'}",
          "{'action':'start-pre-shift-check'}",
          "{'action':'retake-baseline'}",
          "{'action':'start-shift'}",
          "{'action':'end-shift'}",
          "{'action':'change-seat','member':'ro'}",
          "{'action':'mark','comment':'x'}",
          "{'action':'pause','member':'ro'}",
          "{'action':'resume','member':'ro'}",
          "{'action':'acknowledge'," + LOST + "}",
          "{'action':'comment','comment':'x'," + LOST + "}",
          "{'action':'shelve'," + LOST + "}",
          "{'action':'unshelve'," + LOST + "}",
          "{'action':'remove-from-service'," + LOST + "}",
          "{'action':'return-to-service'," + LOST + "}");

  @TempDir static Path dir;
  private static Plant plant;
  private static Client supervisor;

  @BeforeAll
  static void start() {
    plant =
        new Plant(
            dir,
            Map.of("host-names", List.of("Wall.example")),
            Plant.lostSeat("unit1"),
            Plant.lostSeat("unit2"));
    supervisor = plant.as("lead", Role.SUPERVISOR);
    for (String crew : List.of("unit1", "unit2")) {
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> lost(supervisor.json("api/v1/crews/" + crew)).get("active").asBoolean());
    }
  }

  @AfterAll
  static void stop() {
    plant.close();
  }

  @Test
  void aViewerAndAnAnonymousClientChangeNothing() {
    Client viewer = plant.as("vic", Role.VIEWER);
    Client anonymous = plant.client();
    List<Object> before = changeable(viewer.json(UNIT));

    for (String action : EVERY_ACTION) {
      assertThat(viewer.act("unit1", action).statusCode()).as(action).isEqualTo(403);
      assertThat(anonymous.act("unit1", action).statusCode()).as(action).isEqualTo(401);
    }

    assertThat(changeable(viewer.json(UNIT))).isEqualTo(before);
    assertThat(viewer.json(UNIT + "/events?kind=marker").get("events")).isEmpty();
  }

  @Test
  void aSupervisorStepsTheCrew() {
    assertThat(done("{'action':'start-pre-shift-check'}").at("/phase/protocol").asText())
        .isEqualTo("baseline=90,task=180,rest=90");
    assertThat(
            done("{'action':'start-protocol','protocol':'drill=10m,rest'}")
                .at("/phase/protocol")
                .asText())
        .isEqualTo("drill=600,rest");
    assertThat(done("{'action':'set-phase','phase':'Task'}").at("/phase/name").asText())
        .isEqualTo("task");
    assertThat(done("{'action':'retake-baseline','seconds':120}").at("/phase/protocol").asText())
        .isEqualTo("baseline=120,task");
    assertThat(done("{'action':'pause','member':'ss'}").at("/members/2/paused").asBoolean())
        .isTrue();
    assertThat(done("{'action':'resume','member':'ss'}").at("/members/2/paused").asBoolean())
        .isFalse();

    done("{'action':'mark','comment':'=1+1 <b>über</b>'}");

    JsonNode marker = supervisor.json("api/v1/crews/unit2/events?kind=marker").at("/events/0");
    assertThat(List.of(marker.get("user").asText(), marker.get("comment").asText()))
        .containsExactly("lead", "=1+1 <b>über</b>");
  }

  @Test
  void aSupervisorTakesAnAlarmThroughItsLife() {
    long revision = lost(supervisor.json("api/v1/crews/unit2")).get("revision").asLong();

    assertThat(
            supervisor
                .act(
                    "unit2",
                    "{'action':'acknowledge','revision':" + (revision - 1) + "," + LOST + "}")
                .statusCode())
        .as("seen before it was raised")
        .isEqualTo(409);
    assertThat(stateAfter("'acknowledge','revision':" + revision)).isEqualTo("acknowledged");
    assertThat(stateAfter("'shelve','seconds':600")).isEqualTo("shelved");
    assertThat(stateAfter("'unshelve'")).endsWith("acknowledged");
    assertThat(stateAfter("'remove-from-service'")).isEqualTo("out-of-service");
    assertThat(stateAfter("'return-to-service'")).isNotEqualTo("out-of-service");
    assertThat(
            lost(done("{'action':'comment','comment':'refitting'," + LOST + "}"))
                .at("/lastAction/comment")
                .asText())
        .isEqualTo("refitting");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'action':'acknowlege'} | 400 | did you mean 'acknowledge'?
          {'action':'mark'} | 400 | 'comment' is missing
          {'action':'mark','comment':7} | 400 | must be text
          {'action':'retake-baseline','seconds':30} | 400 | too short: it needs 1 min 4 s
          {'action':'change-seat','member':'r0'} | 400 | no member 'r0'
          {'action':'retake-baseline','second':60} | 400 | did you mean 'seconds'?
          {'action':'retake-baseline','seconds':1e400} | 400 | a number of seconds
          {'action':'set-phase','phase':'<script>'} | 400 | is not a phase name
          {'action':'pause','member':'nobody'} | 400 | nobody
          {'action':'shelve','alarm':'TeamworkDegraded','seconds':1e6} | 400 | max-shelve
          {'action':'acknowledge','alarm':'Fire'} | 404 | no such alarm
          {'action':'acknowledge','alarm':'TeamworkDegraded'} | 409 | needs no acknowledgement
          {'action':'mark','action':'mark'} | 400 | not valid JSON
          [] | 400 | a JSON object
          "" | 400 | a JSON object
          """)
  void aBadActionIsExplained(String body, int status, String words) {
    HttpResponse<String> answer = supervisor.act("unit1", body);

    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(Client.parse(answer.body()).get("error").asText()).contains(words).hasLineCount(1);
  }

  @Test
  void anotherSitesPageCannotActWithTheUsersCookie() {
    String mark = "{'action':'mark','comment':'x'}";

    assertThat(supervisor.with("Origin", "http://127.0.0.1:1").act("unit1", mark).statusCode())
        .isEqualTo(403);
    assertThat(supervisor.with("Origin", "null").act("unit1", mark).statusCode()).isEqualTo(403);
    assertThat(supervisor.with("Sec-Fetch-Site", "same-site").act("unit1", mark).statusCode())
        .isEqualTo(403);
    assertThat(supervisor.with("Content-Type", "text/plain").act("unit1", mark).statusCode())
        .isEqualTo(415);
  }

  @Test
  void aLargeOrDeepBodyIsRefused() {
    assertThat(
            supervisor
                .act("unit1", "{'action':'mark','comment':'" + "x".repeat(20_000) + "'}")
                .statusCode())
        .isEqualTo(413);
    assertThat(supervisor.act("unit1", "[".repeat(10_000)).statusCode()).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, 200",
    "wall.example, 200",
    "[::1], 200",
    "other.example, 421",
    "127.0.0.1.example, 421"
  })
  void answersOnlyToItsOwnNames(String host, int status) throws IOException {
    try (Socket socket =
        plant.send("GET /api/v1/crews HTTP/1.1\r\nHost: " + host + ":8080\r\n\r\n")) {
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 " + status);
    }
  }

  @Test
  void thePageMayLoadNothingFromOutside() {
    HttpResponse<String> page = plant.client().get("");

    assertThat(page.body()).contains("assets/main.js");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "frame-ancestors 'none'")
        .doesNotContain("unsafe", "http");
    assertThat(plant.client().get("assets/vendor/uplot.js").body())
        .contains("export { uPlot as default }");
  }

  private static JsonNode done(String action) {
    HttpResponse<String> answer = supervisor.act("unit2", action);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return Client.parse(answer.body());
  }

  private static String stateAfter(String action) {
    return lost(done("{'action':" + action + "," + LOST + "}")).get("state").asText();
  }

  private static JsonNode lost(JsonNode crew) {
    return crew.get("alarms")
        .valueStream()
        .filter(
            alarm ->
                alarm.get("name").asText().equals("SignalLost")
                    && alarm.get("scope").asText().equals("to"))
        .findFirst()
        .orElseThrow();
  }

  private static List<Object> changeable(JsonNode crew) {
    return List.of(crew.get("phase"), crew.findValues("paused"), lost(crew));
  }
}

package org.crewsync.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.console.security.Logins;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Role;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A console that anonymous clients may not read, as on a network. */
class LogInTest {
  @TempDir static Path dir;
  private static Plant plant;

  @BeforeAll
  static void start() {
    plant = new Plant(dir, Map.of("allow-anonymous", false), Plant.lostSeat("unit1"));
  }

  @AfterAll
  static void stop() {
    plant.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "/unit1",
        "/absent",
        "/unit1/stream",
        "/unit1/traces",
        "/unit1/history",
        "/unit1/events",
        "/unit1/series.csv",
        "/unit1/events.csv",
        "/unit1/report.html"
      })
  void nothingOfACrewIsReadWithoutALogIn(String route) {
    assertThat(plant.client().get("api/v1/crews" + route).statusCode()).isEqualTo(401);
  }

  @Test
  void onlyThePageAndTheHealthAreOpen() {
    Client client = plant.client();

    assertThat(
            Stream.of("", "healthz", "metrics", "api/v1/stream")
                .map(path -> client.get(path).statusCode()))
        .containsExactly(200, 200, 401, 401);
    assertThat(client.get("api/v1/session").body())
        .isEqualTo("{\"user\":null,\"role\":null,\"mayAct\":false,\"version\":null}");
    assertThat(client.tryLogIn("nobody", "wrong password").statusCode()).isEqualTo(401);
  }

  @Test
  void aRemovedUsersStreamEnds() {
    Client viewer = plant.as("leaver", Role.VIEWER);

    assertStreamEndsAfter(viewer, () -> plant.users.remove("leaver"));
  }

  @Test
  void loggingOutEndsTheStreamAndTheCookie() {
    Client viewer = plant.as("vic", Role.VIEWER);

    assertStreamEndsAfter(viewer, () -> viewer.send("DELETE", "api/v1/session", ""));
  }

  @Test
  void aProgramLogsInOnceWithBasicUntilThePasswordChanges() {
    plant.users.add("scraper", Role.VIEWER, "pass:wörd 1");
    Client scraper =
        plant
            .client()
            .with(
                "Authorization",
                "Basic "
                    + Base64.getEncoder().encodeToString("scraper:pass:wörd 1".getBytes(UTF_8)));

    assertThat(scraper.get("metrics").body()).contains("crewsync_healthy");
    assertThat(scraper.json("api/v1/session").get("user").asText()).isEqualTo("scraper");
    plant.users.add("scraper", Role.VIEWER, Plant.PASSWORD);
    assertThat(scraper.get("metrics").statusCode()).isEqualTo(401);
  }

  @Test
  void aLogInRunsOutAndOneUserCannotPushOutAnother() {
    double[] now = {0};
    Logins logins = new Logins(Duration.ofHours(13), () -> now[0]);
    logins.add("other", Actor.DAEMON);
    Actor busy = plant.supervision.access().anonymous("test", "here", true);
    IntStream.rangeClosed(0, 200).forEach(i -> logins.add("busy " + i, busy));

    now[0] = 13 * 3_600 - 1;
    assertThat(
            Stream.of("other", "busy 0", "busy 1").map(secret -> logins.find(secret).isPresent()))
        .containsExactly(true, false, true);
    now[0]++;
    assertThat(logins.find("other")).isEmpty();
  }

  private static void assertStreamEndsAfter(Client client, Runnable cause) {
    Iterator<String> lines = client.lines("api/v1/stream").body().iterator();
    assertThat(lines.next()).isEqualTo("event: crew");

    cause.run();

    assertThat(CompletableFuture.runAsync(() -> lines.forEachRemaining(line -> {})))
        .succeedsWithin(Duration.ofSeconds(30));
    assertThat(client.get("api/v1/crews").statusCode()).isEqualTo(401);
  }
}

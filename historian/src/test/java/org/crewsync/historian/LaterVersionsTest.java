package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.POINTS;
import static org.crewsync.historian.Samples.at;
import static org.crewsync.historian.Samples.count;
import static org.crewsync.historian.Samples.csv;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.marker;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.run;
import static org.crewsync.historian.Samples.settings;
import static org.crewsync.historian.Samples.updates;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.historian.influx.InfluxStore;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.crewsync.testkit.Influxd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Forwarding, export and purge with the stand-ins for InfluxDB 2 and 3. */
class LaterVersionsTest {
  private static final Function<String, String> ENVIRONMENT =
      Map.of("TOKEN", InfluxStandIn.TOKEN)::get;
  private static Influxd engine;
  @TempDir Path folder;
  private HistorianSettings settings;

  @BeforeAll
  static void start(@TempDir Path home) {
    engine = Influxd.start(home);
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(engine).ifPresent(Influxd::close);
  }

  private Historian connect(InfluxStandIn standIn, String database, String policy) {
    settings =
        settings(
            "influxdb",
            map(
                "url",
                standIn.server.url(),
                "token-env",
                "TOKEN",
                "database",
                database,
                "retention-policy",
                policy));
    return Historian.open(folder, settings, Clock.systemUTC(), ENVIRONMENT);
  }

  private void forward(
      InfluxStandIn standIn, String database, String policy, List<Update> updates) {
    try (Historian historian = connect(standIn, database, policy)) {
      historian.beginRun(run("a", 0, Map.of()));
      record(historian, updates);
      assertThat(historian.awaitForwarded(PATIENCE)).as("%s", historian.health()).isTrue();
    }
  }

  private List<String> purgeRo() {
    return new Purge(folder, settings, Clock.systemUTC(), ENVIRONMENT)
        .erase(
            new PurgeSelection(Instant.MIN, Instant.MAX, Optional.empty(), Optional.of("ro")),
            "sue")
        .unfinished();
  }

  private String exported() {
    try (InfluxStore influx = new InfluxStore(settings.influxdb(), ENVIRONMENT)) {
      return csv(influx, Query.ALL);
    }
  }

  private String setAside() {
    StringWriter listing = new StringWriter();
    Listings.setAside(folder, Query.ALL, listing);
    return listing.toString();
  }

  @Test
  void aDeletionThatVersionTwoMadeInAnotherBucketIsNoSuccessAndItsAdviceWorks() throws IOException {
    try (InfluxTwoStandIn two = new InfluxTwoStandIn(engine)) {
      two.addBucket("usual", "autogen", "INF");
      two.addBucket("yearly", "year", "INF");
      forward(two, "plant", "year", updates("a", 0, 3));

      assertThat(purgeRo())
          .singleElement()
          .asString()
          .contains("still holds the points", "'year' the default", "influx v1 dbrp update");
      assertThat(count(engine, "yearly")).isEqualTo(3 * 78);
      assertThat(setAside()).contains("deletion,");

      two.makeDefault("year");
      assertThat(purgeRo()).isEmpty();
      assertThat(count(engine, "yearly")).isEqualTo(3 * 48);
      assertThat(exported()).isEqualTo(csv(History.open(folder), Query.ALL));
      assertThat(setAside()).hasLineCount(1);
    }
  }

  @Test
  void pointsOutsideVersionTwosRetentionCostOneRequestAndAMissingMappingCostsNone()
      throws IOException {
    try (InfluxTwoStandIn two = new InfluxTwoStandIn(engine);
        Historian historian = connect(two, "plant", "day")) {
      record(historian, updates("a", 0, 2));
      await()
          .atMost(PATIENCE)
          .until(() -> historian.health().forwardingProblem().contains("influx v1 dbrp list"));
      assertThat(historian.health().pointsSetAside()).isZero();
      two.addBucket("daily", "day", "1d");
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
    }
    try (InfluxTwoStandIn two = new InfluxTwoStandIn(engine)) {
      two.addBucket("daily", "day", "1d");
      folder = folder.resolve("more");
      forward(two, "plant", "day", updates("a", 0, 50));

      assertThat(two.server.requests()).hasSize(1);
      assertThat(setAside()).contains("," + 50 * POINTS + ",outside retention policy");
    }
  }

  @Test
  void aWeekIsExportedWithinVersionThreesLimitOfFilesAndItsPurgeAdviceWorks() throws IOException {
    List<Update> week =
        IntStream.range(0, 1_008)
            .mapToObj(
                step ->
                    new Update(
                        "a",
                        at(150 * step),
                        Duration.ZERO,
                        "task",
                        // The member's only point comes last, where a search must get to.
                        List.of(
                            Reading.bad(
                                new Series("mi", Scope.parse(step == 1_007 ? "ro" : "crew")),
                                true)),
                        List.of()))
            .toList();
    try (InfluxThreeStandIn three = new InfluxThreeStandIn(engine)) {
      forward(three, "old", "year", week);
      int before = three.server.requests().size();

      assertThat(exported()).hasLineCount(1_010).isEqualTo(csv(History.open(folder), Query.ALL));
      assertThat(three.server.requests().size() - before).isLessThan(200);

      assertThat(purgeRo())
          .singleElement()
          .asString()
          .contains("cannot delete points", "historian.influxdb.database to a new name")
          .endsWith("influxdb3 delete database --hard-delete now 'old/year'");
      forward(three, "new", "year", List.of());
      three.deleteDatabase("old/year");
      assertThat(exported()).isEqualTo(csv(History.open(folder), Query.ALL)).doesNotContain(",ro,");
      assertThat(setAside()).hasLineCount(1);
      assertThat(purgeRo()).isEmpty();
    }
  }

  @Test
  void versionThreesLimitOfTablesIsWaitedFor() throws IOException {
    try (InfluxThreeStandIn three = new InfluxThreeStandIn(engine);
        Historian historian = connect(three, "full", "autogen")) {
      three.tableLimit = 1;
      record(historian, updates("a", 0, 2), marker("a", 1, "sue", "kept"));
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  historian.health().forwardingProblem().contains("would exceed number of tables"));
      three.tableLimit = 2_000;

      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();
      assertThat(historian.health().pointsSetAside()).isZero();
      assertThat(exported()).isEqualTo(csv(historian.history(), Query.ALL));
    }
  }

  @Test
  void theLinesThatVersionThreeNamesCostOneRequestEach() throws IOException {
    List<Update> updates = updates("a", 0, 3);
    long withZ =
        updates.stream()
            .flatMap(update -> update.readings().stream())
            .filter(reading -> reading.z().isPresent())
            .count();
    try (InfluxThreeStandIn three = new InfluxThreeStandIn(engine)) {
      three.zIsText = true;
      forward(three, "typed", "autogen", updates);

      assertThat(three.server.requests()).hasSize((int) withZ + 1);
      assertThat(setAside()).contains("," + withZ + ",invalid column type");
      assertThat(count(engine, "typed")).isEqualTo(3 * 78 - withZ);
    }
  }
}

package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.historian.Samples.PATIENCE;
import static org.crewsync.historian.Samples.map;
import static org.crewsync.historian.Samples.open;
import static org.crewsync.historian.Samples.record;
import static org.crewsync.historian.Samples.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.CrewEvent.Kind;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.testkit.Influxd;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the InfluxQL of docs/reference/storage.md, as written, on a crew with known numbers. */
class DocumentedQueriesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("^-- (.+)\\n((?:(?!--|```).+\\n)+)", Pattern.MULTILINE);

  @TempDir Path folder;
  private final Instant start = Instant.now().truncatedTo(ChronoUnit.HOURS).minusSeconds(3600);

  private static Reading reading(String metric, String scope, double z, boolean withinPhase) {
    return new Reading(
        new Series(metric, Scope.parse(scope)),
        OptionalDouble.of(z / 100),
        OptionalDouble.of(z / 2),
        OptionalDouble.of(z),
        Quality.GOOD,
        withinPhase);
  }

  private Update moment(String crew, int minute, String phase, Reading... readings) {
    return new Update(
        crew, start.plusSeconds(60L * minute), Duration.ZERO, phase, List.of(readings), List.of());
  }

  private CrewEvent happening(Kind kind, String name, String state, String comment) {
    return new CrewEvent("unit1", start, Duration.ZERO, kind, name, "crew", state, "sue", comment);
  }

  @Test
  void everyExampleAnswersItsQuestion() throws IOException {
    String page = Files.readString(Prerequisites.checkout().resolve("docs/reference/storage.md"));
    try (Influxd server = Influxd.start(folder.resolve("influxd"));
        Historian historian =
            open(folder.resolve("data"), settings("influxdb", map("url", server.url())))) {
      record(
          historian,
          List.of(
              moment("unit1", 0, "baseline", reading("workload", "crew", 2, true)),
              moment("unit1", 1, "task", reading("workload", "crew", 3, false)),
              moment(
                  "unit1",
                  2,
                  "task",
                  reading("workload", "crew", 8, true),
                  reading("workload", "ro", 5, true),
                  reading("isc", "crew", 7, true)),
              moment("unit1", 3, "task", Reading.bad(new Series("workload", Scope.CREW), true)),
              moment(
                  "unit1",
                  4,
                  "task",
                  reading("workload", "crew", 12, true),
                  reading("isc", "crew", 25, true),
                  reading("isc", "ro+to", 3, true)),
              moment("unit2", 4, "task", reading("isc", "crew", 50, true))),
          happening(Kind.ALARM, "TeamworkDegraded", "raised", ""),
          happening(Kind.ALARM, "TeamworkDegraded", "raised", ""),
          happening(Kind.ALARM, "TeamworkDegraded", "acknowledged", "on it"),
          happening(Kind.MARKER, "", "", "pump trip"));
      assertThat(historian.awaitForwarded(PATIENCE)).isTrue();

      Map<String, List<String>> answers = new HashMap<>();
      EXAMPLE
          .matcher(page)
          .results()
          .forEach(
              example ->
                  answers.put(
                      example.group(1),
                      server.query("crewsync", example.group(2)).stream()
                          .map(
                              row -> {
                                row.remove("time");
                                return row.toString();
                              })
                          .sorted()
                          .toList()));

      assertThat(answers)
          .isEqualTo(
              Map.of(
                  "How coupled is each crew now?",
                  List.of(
                      "{crew=unit1, quality=good, value=0.25, z=25.0}",
                      "{crew=unit2, quality=good, value=0.5, z=50.0}"),
                  "What are the mean and spread of workload in each phase?",
                  List.of(
                      "{mean=1.0, n=1.0, phase=baseline}",
                      "{mean=5.0, n=2.0, phase=task, sd=" + Math.sqrt(2) + "}"),
                  "How often was each alarm raised this week?",
                  List.of("{crew=unit1, name=TeamworkDegraded, raised=2.0}"),
                  "Which markers mention a trip?",
                  List.of("{comment=pump trip, crew=unit1, user=sue}")));
    }
  }
}

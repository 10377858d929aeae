package org.crewsync.console.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crewsync.core.InputException;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.junit.jupiter.api.Test;

class TrendColumnsTest {
  private static final Series SERIES = new Series("coh", Scope.CREW, "alpha", "C3-C4");

  @Test
  void aStepIsAMeanOnlyWhereMostOfItHasANumber() {
    JsonNode series =
        thinned(4, Arrays.asList(1, 2, 3, 6, /* then */ 1, null, 2, 6, /* then */ 1, null, null, 6))
            .at("/series/0");

    assertThat(series.get("value").toString()).isEqualTo("[3.0,3.0,null]");
    assertThat(series.get("index").toString()).isEqualTo("[null,null,null]");
    assertThat(series.get("quality").toString()).isEqualTo("[\"good\",\"uncertain\",\"bad\"]");
    assertThat(series.get("channels").asText()).isEqualTo("C3-C4");
  }

  @Property(seed = "6")
  void thinningKeepsTheSumOfWholeSteps(
      @ForAll @Size(60) List<@IntRange(min = -99, max = 99) Integer> values,
      @ForAll @IntRange(min = 1, max = 6) int step) {
    JsonNode points = thinned(step, values).at("/series/0/value");

    assertThat(points).hasSize(60 / step);
    assertThat(step * points.valueStream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(values.stream().mapToInt(value -> value).sum(), within(1e-9));
  }

  @Test
  void tooManyPointsAreRefused() {
    assertThatThrownBy(() -> thinned(0, Collections.nCopies(200_001, 1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("give a step");
  }

  /** One value a second; null is a bad reading. */
  private static JsonNode thinned(int stepSeconds, List<Integer> values) {
    TrendColumns trends = new TrendColumns(Duration.ofSeconds(stepSeconds), series -> true);
    OptionalDouble none = OptionalDouble.empty();
    Instant start = Instant.parse("2019-03-01T08:00:00Z");
    for (int i = 0; i < values.size(); i++) {
      Reading reading =
          values.get(i) == null
              ? Reading.bad(SERIES, true)
              : new Reading(
                  SERIES, OptionalDouble.of(values.get(i)), none, none, Quality.GOOD, true);
      trends.add(
          new Update(
              "unit1",
              start.plusSeconds(i),
              Duration.ofSeconds(i),
              "task",
              List.of(reading),
              List.of()));
    }
    return new ObjectMapper().valueToTree(trends.finish());
  }
}

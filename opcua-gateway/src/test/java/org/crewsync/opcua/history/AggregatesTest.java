package org.crewsync.opcua.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import java.lang.invoke.MethodHandles;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crewsync.opcua.node.DataValues;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the worked examples of Part 13, whose second and fourth historians these are. */
class AggregatesTest {
  private static final long NOON = Instant.parse("2026-01-05T12:00:00Z").toEpochMilli();
  private static final int[] SECONDS = {2, 25, 28, 39, 42, 48, 52, 72, 77, 83, 86, 90};
  private static final double[] NUMBERS = {10, 20, 25, 30, 0, 40, 50, 60, 70, 70, 80, 90};
  private static final String FLAGS = "TFTTFTFFTTFT";
  private static final AggregateConfiguration STRICT =
      new AggregateConfiguration(false, true, ubyte(100), ubyte(100), false);

  /** After a value: ? is Uncertain, and C and P are the bits Calculated and Partial. */
  @ParameterizedTest
  @CsvSource({
    "Minimum, 0, 112, 16, 10CP 20C 30?C 40 60?C 70CP -",
    "Maximum, 0, 112, 16, 10CP 25C 30?C 50C 60?C 90CP -",
    "MinimumActualTime, 0, 112, 16, 10P 20 30? 40 60? 70P -",
    "Range, 0, 112, 16, 0CP 5C 0?C 10C 0?C 20CP -",
    "Delta, 0, 112, 16, 0CP 5C 0?C 10C 0?C 20CP -",
    "Count, 0, 112, 16, 1CP 2C 1?C 2C 1?C 3CP -",
    "Start, 0, 112, 16, 10P 20 30 40 60 70P -",
    "End, 0, 112, 16, 10P 25 - 50 70? 90P -",
    "Average, 20, 55, 5, - 22.5C - 30C - 40C 50C",
    "StandardDeviationSample, 0, 100, 20, 0CP 5C 7.071?C 0?C 10CP",
    "Interpolative, 0, 40, 5, - 11.304 13.478 15.652 17.826 20 25.909 28.182",
    "TimeAverage, 0, 35, 5, 10.652?CP 12.391C 14.565C 16.739C 18.913C 23.682C 27.045C",
    "TimeAverage2, 35, 40, 5, 29.273?C",
    "Total2, 45, 75, 5, 85?C 247.25C 263.75C 276.25C 288.75C 299?C",
    "PercentGood, 0, 112, 16, 87.5CP 100C 62.5C 100C 81.25C 70.003CP -",
    "DurationBad, 0, 112, 16, 2000CP 0C 6000C 0C 3000C 3000CP -",
    "DurationInStateNonZero, 0, 112, 16, 14000?CP 13000C 10000?C 4000C 0?C 3001?CP -"
  })
  void equalsThePublishedExample(String name, int start, int end, int step, String expected)
      throws Exception {
    assertThat(describe(read(name, example(name.contains("InState")), start, end, step, 100)))
        .isEqualTo(expected);
  }

  @Test
  void nothingIsInterpolatedAcrossABadValueOrBeyondThePresent() throws Exception {
    assertThat(describe(read("Interpolative", example(false), 40, 100, 5, 100)))
        .isEqualTo("30? - 45 51.5 54 56.5 59 60? - 76.667 90 -");
  }

  @Test
  void aBackwardIntervalHoldsItsLaterEndAndBearsItsTime() throws Exception {
    List<DataValue> counts = read("Count", example(false), 39, 2, 14, 100);
    assertThat(describe(counts)).isEqualTo("2C 1C 0CP");
    assertThat(counts)
        .map(count -> ValueStore.timeOf(count) - NOON)
        .containsExactly(39_000L, 25_000L, 11_000L);
  }

  @Property(seed = "13", tries = 100)
  void intervalsAddUpToTheWholeHoweverTheyArePaged(
      @ForAll @IntRange(max = 100) int start,
      @ForAll @IntRange(max = 100) int end,
      @ForAll @IntRange(min = 1, max = 30) int step,
      @ForAll @IntRange(min = 1, max = 5) int pageSize)
      throws Exception {
    if (start != end) {
      for (String name : List.of("Count", "Total", "DurationGood")) {
        assertThat(sum(read(name, example(false), start, end, step, pageSize)))
            .isCloseTo(sum(read(name, example(false), start, end, 0, 1)), within(1e-6));
      }
    }
  }

  @Test
  void anIntervalMayHoldMoreValuesThanOneReadGives() throws Exception {
    NavigableMap<Long, DataValue> values = new TreeMap<>();
    for (int i = 0; i < 10_000; i++) {
      values.put(NOON + i, DataValues.of((double) i, Instant.ofEpochMilli(NOON + i)));
    }
    assertThat(describe(read("Average", storeOf(values), 0, 10, 0, 1))).isEqualTo("4999.5C");
  }

  @Property(seed = "4", tries = 300)
  void aGapIsMarkedOnceWhereverAPageEnds(
      @ForAll Set<@IntRange(max = 30) Integer> stored,
      @ForAll @IntRange(min = 1, max = 4) int limit,
      @ForAll boolean backward) {
    NavigableMap<Long, DataValue> values = new TreeMap<>();
    stored.forEach(
        hop -> values.put(10L * hop, DataValues.of(hop, Instant.ofEpochMilli(10L * hop))));
    ValueStore store = new GapMarkingStore(storeOf(values), time -> 10, 400);
    List<Long> gaps = new ArrayList<>();
    long from = 0;
    long to = 1_000;
    for (List<DataValue> page = store.values(from, to, backward, limit);
        !page.isEmpty();
        page = store.values(from, to, backward, limit)) {
      page.stream()
          .filter(value -> value.statusCode().isBad())
          .map(ValueStore::timeOf)
          .forEach(gaps::add);
      long last = ValueStore.timeOf(page.get(page.size() - 1));
      from = backward ? from : last + 1;
      to = backward ? last : to;
    }
    assertThat(gaps)
        .containsExactlyInAnyOrderElementsOf(
            stored.stream()
                .filter(hop -> !stored.contains(hop + 1))
                .map(hop -> 10L * (hop + 1))
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "Average, 5, 5, 1, Bad_InvalidArgument",
    "Average, 0, 5, -1, Bad_InvalidArgument",
    "AnnotationCount, 0, 5, 1, Bad_AggregateNotSupported"
  })
  void aRequestThatMakesNoSenseIsRefused(String name, int start, int end, int step, String status) {
    assertThatThrownBy(() -> read(name, example(false), start, end, step, 1))
        .hasMessageContaining(status);
  }

  private static List<DataValue> read(
      String name, ValueStore store, int start, int end, int step, int pageSize) throws Exception {
    NodeId aggregate =
        (NodeId)
            MethodHandles.lookup()
                .findStaticVarHandle(NodeIds.class, "AggregateFunction_" + name, NodeId.class)
                .get();
    ProcessedValues all =
        ProcessedValues.of(
            new ReadProcessedDetails(time(start), time(end), 1e3 * step, null, STRICT),
            aggregate,
            new HistoricalVariables.Source("", name.contains("InState"), true, null),
            store,
            NOON + 90_000);
    List<DataValue> values = new ArrayList<>();
    while (values.size() < all.size()) {
      values.addAll(all.from(values.size(), pageSize));
    }
    return values;
  }

  private static ValueStore example(boolean flags) {
    NavigableMap<Long, DataValue> values = new TreeMap<>();
    for (int i = 0; i < SECONDS.length; i++) {
      long status =
          SECONDS[i] == 42
              ? StatusCode.BAD.value()
              : SECONDS[i] == 77 ? StatusCode.UNCERTAIN.value() : 0;
      long time = NOON + 1_000L * SECONDS[i];
      values.put(
          time,
          DataValues.of(
              flags ? (Object) (FLAGS.charAt(i) == 'T') : (Object) NUMBERS[i],
              status,
              Instant.ofEpochMilli(time)));
    }
    return storeOf(values);
  }

  private static ValueStore storeOf(NavigableMap<Long, DataValue> values) {
    return (from, to, backward, limit) -> GapMarkingStore.page(values, from, to, backward, limit);
  }

  private static String describe(List<DataValue> values) {
    return values.stream()
        .map(
            value -> {
              StatusCode status = value.statusCode();
              return status.isBad()
                  ? "-"
                  : String.format(Locale.ROOT, "%.3f", Interpolation.number(value))
                          .replaceFirst("\\.?0+$", "")
                      + (status.isUncertain() ? "?" : "")
                      + ((status.value() & 1) != 0 ? "C" : "")
                      + ((status.value() & 4) != 0 ? "P" : "");
            })
        .collect(Collectors.joining(" "));
  }

  private static double sum(List<DataValue> values) {
    return values.stream().mapToDouble(Interpolation::number).sum();
  }

  private static DateTime time(int second) {
    return new DateTime(Instant.ofEpochMilli(NOON + 1_000L * second));
  }
}

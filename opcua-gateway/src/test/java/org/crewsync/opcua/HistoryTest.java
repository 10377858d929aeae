package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crewsync.opcua.history.HistoryCursor;
import org.crewsync.opcua.history.ValueStore;
import org.crewsync.opcua.node.DataValues;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
  private static final String Z = "unit1/ro+to/bicoherence/Z";
  private static final Instant ZERO = Instant.parse("2026-01-05T05:00:00Z");

  @Test
  void theJournalGivesWhatASubscriberGotInPagesBothWays(@TempDir Path dataDir) throws Exception {
    try (Rig rig = new Rig(dataDir, Map.of("limits", Map.of("history-values", "5")))) {
      Hmi hmi = rig.anonymous();
      Monitor monitor = new Monitor(hmi);
      monitor.addValue(Z, null);
      rig.play(80);
      List<String> live =
          monitor.values().get(1).stream().skip(1).map(HistoryTest::describe).toList();
      rig.silent.add("ro");
      rig.play(20);
      DateTime start = new DateTime(rig.start);
      DateTime end = new DateTime(rig.start.plusSeconds(81));

      assertThat(readAll(hmi, new ReadRawModifiedDetails(false, start, end, uint(0), false), 5))
          .hasSize(13)
          .isEqualTo(live);
      List<String> backward =
          readAll(hmi, new ReadRawModifiedDetails(false, end, start, uint(3), false), 3);
      Collections.reverse(backward);
      assertThat(backward).isEqualTo(live);
      ReadRawModifiedDetails latest =
          new ReadRawModifiedDetails(
              false, DateTime.NULL_VALUE, new DateTime(rig.start.plusSeconds(999)), uint(1), false);
      assertThat(readAll(hmi, latest, 1))
          .containsExactly(rig.start.plusSeconds(100) + " Bad_SensorFailure null");

      ReadRawModifiedDetails all = new ReadRawModifiedDetails(false, start, end, uint(0), false);
      ByteString point = hmi.history(Z, all, null, false).getContinuationPoint();
      assertThat(hmi.history(Z, all, point, true).getHistoryData().isNull()).isTrue();
      assertThat(
              Stream.of(
                      hmi.history("unit1/crew/bicoherence/Z", all, point, false),
                      hmi.history(Z, all, ByteString.of(new byte[] {1}), false),
                      hmi.history("unit2/crew/bicoherence/Z", all, null, false),
                      hmi.history("unit1/Protocol", all, null, false),
                      hmi.history("unit9", all, null, false),
                      hmi.history(
                          Z,
                          new ReadRawModifiedDetails(true, start, end, uint(0), false),
                          null,
                          false),
                      hmi.history(
                          Z,
                          new ReadRawModifiedDetails(
                              false, start, DateTime.NULL_VALUE, uint(0), false),
                          null,
                          false))
                  .map(result -> Hmi.name(result.getStatusCode())))
          .containsExactly(
              "Bad_ContinuationPointInvalid",
              "Bad_ContinuationPointInvalid",
              "Good_NoData",
              "Bad_HistoryOperationUnsupported",
              "Bad_NodeIdUnknown",
              "Bad_HistoryOperationUnsupported",
              "Bad_InvalidTimestampArgument");
    }
  }

  /** Values are stored at 0, 2, 3, 5 and 6 s. A missing bound is "-", and "|" ends a page. */
  @ParameterizedTest
  @CsvSource({
    "0, 5, 0, false, 0 2 3",
    "0, 5, 0, true, 0 2 3 5",
    "1, 4, 0, true, 0 2 3 5",
    "5, 0, 0, false, 5 3 2",
    "4, 1, 0, true, 5 3 2 0",
    "-1, 7, 0, true, - 0 2 3 5 6 -",
    "-1, 7, 3, true, - 0 2 | 3 5 6 | -",
    "7, -1, 1, true, - | 6 | 5 | 3 | 2 | 0 | -",
    "0, 6, 2, false, 0 2 | 3 5",
    "0, 0, 0, false, 0",
    "0, 0, 0, true, 0 2",
    "1, 1, 0, false, ''",
    "1, 1, 0, true, 0 2",
    "2, , 3, false, 2 3 5",
    "4, , 9, true, 3 5 6",
    ", 5, 2, false, 5 3",
    "7, 9, 0, true, 6 -"
  })
  void periodsAndBoundsFollowPart11(
      Integer start, Integer end, int count, boolean bounds, String expected) throws UaException {
    ReadRawModifiedDetails asked =
        new ReadRawModifiedDetails(false, time(start), time(end), uint(count), bounds);
    assertThat(String.join(" | ", pages(asked, List.of(0, 2, 3, 5, 6), 100))).isEqualTo(expected);
  }

  @Property(seed = "11", tries = 1_000)
  void pagingNeitherLosesNorRepeatsAValue(
      @ForAll Set<@IntRange(max = 40) Integer> stored,
      @ForAll @IntRange(max = 40) int start,
      @ForAll @IntRange(max = 40) int end,
      @ForAll @IntRange(min = 1, max = 6) int pageSize,
      @ForAll boolean bounds)
      throws UaException {
    List<Integer> seconds = stored.stream().sorted().toList();
    ReadRawModifiedDetails asked =
        new ReadRawModifiedDetails(false, time(start), time(end), uint(0), bounds);
    assertThat(String.join(" ", pages(asked, seconds, pageSize)))
        .isEqualTo(pages(asked, seconds, 100).get(0));
  }

  private static List<String> pages(
      ReadRawModifiedDetails asked, List<Integer> seconds, int mostValues) throws UaException {
    ValueStore store =
        (from, to, backward, limit) ->
            seconds.stream()
                .filter(
                    second ->
                        ZERO.plusSeconds(second).toEpochMilli() >= from
                            && ZERO.plusSeconds(second).toEpochMilli() < to)
                .sorted(backward ? Comparator.reverseOrder() : Comparator.naturalOrder())
                .limit(limit)
                .map(second -> DataValues.of(second, ZERO.plusSeconds(second)))
                .toList();
    List<String> pages = new ArrayList<>();
    for (HistoryCursor cursor = HistoryCursor.open(asked, store); cursor != null; ) {
      HistoryCursor.Page page = cursor.next(store, mostValues);
      pages.add(
          page.values().stream()
              .map(value -> Objects.toString(value.value().value(), "-"))
              .collect(Collectors.joining(" ")));
      cursor =
          page.rest().isPresent() ? HistoryCursor.decode(page.rest().get().encode(Z), Z) : null;
    }
    return pages;
  }

  private static List<String> readAll(Hmi hmi, ReadRawModifiedDetails details, int largestPage)
      throws UaException {
    List<String> all = new ArrayList<>();
    ByteString point = null;
    do {
      HistoryReadResult result = hmi.history(Z, details, point, false);
      DataValue[] page = hmi.decode(HistoryData.class, result.getHistoryData()).getDataValues();
      assertThat(page).hasSizeBetween(1, largestPage);
      Stream.of(page).map(HistoryTest::describe).forEach(all::add);
      point = result.getContinuationPoint();
    } while (!point.isNullOrEmpty());
    return all;
  }

  private static String describe(DataValue value) {
    return value.sourceTime().getJavaInstant()
        + " "
        + Hmi.name(value.statusCode())
        + " "
        + value.value().value();
  }

  private static DateTime time(Integer second) {
    return second == null ? DateTime.NULL_VALUE : new DateTime(ZERO.plusSeconds(second));
  }
}

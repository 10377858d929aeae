package org.crewsync.analysis.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.core.InputException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventLogTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  /** 09:30 in Paris. */
  private static final RunClock DATED =
      RunClock.ofRecording(Optional.of(Instant.parse("2026-03-02T08:30:00Z")), PARIS);

  private static final RunClock UNDATED = RunClock.ofRecording(Optional.empty(), PARIS);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time        | 90                        | 150.5                       |          | true
          time        | 90                        | 150,5                       |          | false
          Time (ms)   | 90000                     | 150500                      |          | false
          time        | 90 s                      | 150.5s                      |          | false
          time        | 1:30                      | 2:30.5                      |          | true
          time        | 00:01:30                  | 0:02:30,5                   |          | true
          time        | 00:01:30                  | 0:02:30.5                   |          | false
          time        | 09:31:30                  | 09:32:30.5                  |          | true
          time        | 9:31:30 AM                | 9:32:30.5 AM                |          | true
          time        | 2026-03-02 09:31:30       | 2026-03-02T08:32:30.5Z      |          | true
          time        | 2026-03-02T17:31:30+09:00 | 2026-03-02T17:32:30.5+09:00 |          | true
          time        | 02/03/2026 09:31:30       | 02/03/2026 09:32:30.5       |          | true
          time        | 3/2/2026 9:31:30 AM       | 3/2/2026 9:32:30.5 AM       |          | true
          time        | 02.03.2026 09:31:30       | 02.03.2026 09:32:30,5       |          | true
          time        | 1772440290                | 1772440350.5                |          | true
          time (ms)   | 1772440290000             | 1772440350500               |          | true
          time        | 46083.396875              | 46083.397575231             |          | true
          time        | 100                       | 160.5                       | -10      | false
          time        | 30                        | 90.5                        | 1m       | false
          time        | 09:32:30                  | 09:33:30.5                  | -0:01:00 | true
          time        | 14:01:30                  | 14:02:30.5                  | 14:00:00 | false
          time        | 00:00:30                  | 00:01:30.5                  | 23:59:00 | false
          time        | 11:30                     | 12:30.5                     | 0:10:00  | false
          time        | 2020-01-05 14:01:30       | 2020-01-05 14:02:30.5       | 14:00:00 | false
          time        | 2020-01-05 14:01          | 2020-01-05 14:02:00.5       | 2020-01-05 13:59:30 | false
          """)
  void everyWayOfWritingATimeGivesTheSameStep(
      String head, String from, String to, @Nullable String offset, boolean dated) {
    String endHead = head.replaceFirst("(?i)time", "end");
    RunClock clock = dated ? DATED : UNDATED;

    assertThat(
            steps(
                read(
                    "%s;label;%s\n%s;trip;%s\n".formatted(head, endHead, from, to),
                    offset == null ? "" : offset,
                    clock),
                clock))
        .containsExactly("trip 90000 150500");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,','", "UTF-16,'\t'", "UTF-16LE,;", "windows-1252,;", "UTF-8,|"})
  void readsWhatSpreadsheetsSave(String encoding, String separator) {
    String text =
        "Scénario 4~~\r\n\r\n Rating ~Event~TIME\r\nGood~\"Arrêt, \"\"manuel\"\"\"~12\r\n~~\r\n# the end\r\n"
            .replace("~", separator);

    assertThat(read(text.getBytes(Charset.forName(encoding)), "", UNDATED).steps())
        .containsExactly(new Step("Arrêt, \"manuel\"", 12_000, Step.OPEN, "Good"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          onset (ms)   | 5400000    | duration     | 60000
          onset (msec) | 5400000    | duration (s) | 60
          time (µs)    | 5400000000 | end          | 5460000000
          time (mins)  | 90         | duration     | 1
          time (hh:mm) | 1:30       | end          | 1:31
          time (h)     | 1:30       | duration     | 0:01
          """)
  void aHeadsUnitHoldsForTheEndAndTheDurationToo(
      String head, String from, String endHead, String to) {
    assertThat(
            steps(
                read("%s,label,%s\n%s,trip,%s\n".formatted(head, endHead, from, to), "", UNDATED),
                UNDATED))
        .containsExactly("trip 5400000 5460000");
  }

  @Test
  void unitsThatWouldBeMisreadAreRefused() {
    assertThatThrownBy(() -> read("time,label,end (min)\n1,trip,2\n", "", UNDATED))
        .hasMessageContaining("'time' and 'end (min)' need the same unit");
    assertThatThrownBy(() -> read("onset (samples),label\n256,trip\n", "", UNDATED))
        .hasMessageContaining("'onset (samples)' counts samples");
  }

  @Test
  void anotherCodePageIsAskedForAndAStrayByteCostsOnlyItself() {
    assertThatThrownBy(
            () -> read("time,label\n1,원자로 정지\n".getBytes(Charset.forName("EUC-KR")), "", UNDATED))
        .hasMessageContaining("files.encoding");
    byte[] damaged = "time,label,rating\n1,arrêt à l'été,Poor.\n2,x".getBytes(UTF_8);
    damaged[damaged.length - 1] = (byte) 0xE9;

    assertThat(read(damaged, "", UNDATED).steps().get(0))
        .matches(Step::isPoor)
        .extracting(Step::label)
        .isEqualTo("arrêt à l'été");
  }

  @Test
  void aStepLastsToTheNextButNotToAnObserversEpisode() {
    EventLog log =
        read(
            "time,label,end,rating\n300,cooldown,,\n100,trip,,\n120,diagnosis,200,poor\n100,horn,105,\n",
            "",
            UNDATED);

    assertThat(steps(log, UNDATED))
        .containsExactly(
            "trip 100000 300000",
            "horn 100000 105000",
            "diagnosis 120000 200000",
            "cooldown 300000 " + Step.OPEN);
  }

  @Test
  void aDateColumnAndMidnightAreFollowed() {
    RunClock late = RunClock.ofRecording(Optional.of(Instant.parse("2026-03-02T22:58:00Z")), PARIS);

    assertThat(steps(read("date,time,end,label\n2026-03-02,23:59:00,00:01:00,a\n", "", late), late))
        .containsExactly("a 60000 180000");
    assertThat(steps(read("time,label,duration\n23:59:00,a,30\n00:01:00,b,1:00\n", "", late), late))
        .containsExactly("a 60000 90000", "b 180000 240000");
  }

  @Test
  void whatIsUnclearIsRefusedWithItsPlaceAndRemedy() {
    RunClock midnight =
        RunClock.ofRecording(Optional.of(Instant.parse("2026-03-01T23:10:00Z")), PARIS);

    assertThatThrownBy(() -> read("time,label\n00:15:00,a\n", "", midnight))
        .hasMessageContaining("call the column 'elapsed' or 'clock'");
    assertThat(steps(read("clock,label\n00:15:00,a\n", "", midnight), midnight).get(0))
        .startsWith("a 300000 ");
    assertThatThrownBy(() -> read("time,label\n2026-03-02 09:31:30,a\n", "", UNDATED))
        .hasMessageContaining("has no clock")
        .hasMessageContaining("--events-offset");
    assertThatThrownBy(() -> read("time,label\n05/06/2026 09:31:30,a\n", "", DATED))
        .hasMessageContaining("files.date-order");
    assertThatThrownBy(() -> read("time,label\n1,a\nsoon,b\n", "", DATED))
        .hasMessageContaining("log.csv: line 3: 'soon' under 'time' is not a time");
    assertThatThrownBy(() -> read("time,label,end\n9,a,8\n", "", DATED))
        .hasMessageContaining("line 2: the entry ends before");
    assertThatThrownBy(() -> read("time,label\n9,a,b\n", "", DATED))
        .hasMessageContaining("line 2 has 3 cells");
    assertThatThrownBy(() -> read("9,a\n", "", DATED))
        .hasMessageContaining("no header row with a time and a label");
    assertThatThrownBy(() -> read("time,label\n9,a\n", "later", DATED))
        .hasMessageContaining("the offset 'later'");
    assertThatThrownBy(() -> read("time,label\n" + "9,a\n".repeat(10_001), "", DATED))
        .hasMessageContaining("more than 10000 rows");
  }

  @Test
  void anyTextGivesALogOrAPlainRefusal() {
    List<String> parts =
        List.of(
            "1",
            "23",
            "59",
            "2026",
            "99999999999",
            ":",
            ":",
            "-",
            "/",
            ".",
            ",",
            " ",
            "PM",
            "Z",
            "e9",
            "m",
            "\"",
            ";",
            "T");
    Random random = new Random(1);
    Supplier<String> junk =
        () ->
            random
                .ints(1 + random.nextInt(7), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
    int accepted = 0;
    for (int i = 0; i < 600; i++) {
      try {
        EventLog log =
            read(
                "time;label;end\n%s;a;%s\n".formatted(junk.get(), i % 2 == 0 ? "" : junk.get()),
                i % 5 == 0 ? junk.get() : "",
                i % 3 == 0 ? UNDATED : DATED);
        assertThat(log.steps()).allMatch(step -> step.to() >= step.from());
        accepted++;
      } catch (InputException refused) {
        assertThat(refused).hasMessageContaining("log.csv: ");
      }
    }
    assertThat(accepted).isPositive();
  }

  private static List<String> steps(EventLog log, RunClock clock) {
    long start = clock.start().toEpochMilli();
    return log.steps().stream()
        .map(step -> step.label() + " " + (step.from() - start) + " " + (step.to() - start))
        .toList();
  }

  private EventLog read(String text, String offset, RunClock clock) {
    return read(text.getBytes(UTF_8), offset, clock);
  }

  private EventLog read(byte[] bytes, String offset, RunClock clock) {
    try {
      return EventLog.read(
          new TableFile(Files.write(folder.resolve("log.csv"), bytes), ReadOptions.defaults()),
          offset,
          clock);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.StreamInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("eeg.txt"), text);
  }

  private Played play(String text, String... options) throws IOException {
    return Played.of(Played.options(options), file(text));
  }

  private static void assertClean(Played played) {
    assertThat(played.channel(0, 0)).containsExactly(Tables.values(), within(1e-9));
    assertThat(played.stamps(0))
        .isEqualTo(IntStream.range(0, Tables.ROWS).mapToDouble(i -> i / 256.0).toArray());
    assertThat(played.info(0).rate()).isEqualTo(256);
    assertThat(played.info(0).channels()).containsExactly("Fp1", "Fp2");
  }

  private void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> play(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("eeg.txt")
        .hasMessageContainingAll(words);
  }

  static Stream<UnaryOperator<String>> savings() {
    return Stream.of(
        text -> text,
        text -> "\ufeff" + text.replace("\n", "\r\n"),
        text -> text.replace('\n', '\r'),
        String::strip,
        text -> text.replace(',', ';').replace('.', ','),
        text -> "sep=|\n" + text.replace(',', '|'),
        text -> text.replace(",", "   "),
        text -> text.replace(",", " ,\t"),
        text -> text.replace("\n", ",\n"),
        text ->
            "Crew 3, morning shift\n\n,,\n" + text.replace("\n1.0000", "\n\n,,\n# pause\n1.0000"),
        text -> "# " + text,
        text -> text.replace("time,Fp1,Fp2", "TIME (s),Fp1 [µV],Fp2_uV"),
        text -> text.replace("Fp2\n", "Fp2\ns,uV,uV\n"),
        text -> text.replace("\n1.0000", "\ntime,Fp1,Fp2\n1.0000"),
        text -> text.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
        text -> text.replace('-', '−').replace("\n0.0", "\n０．０"),
        text -> text.replace("Fp2\n", "Fp2\n(clock),(a.u.),(a.u.)\n"),
        text -> text + "\0".repeat(300));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void readsATableHoweverItWasSaved(UnaryOperator<String> saving) throws IOException {
    Played played = play(saving.apply(Tables.plain()));

    assertClean(played);
    assertThat(played.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void readsAnyUsualEncoding(String encoding) throws IOException {
    String text = Tables.plain().replace("Fp1", "Fp1 (µV)");

    assertClean(Played.of(Files.writeString(folder.resolve("a"), text, Charset.forName(encoding))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uuuu-MM-dd'T'HH:mm:ss.SSSXXX|+09:00|UTC",
        "uuuu-MM-dd HH:mm:ss.SSSSSSSS|Europe/Paris|Europe/Paris",
        "dd.MM.uuuu HH:mm:ss.SSS|UTC|UTC",
        "M/d/uuuu h:mm:ss.SSS a|UTC|UTC",
        "dd/MM/uu HH:mm:ss.SSS|UTC|UTC",
        "d MMM uuuu HH:mm:ss.SSS|UTC|UTC"
      })
  void readsDatesAcrossMidnight(String pattern, String written, String option) throws IOException {
    Instant start = Instant.parse("2024-03-25T23:59:59Z");
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneId.of(written));

    Played played =
        play(
            Tables.plain("When,Fp1,Fp2", i -> format.format(start.plus(Grid.duration(i)))),
            "time-zone",
            option);

    assertClean(played);
    assertThat(played.start()).contains(start);
  }

  @Test
  void followsLocalTimeThroughTheEndOfSummerTime() throws IOException {
    Instant start = Instant.parse("2024-10-27T00:59:59Z");
    IntFunction<String> local =
        i ->
            DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                start.plus(Grid.duration(i)).atZone(ZoneId.of("Europe/Paris")));

    assertClean(play(Tables.plain("time,Fp1,Fp2", local), "time-zone", "Europe/Paris"));
  }

  @ParameterizedTest
  @CsvSource({"02 Jan 2024,month-first", "Jan 02 2024,day-first"})
  void aMonthsNameOutranksTheDateOrder(String date, String order) throws IOException {
    String text = Tables.plain("time,Fp1,Fp2", i -> date + " 10:00:0" + Tables.fixed(i / 256.0, 3));

    assertThat(play(text, "date-order", order).start())
        .contains(Instant.parse("2024-01-02T10:00:00Z"));
  }

  @Test
  void asksAboutAnAmbiguousDate() throws IOException {
    String text =
        Tables.plain("time,Fp1,Fp2", i -> "01/02/2024 10:00:0" + Tables.fixed(i / 256.0, 3));

    assertRefused(text, "01/02/2024", "date-order");
    assertThat(play(text, "date-order", "day-first").start())
        .contains(Instant.parse("2024-02-01T10:00:00Z"));
  }

  @ParameterizedTest
  @CsvSource({
    "time,1700000000.123,1,3",
    "time,0,1,3",
    "timestamp,1700000000123,1000,0",
    "timestamp,1700000000123000,1000000,0",
    "time (ms),500,1000,2"
  })
  void putsRoundedTimesBackOnTheGrid(String name, double first, double perSecond, int decimals)
      throws IOException {
    assertClean(
        play(
            Tables.plain(
                name + ",Fp1,Fp2", i -> Tables.fixed(first + i / 256.0 * perSecond, decimals))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"t0,a,b,", "t0,eeg_1,eeg_2\n-,-,-"})
  void findsAHeaderOfUnknownNames(String header) throws IOException {
    Played played =
        play(
            Tables.of(
                header,
                600,
                i ->
                    i / 256.0
                        + ","
                        + Tables.value(i)
                        + ",1.5"
                        + (header.endsWith(",") ? "," : "")));

    assertThat(played.channel(0, 0)).isEqualTo(Tables.values());
    assertThat(played.info(0).channels()).hasSize(2).doesNotContain("-");
  }

  @Test
  void keepsACrewOnTheGridAcrossAGap() throws IOException {
    IntToDoubleFunction time = i -> (i < 300 ? i : i + 7) / 256.0;

    Played played =
        play(
            Tables.plain(
                "time,ro.Fp1,TO.Fp1",
                i -> Tables.fixed(Tables.UNIX + 0.0004 + time.applyAsDouble(i), 3)));

    assertThat(played.members()).containsExactly("ro", "to");
    assertThat(played.stamps(1))
        .isEqualTo(IntStream.range(0, Tables.ROWS).mapToDouble(time).toArray());
  }

  @Test
  void leavesDriftingStampsAsTheyAre() throws IOException {
    Played played = play(Tables.plain("time,Fp1,Fp2", i -> Tables.fixed(i / 255.99, 6)));

    assertThat(played.info(0).rate()).isEqualTo(256);
    assertThat(played.stamps(0)[599]).isCloseTo(599 / 255.99, within(1e-6));
  }

  @Test
  void needsARateWhereTimesAreAbsentOrCouldBeSampleNumbers() throws IOException {
    String untimed = Tables.plain("index,Fp1,Fp2", i -> "" + i);
    String millis = Tables.plain("time,Fp1,Fp2", i -> "" + i * 1000 / 256.0);

    assertRefused(untimed, "--rate");
    String numbers = Tables.plain("time,Fp1,Fp2", i -> "" + i);
    assertRefused(numbers, "milliseconds", "--rate");
    assertClean(play(numbers, "rate", "256"));
    assertClean(play(millis));
    assertThat(play(millis).warnings()).singleElement().asString().contains("milliseconds");
    assertClean(play(untimed, "rate", "256"));
    assertClean(play(millis, "rate", "256"));
  }

  @Test
  void readsDecimalCommasBetweenTabsAndRefusesThemBetweenCommas() throws IOException {
    String commas = Tables.brainFlowMuse().replace('.', ',');

    assertThat(play(commas).channel(0, 0)).isEqualTo(Tables.values());
    assertRefused(commas.replace('\t', ','), "ambiguous");
    assertRefused(Tables.plain().replace('.', ','), "ambiguous");
  }

  @Test
  void asksWhetherACommaGroupsThousands() throws IOException {
    String text = Tables.of("Fp1;Fp2", 600, i -> (i % 50 + 1) + ",250;" + (i % 40 + 1) + ",125");

    assertRefused(text, "'1,250' is ambiguous");
    assertThat(play(text, "decimal", "comma", "rate", "256").channel(0, 0)).startsWith(1.25, 2.25);
  }

  @Test
  void convertsVoltsAndQuestionsMillivolts() throws IOException {
    IntFunction<String> volts =
        i -> i / 256.0 + "," + Tables.value(i) / 1e6 + "," + Tables.value(i) / 1e6;
    IntFunction<String> millivolts =
        i -> i / 256.0 + "," + Tables.value(i) / 1e3 + "," + Tables.value(i) / 1e3;

    Played converted = play(Tables.of("time,Fp1,Fp2", 600, volts));
    assertClean(converted);
    assertThat(converted.warnings()).singleElement().asString().contains("volts");
    assertClean(play(Tables.of("time,Fp1 (mV),Fp2 (mV)", 600, millivolts)));
    assertClean(play(Tables.of("time,Fp1,Fp2", 600, millivolts), "unit", "mV"));
    assertRefused(Tables.of("time,Fp1,Fp2", 600, millivolts), "mV", "files.unit");
  }

  @Test
  void keepsOtherColumnsOutOfTheEeg() throws IOException {
    Played played =
        play(
            Tables.of(
                ",time,ECG,T7,AccX,Right AUX,packet,Status,mood,EXG1,gyro_z,event",
                600,
                i ->
                    i
                        + ","
                        + i / 256.0
                        + ",1,"
                        + Tables.value(i)
                        + ",1,1,"
                        + i % 256
                        + ",3,calm,1,1,"
                        + (i == 64 ? "\"go, \"\"now\"\"\"" : "")));

    assertThat(played.info(0).channels()).containsExactly("T7", "EXG1");
    assertThat(played.info(0).counter()).isEqualTo(new StreamInfo.Counter(256, 1, 1));
    assertThat(played.triggers(0)).containsOnly(3);
    assertThat(played.markers(0)).containsExactly(new Marker(0.25, "go, \"now\""));
  }

  @Test
  void takesEmptyCellsAndShortRowsAsMissing() throws IOException {
    Played played =
        play(
            Tables.of(
                "time,Fp1,Fp2",
                600,
                i -> i / 256.0 + (i == 1 ? ",,2" : i == 2 ? ",NaN,2" : i == 3 ? ",1" : ",1,2")));

    assertThat(Arrays.toString(played.channel(0, 0))).startsWith("[1.0, NaN, NaN, NaN, 1.0");
    assertThat(played.warnings()).singleElement().asString().contains("line 5");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7, 9, 16})
  void dropsALastLineThatWasCutOff(int lost) throws IOException {
    String text = Tables.plain();

    Played played = play(text.substring(0, text.length() - lost));

    assertThat(played.channel(0, 0)).isEqualTo(Arrays.copyOf(Tables.values(), Tables.ROWS - 1));
    assertThat(played.warnings()).singleElement().asString().contains("cut short in line 601");
  }

  @Test
  void skipsARowWhoseTimeIsASpreadsheetError() throws IOException {
    Played played = play(Tables.plain().replace("\n0.00000000,", "\n#DIV/0!,"));

    assertThat(played.stamps(0)).hasSize(Tables.ROWS - 1);
    assertThat(played.warnings()).singleElement().asString().contains("line 2 has no time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,Fp1|@,1.5|0.00x|0.25",
        "time,Fp1,phase,note|@,1.5,rest,ok|0.0.0|0.25",
        "subject,time,Fp1,Fp2|P01,@,1.5,2.5|soon|0.25",
        "When,a,b,c|@,1.5,rest,ok|10:0?:00.000|10:00:00.25"
      })
  void aGarbledFirstRowIsNoTitle(String header, String row, String garbled, String time) {
    String rows =
        Tables.of("", 600, i -> row.replace("@", time.replace("0.25", Tables.fixed(i / 256.0, 3))));

    assertRefused(
        header + "\n" + row.replace("@", garbled) + "\n" + rows,
        "line 2",
        "'" + garbled + "' is not a time");
  }

  @Test
  void tellsOfALineUnderTheHeaderThatHoldsNothingReadable() throws IOException {
    Played played = play(Tables.plain().replace("Fp2\n", "Fp2\ns,uV,uV\n# ready\n0.00?\n"));

    assertClean(played);
    assertThat(played.warnings()).singleElement().asString().contains("line 4", "skipped");
  }

  @Test
  void manyBadLinesHideNoOtherWarning() throws IOException {
    String text = Tables.of("time,Fp1,Fp2", 900, i -> i / 256.0 + (i % 4 == 3 ? ",1" : ",1,2"));

    List<String> warnings = play(text + "3.6").warnings();

    assertThat(warnings).hasSize(7);
    assertThat(warnings.get(5))
        .contains("line 25 has too few cells", "more like this are not shown");
    assertThat(warnings.get(6)).contains("cut short in line 902");
  }

  @Test
  void namesTheLineAndColumnOfABadCell() {
    assertRefused(
        Tables.plain().replace("\n2.00000000,", "\n2.00000000,x"),
        "line 514",
        "'Fp1'",
        "not a number");
    assertRefused(
        Tables.plain().replace("\n2.00000000,", "\nsoon,"), "line 514", "'soon' is not a time");
    assertRefused("time,Fp1,Fp2\n", "no rows");
    assertRefused("1,2,3\n4,5,6\n", "no header");
  }

  @Test
  void knowsABrainFlowBoardByItsColumns() throws IOException {
    Played muse = play(Tables.brainFlowMuse());

    assertThat(muse.info(0).channels()).containsExactly("TP9", "AF7", "AF8", "TP10");
    assertThat(muse.info(0).counter()).isEqualTo(new StreamInfo.Counter(65_536, 1, 12));
    assertThat(muse.triggers(0)[9]).isEqualTo(7);
    assertThat(muse.start()).contains(Instant.ofEpochSecond(Tables.UNIX));
  }

  @Test
  void readsOldOpenBciFilesWithATimeOfDayOrNone() throws IOException {
    for (IntFunction<String> ending :
        List.<IntFunction<String>>of(i -> "", i -> ", 12:00:0" + Tables.fixed(i / 250.0, 3))) {
      Played played = play(Tables.openBci(ending));

      assertThat(played.info(0).channels()).hasSize(8);
      assertThat(played.channel(0, 7)).isEqualTo(Tables.values());
      assertThat(played.end()).isCloseTo(2.4, within(1e-9));
    }
  }

  @Test
  void readsMindMonitorAtItsConstantRate() throws IOException {
    Played played = play(Tables.mindMonitor());

    assertThat(played.info(0).channels())
        .containsExactly("RAW_TP9", "RAW_AF7", "RAW_AF8", "RAW_TP10");
    assertThat(played.info(0).rate()).isEqualTo(256);
    assertThat(played.channel(0, 0)).isEqualTo(Tables.values());
    assertThat(played.markers(0)).containsExactly(new Marker(1, "/muse/elements/blink"));
  }

  @Test
  void readsEmotivAndDistrustsItsInterpolatedSamples() throws IOException {
    Played pro = play(Tables.emotivPro());
    Played old = play(Tables.emotivTestBench());

    double[] expected = Tables.values();
    assertThat(old.channel(0, 0)).isEqualTo(expected);
    expected[5] = Double.NaN;
    assertThat(pro.channel(0, 0)).isEqualTo(expected);
    assertThat(pro.triggers(0)[9]).isEqualTo(22);
    for (Played played : List.of(pro, old)) {
      assertThat(played.info(0).channels()).containsExactly("AF3", "AF4");
      assertThat(played.info(0).rate()).isEqualTo(128);
    }
  }
}

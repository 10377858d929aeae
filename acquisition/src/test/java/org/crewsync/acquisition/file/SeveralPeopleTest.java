package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralPeopleTest {
  @TempDir Path folder;

  /** Each column is the same signal, raised by ten times its position from 0. */
  private Path csv(String labels) throws IOException {
    int columns = labels.split(",", -1).length;
    return Files.writeString(
        folder.resolve("a.csv"),
        Tables.of(
            "time," + labels,
            Tables.ROWS,
            i ->
                i / 256.0
                    + IntStream.range(0, columns)
                        .mapToObj(c -> "," + (Tables.value(i) + 10 * c))
                        .collect(Collectors.joining())));
  }

  private Path edf(String labels) throws IOException {
    EdfBuilder edf = new EdfBuilder();
    edf.bdf = true;
    List<String> all = List.of(labels.split(",", -1));
    IntStream.range(0, all.size())
        .forEach(c -> edf.signal(all.get(c), "uV", 256, i -> EdfBuilder.noise(i) + 100 * c));
    return edf.write(folder.resolve("a.bdf"));
  }

  /** Each member's channels, as label and the position of the column that its values come from. */
  private static String layout(Played played) {
    return IntStream.range(0, played.members().size())
        .mapToObj(
            m ->
                IntStream.range(0, played.info(m).channels().size())
                    .mapToObj(
                        c ->
                            played.info(m).channels().get(c)
                                + ":"
                                + Math.round((played.channel(m, c)[0] - Tables.value(0)) / 10))
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" | "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1-%s;2-%s",
        "%s_S1;%s_S2",
        "A_%s;B_%s",
        "%s-1;%s-2",
        "%s;%s_2",
        "%s;%s.1",
        "%s.a;%s.b",
        "P1_%s;P2_%s",
        "P1-%s;P2-%s",
        "%s_P1;%s_P2",
        "sub-01_%s;sub-02_%s",
        "subject1_%s;subject2_%s",
        "S1%s;S2%s",
        "%sS1;%sS2",
        "%s (A);%s (B)",
        "EEG 1-%s;EEG 2-%s",
        "mother_%s;child_%s",
        "ro.%s;to.%s",
        "m1_%s;m2_%s",
        "%s;%s"
      })
  void aTagTellsWhoseChannelItIs(String tags) throws IOException {
    String labels =
        Arrays.stream(tags.split(";", -1))
            .flatMap(tag -> Stream.of(tag.formatted("Fp1"), tag.formatted("Fp2")))
            .collect(Collectors.joining(","));

    assertThat(layout(Played.of(csv(labels)))).isEqualTo("Fp1:0 Fp2:1 | Fp1:2 Fp2:3");
    assertThat(layout(Played.of(edf(labels)))).isEqualTo("Fp1:0 Fp2:1 | Fp1:2 Fp2:3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Fp1_A,Fp1_B,Fp1_C,Fp2_A,Fp2_B,Fp2_C;Fp1:0 Fp2:3 | Fp1:1 Fp2:4 | Fp1:2 Fp2:5",
        "1-Fp1,1-Fp2,2-AF7,2-AF8;Fp1:0 Fp2:1 | AF7:2 AF8:3",
        "1-Fp1,1-Fp2,2-Fp1,2-Fp2,3-Oz;Fp1:0 Fp2:1 | Fp1:2 Fp2:3 | Oz:4",
        "1-A1,1-A2,1-ECG,2-A1,2-A2,2-ECG;A1:0 A2:1 | A1:3 A2:4",
        "s1_ch1,s1_ch2,s2_ch1,s2_ch2;ch1:0 ch2:1 | ch1:2 ch2:3",
        "Fp1-Ref_S1,Fp2-Ref_S1,Fp1-Ref_S2,Fp2-Ref_S2;Fp1-Ref:0 Fp2-Ref:1 | Fp1-Ref:2 Fp2-Ref:3",
        "A_Fz,B_Fz;Fz:0 | Fz:1",
        "2-Fp1,2-Fp2;Fp1:0 Fp2:1"
      })
  void peopleMayDifferInTheirChannels(String labels, String expected) throws IOException {
    assertThat(layout(Played.of(csv(labels)))).isEqualTo(expected);
    assertThat(layout(Played.of(edf(labels)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Fp1-F3,Fp1-F7,Fp2-F4,Fp2-F8",
        "F3-M1,F3-M2,C3-M1,C3-M2",
        "C3-A2,C4-A1,O1-A2,O2-A1",
        "P3-O1,P4-O1,P3-O2,P4-O2",
        "eeg_1,eeg_2,eeg_3",
        "EEG 001,EEG 002",
        "Fp1_raw,Fp2_raw,Fp1_filtered,Fp2_filtered",
        "1-Fp1,2-Fp2,3-F3,4-F4",
        "A1,A2,B1,B2",
        "EXG Channel 0,EXG Channel 1",
        "Fp1-0,Fp1-1,Fp2,F3,F4,Cz",
        "EEG Fp1-REF,EEG Fp2-REF,EEG Fp1-LE,EEG Fp2-LE",
        "FC1,FC2,CP1,CP2,C1,C2,P1,P2"
      })
  void derivationsAndNumberingsAreOnePerson(String labels) throws IOException {
    Played played = Played.of(csv(labels));

    assertThat(played.members()).hasSize(1);
    assertThat(played.info(0).channels()).containsExactly(labels.split(",", -1));
  }

  @Test
  void twoDyadsAreFourMembers() throws IOException {
    String labels = "1-Fp1,1-Fp2,2-Fp1,2-Fp2,Status";

    assertThat(Played.of(Played.options("align", "start"), edf(labels), csv(labels)).members())
        .containsExactly("m1", "m2", "m3", "m4");
  }

  @Test
  void brainVisionAndXdfHoldSeveralPeopleToo() throws IOException {
    Path header = BrainVisionFormatTest.write(folder);
    Files.writeString(
        header, BrainVisionFormatTest.HEADER.replace("Fp1", "Cz_S1").replace("Fp2", "Cz_S2"));
    Path xdf =
        new XdfBuilder()
            .described(
                1,
                "EEG",
                "<channel><name>A_Cz</name></channel><channel><name>B_Cz</name></channel>")
            .samples(1, 50, 2)
            .write(folder.resolve("a.xdf"));

    for (Played played : List.of(Played.of(header), Played.of(xdf))) {
      assertThat(played.members()).containsExactly("m1", "m2");
      assertThat(played.info(1).channels()).containsExactly("Cz");
      assertThat(played.channel(1, 0)).isNotEqualTo(played.channel(0, 0));
    }
  }

  @Test
  void peopleInAnEdfFileMayDifferInRate() throws IOException {
    Played played =
        Played.of(
            new EdfBuilder()
                .signal("1-Cz", "uV", 256, EdfBuilder::noise)
                .signal("2-Cz", "uV", 500, EdfBuilder::noise)
                .note(1, 1.5, "go")
                .write(folder.resolve("a.edf")));

    assertThat(List.of(played.info(0).rate(), played.info(1).rate())).containsExactly(256.0, 500.0);
    assertThat(played.markers(0).size() + played.markers(1).size()).isEqualTo(1);
  }

  @Test
  void nobodyIsLeftOutInSilence() throws IOException {
    String sites = "<channel><label>O1</label></channel><channel><label>O2</label></channel>";
    Path xdf =
        new XdfBuilder()
            .eeg(1, "a")
            .samples(1, 50, 2)
            .eeg(2, "b")
            .described(3, "signal", sites)
            .samples(3, 50, 2)
            .write(folder.resolve("a.xdf"));

    assertThat(Played.of(xdf).warnings())
        .anyMatch(text -> text.contains("'b' is EEG but has no samples"))
        .anyMatch(text -> text.contains("'s3' is left out"));
    assertThat(Played.of(csv("ro.Fp1,to.Fp1,Fp1")).warnings())
        .singleElement()
        .asString()
        .contains("left out: Fp1");
    assertThat(Played.of(csv("Fp1,Fp2,Cz,Fp1,Fp2")).warnings())
        .singleElement()
        .asString()
        .contains("files.split");
  }

  @Test
  void rangesSplitWhatLabelsDoNot() throws IOException {
    Path file = edf("A1,A2,Status,B1,B2,B3");
    Played played = Played.of(Played.options("split", "to=3-4, ro=1+2"), file);

    assertThat(played.members()).containsExactly("to", "ro");
    assertThat(layout(played)).isEqualTo("B1:3 B2:4 | B1:0 B2:1");
    assertThat(played.warnings())
        .hasSize(2)
        .anyMatch(text -> text.contains("left out: B3"))
        .anyMatch(text -> text.contains("first person's labels"));
    assertThat(layout(Played.of(Played.options("split", "1-2,3-4"), csv("Fp1,Fp2,AF7,AF8"))))
        .isEqualTo("Fp1:0 Fp2:1 | AF7:2 AF8:3");
    assertThat(
            Played.of(Played.options("split", "ro=1-2,to=3-4"), csv("1-Fp1,1-Fp2,2-Fp1,2-Fp2"))
                .info(1)
                .channels())
        .containsExactly("Fp1", "Fp2");
    assertThatThrownBy(() -> Played.of(Played.options("split", "1-3,4-6"), file))
        .hasMessageContainingAll("a.bdf", "5 EEG channels", "channel 6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1-4,4-8;twice",
        "8-1;backwards",
        "Fp1-Fp2;not a range",
        "R O=1-2;not a valid id",
        "0-3;not a range"
      })
  void aWrongRangeIsRefused(String split, String words) {
    assertThatThrownBy(() -> Played.options("split", split))
        .hasMessageContainingAll("split", words);
  }

  @ParameterizedTest
  @CsvSource({
    "participant,b,a,1",
    "Subject ID,2,1,1",
    "headset,Muse-B,Muse-A,12",
    "participant,b,a,600",
    "id,2,1,600",
    "wer,y,x,1",
    "wer,y,x,600",
    "nr2,2,1,1"
  })
  void aColumnTellsWhoseRowItIs(String column, String later, String earlier, int turn)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            Tables.of(
                "time," + column + ",Fp1,event",
                2 * Tables.ROWS,
                row -> {
                  boolean second = row / turn % 2 == 0;
                  int i = row / (2 * turn) * turn + row % turn;
                  return i / 256.0
                      + ","
                      + (second ? later : earlier)
                      + ","
                      + (Tables.value(i) + (second ? 10 : 0))
                      + (second && i == 256 ? ",go" : ",");
                }));
    Played played = Played.of(file);

    assertThat(layout(played)).isEqualTo("Fp1:0 | Fp1:1");
    assertThat(played.info(1).rate()).isEqualTo(256);
    assertThat(played.channel(0, 0)).isEqualTo(Tables.values());
    assertThat(played.markers(1)).containsExactly(new Marker(1, "go"));
  }

  @Test
  void statesOfOnePersonAreNotPeople() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            Tables.of(
                "time,participant,eyes,Fp1",
                2000,
                i ->
                    i / 256.0
                        + ",7,"
                        + (i / 150 % 2 == 0 ? "open" : "closed")
                        + ","
                        + Tables.value(i)));

    assertThat(layout(Played.of(file))).isEqualTo("Fp1:0");
  }

  @Test
  void aRowForEachChannelIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            Tables.of(
                "time,channel,value",
                1200,
                i ->
                    Math.floorDiv(i, 2) / 256.0
                        + (i % 2 == 0 ? ",Fp1," : ",Fp2,")
                        + Tables.value(i)));

    assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("a column for each channel");
  }

  @Test
  void eachPersonMayHaveAClockCounterAndEventsOfTheirOwn() throws IOException {
    Path clocks =
        Files.writeString(
            folder.resolve("a.csv"),
            Tables.of(
                "A_time,A_Fp1,B_time,B_Fp1",
                600,
                i -> i / 250.0 + "," + Tables.value(i) + "," + i / 200.0 + "," + Tables.value(i)));
    Path counters =
        Files.writeString(
            folder.resolve("b.csv"),
            Tables.of(
                "time,counter_1,Fp1_1,counter_2,Fp1_2,marker_2",
                600,
                i ->
                    i / 250.0
                        + ","
                        + i % 128
                        + ","
                        + Tables.value(i)
                        + ","
                        + (i < 100 ? i : i + 25) % 128
                        + ","
                        + Tables.value(i)
                        + (i == 100 ? ",go" : ",")));
    Played counted = Played.of(counters);

    assertThat(Played.of(clocks).info(1).rate()).isEqualTo(200);
    assertThat(counted.stamps(0)[100]).isCloseTo(0.4, within(1e-9));
    assertThat(counted.stamps(1)[100]).isCloseTo(0.5, within(1e-9));
    assertThat(counted.markers(1)).containsExactly(new Marker(0.5, "go"));
  }
}

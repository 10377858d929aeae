package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceTablesTest {
  private static final long UNIX_MILLIS = Tables.UNIX * 1000;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({"8,0,8", "8,1,8", "8,3,8", "16,0,16", "16,3,16", "4,3,4"})
  void earlyOpenBciFilesHaveAnyNumberOfAuxiliaryValues(int channels, int auxiliary, int expected)
      throws IOException {
    Played played =
        Played.of(
            file(
                "a.txt",
                Tables.of(
                    "%OpenBCI Raw EEG Data\n%\n%Sample Rate = 250.0 Hz",
                    600,
                    i ->
                        i % 256
                            + (", " + Tables.value(i)).repeat(channels)
                            + ", 0".repeat(auxiliary))));

    assertThat(played.info(0).channels()).hasSize(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4e-5, 1e-3})
  void aCytonIsKnownThoughHalfASecondIsStampedAtOnce(double inner) throws IOException {
    Played played =
        Played.of(
            file(
                "a.csv",
                Tables.of(
                    "",
                    1200,
                    i ->
                        i % 256
                            + ("\t" + Tables.value(i)).repeat(8)
                            + "\t0".repeat(13)
                            + "\t"
                            + Tables.fixed(Tables.UNIX + (i - i % 120) / 250.0 + i % 120 * inner, 6)
                            + "\t0")));

    assertThat(played.info(0).rate()).isEqualTo(250);
    assertThat(played.info(0).channels()).startsWith("Fp1", "Fp2");
    assertThat(played.end()).isCloseTo(4.8, within(0.002));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 400})
  void aLastColumnMayHaveNoName(int from) throws IOException {
    Played played =
        Played.of(
            file(
                "a.csv",
                Tables.of(
                    "timestamps,TP9,AF7,Right AUX",
                    600,
                    i ->
                        i / 256.0
                            + ","
                            + Tables.value(i)
                            + ",1.5,0.0"
                            + (i < from ? "" : i == 500 ? ",3" : ",0"))));

    assertThat(played.info(0).channels()).containsExactly("TP9", "AF7");
    assertThat(played.channel(0, 0)).isEqualTo(Tables.values());
    if (from == 12) {
      assertThat(played.triggers(0)[500]).isEqualTo(3);
    } else {
      assertThat(played.warnings())
          .singleElement()
          .asString()
          .contains("beyond its last named column");
    }
  }

  @Test
  void aSignalWithNoNameIsRefusedWithoutBlamingCommas() {
    assertThatThrownBy(
            () -> Played.of(file("a.csv", Tables.plain().replace("time,Fp1,Fp2", "time,Fp1"))))
        .hasMessageContainingAll("3 cells for 2 columns", "name each column");
  }

  @Test
  void rowNumbersFromRMayHaveNoPlaceInTheHeader() throws IOException {
    Played played =
        Played.of(
            file(
                "a.txt",
                Tables.of(
                    "time Fp1 Fp2",
                    600,
                    i -> (i + 1) + " " + i / 256.0 + " " + Tables.value(i) + " 3")));

    assertThat(played.channel(0, 0)).isEqualTo(Tables.values());
  }

  @ParameterizedTest
  @CsvSource({"256,CP3", "250,Ch1"})
  void neurosityHasNoHeader(double rate, String first) throws IOException {
    Played played =
        Played.of(
            file(
                "a.csv",
                Tables.of(
                    "",
                    600,
                    i ->
                        i % 32
                            + (", " + Tables.value(i)).repeat(8)
                            + (i == 250 ? ", blink, " : ", , ")
                            + Math.round(UNIX_MILLIS + i * 1000 / rate))));

    assertThat(played.info(0).channels()).hasSize(8).startsWith(first);
    assertThat(played.info(0).rate()).isEqualTo(rate);
    assertThat(played.channel(0, 7)).isEqualTo(Tables.values());
    assertThat(played.markers(0)).extracting(Marker::text).containsExactly("blink");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void enobioIsInNanovoltsAndNamedByItsInfo(int accelerometers) throws IOException {
    Path easy =
        file(
            "a.easy",
            Tables.of(
                "",
                600,
                i ->
                    (EdfBuilder.noise(i) * 100 + "\t").repeat(8)
                        + "9810\t".repeat(accelerometers)
                        + (i == 9 ? 4 : 0)
                        + "\t"
                        + (UNIX_MILLIS + 2L * i)));
    Played bare = Played.of(easy);
    Path info =
        file(
            "a.info",
            "Number of EEG channels: 8\r\nEEG sampling rate: 500 Samples/second\r\nEEG units: nV\r\nEEG montage:\r\n\tChannel 1: P7\r\n\tChannel 2: P4\r\n");
    Played named = Played.of(easy);

    assertThat(bare.warnings()).singleElement().asString().contains(".info");
    assertThat(named.info(0).channels()).hasSize(8).startsWith("P7", "P4", "Ch3");
    for (Played played : List.of(bare, named)) {
      assertThat(played.info(0).rate()).isEqualTo(500);
      assertThat(played.channel(0, 7)).containsExactly(Tables.values(), within(1e-9));
      assertThat(played.triggers(0)[9]).isEqualTo(4);
    }
    assertThatThrownBy(() -> Played.of(info)).hasMessageContaining("give a.easy");
  }

  @Test
  void openVibeStatesItsRateAndEvents() throws IOException {
    Played recent =
        Played.of(
            file(
                "a.csv",
                Tables.of(
                    "Time:256Hz,Epoch,Fp1,Fp2,Event Id,Event Date,Event Duration",
                    600,
                    i ->
                        Tables.fixed(i / 256.0, 5)
                            + ","
                            + i / 32
                            + ","
                            + Tables.value(i)
                            + ",1.5"
                            + (i == 64
                                ? ",33025,0.25,0"
                                : i == 256 ? ",769:32775,1:1,0:0" : ",,,"))));
    Played old =
        Played.of(
            file(
                "b.csv",
                Tables.of(
                    "Time (s);Fp1;Fp2;Sampling Rate",
                    600,
                    i -> i / 256.0 + ";" + Tables.value(i) + ";1.5;" + (i == 0 ? "256" : ""))));

    for (Played played : List.of(recent, old)) {
      assertThat(played.info(0).channels()).containsExactly("Fp1", "Fp2");
      assertThat(played.info(0).rate()).isEqualTo(256);
      assertThat(played.channel(0, 0)).isEqualTo(Tables.values());
    }
    assertThat(Arrays.stream(recent.triggers(0)).filter(code -> code != 0))
        .containsExactly(33025.0, 769.0);
    assertThat(recent.markers(0)).containsExactly(new Marker(1, "769:32775"));
  }
}

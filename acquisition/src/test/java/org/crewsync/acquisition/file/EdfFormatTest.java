package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfFormatTest {
  @TempDir Path folder;

  private Played play(EdfBuilder edf, String... options) throws IOException {
    return Played.of(Played.options(options), edf.write(folder.resolve("no-extension")));
  }

  @Test
  void liesOnTheGridAndDeliversAnnotationsFromAnyRecord() throws IOException {
    EdfBuilder edf = EdfBuilder.eeg().note(3, 0.8, "über").note(0, 3.3, "late");
    edf.recordStart = record -> record + 0.3;

    Played played = play(edf, "time-zone", "+01:00");

    assertThat(played.stamps(0))
        .isEqualTo(IntStream.range(0, 1024).mapToDouble(i -> i / 256.0).toArray());
    assertThat(played.channel(0, 0)).startsWith(Tables.values(), within(1e-9));
    assertThat(played.markers(0)).containsExactly(new Marker(0.5, "über"), new Marker(3, "late"));
    assertThat(played.start()).contains(Instant.parse("2026-12-18T09:00:00.300Z"));
  }

  @Test
  void neverClosesTheGapsOfADiscontinuousFile() throws IOException {
    EdfBuilder edf = EdfBuilder.eeg();
    edf.reserved = "EDF+D";
    edf.recordStart = record -> record < 2 ? record : record + 10.5;

    Played played = play(edf);

    assertThat(played.stamps(0)).containsSequence(511 / 256.0, 12.5);
    assertThat(played.end()).isEqualTo(14.5);
  }

  @Test
  void neverTakesAnUnreadableUnitForVolts() throws IOException {
    EdfBuilder edf = new EdfBuilder().signal("Fp1", "?V", 256, EdfBuilder::noise);

    Played assumed = play(edf);
    Played overridden = play(edf, "unit", "mV");

    assertThat(assumed.channel(0, 0)[1]).isCloseTo(Tables.value(1), within(1e-9));
    assertThat(assumed.warnings()).singleElement().asString().contains("'?V' is unknown");
    assertThat(overridden.channel(0, 0)[1]).isCloseTo(1000 * Tables.value(1), within(1e-6));
  }

  @Test
  void questionsAStatedUnitThatMakesTheSignalAbsurd() throws IOException {
    EdfBuilder edf = new EdfBuilder().signal("Fp1", "V", 256, EdfBuilder::noise);

    assertThat(play(edf).warnings()).singleElement().asString().contains("too much for EEG");
    assertThat(play(edf, "unit", "uV").channel(0, 0)[1]).isCloseTo(Tables.value(1), within(1e-9));
  }

  @Test
  void takesARecordCountOfMinusOneFromTheFileSize() throws IOException {
    EdfBuilder edf = EdfBuilder.eeg();
    edf.bdf = true;
    edf.statedRecords = "-1";
    byte[] whole = edf.bytes();

    Played played =
        Played.of(Files.write(folder.resolve("a.bdf"), Arrays.copyOf(whole, whole.length - 100)));

    assertThat(played.end()).isEqualTo(3);
    assertThat(played.channel(0, 0)).startsWith(Tables.values(), within(1e-9));
    assertThat(played.warnings()).singleElement().asString().contains("3 whole records");
  }

  @Test
  void readsADateInTheVersionFieldIfTheRestIsSound() throws IOException {
    EdfBuilder edf = EdfBuilder.eeg();
    edf.version = "20.01.15";

    assertThat(play(edf).warnings())
        .singleElement()
        .asString()
        .contains("version field", "20.01.15");
    edf.statedRecords = "many";
    assertThatThrownBy(() -> play(edf)).hasMessageContainingAll("number of records", "'many'");
  }

  @Test
  void readsStatusAsBitsAndNotAsEeg() throws IOException {
    EdfBuilder edf =
        EdfBuilder.eeg().signal("Status", "uV", 256, i -> 0x9c0000 + (i == 100 ? 0x8005 : 0));
    edf.bdf = true;

    Played played = play(edf);

    assertThat(played.info(0).channels()).containsExactly("EEG Fp1", "EEG Fp2");
    assertThat(played.triggers(0)).containsSequence(0, 0x8005, 0).containsOnly(0, 0x8005);
  }
}

package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrainVisionFormatTest {
  static final String HEADER =
      """
      BrainVision Data Exchange Header File Version 1.0
      [Common Infos]
      DataFile=old name.eeg
      MarkerFile=old name.vmrk
      DataFormat=BINARY
      DataOrientation=VECTORIZED
      NumberOfChannels=2
      SamplingInterval=4000
      [Binary Infos]
      BinaryFormat=IEEE_FLOAT_32
      [Channel Infos]
      Ch1=Fp1,,0.5,µV
      Ch2=Fp2,,0.001,mV
      """;
  static final String MARKERS =
      """
      BrainVision Data Exchange Marker File, Version 1.0
      [Marker Infos]
      Mk1=New Segment,,1,1,0,20240305100000500000
      Mk2=New Segment,,251,1,0,20240305100010500000
      Mk3=Comment,a\\1 b,501,1,0
      """;

  @TempDir Path folder;

  static Path write(Path folder) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(2 * Tables.ROWS * 4).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 2 * Tables.ROWS).forEach(i -> data.putFloat((float) Tables.value(i)));
    Files.write(folder.resolve("a.eeg"), data.array());
    Files.writeString(folder.resolve("a.vmrk"), MARKERS);
    return Files.writeString(folder.resolve("a.vhdr"), HEADER, ISO_8859_1);
  }

  @Test
  void readsRenamedFilesAndKeepsThePauseBetweenSegments() throws IOException {
    Played played = Played.of(write(folder));

    assertThat(played.channel(0, 0)[3]).isCloseTo(Tables.value(3) / 2, within(1e-5));
    assertThat(played.channel(0, 1)[3]).isCloseTo(Tables.value(603), within(1e-5));
    assertThat(played.stamps(0)).containsSequence(0.996, 10);
    assertThat(played.markers(0)).containsExactly(new Marker(11, "Comment/a, b"));
    assertThat(played.start()).contains(Instant.parse("2024-03-05T10:00:00.500Z"));
  }

  @ParameterizedTest
  @CsvSource({"V-Amp Data,3,0", "V-Amp Data,2,0", "Data Exchange,3,1", "Data Exchange,2,0"})
  void findsAColumnThatTheHeaderDoesNotDeclare(String title, int width, int warnings)
      throws IOException {
    ByteBuffer data = ByteBuffer.allocate(width * Tables.ROWS * 4).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, width * Tables.ROWS)
        .forEach(i -> data.putFloat((float) (Tables.value(i / width) + 500 * (i % width))));
    Path header = write(folder);
    Files.write(folder.resolve("a.eeg"), data.array());
    Files.writeString(
        header, HEADER.replace("Data Exchange", title).replace("VECTORIZED", "MULTIPLEXED"));
    Played played = Played.of(header);

    assertThat(Arrays.stream(played.channel(0, 1)).map(value -> value - 500).toArray())
        .containsExactly(Tables.values(), within(1e-4));
    assertThat(played.warnings()).hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource({"true,.", "true,','", "false,.", "false,','"})
  void readsDataAsText(boolean multiplexed, String mark) throws IOException {
    Played played = Played.of(writeText(folder, multiplexed, mark));

    assertThat(played.channel(0, 1)).containsExactly(Tables.values(), within(1e-9));
    assertThat(played.stamps(0)).containsSequence(0.996, 10);
    assertThat(played.warnings()).isEmpty();
  }

  @Test
  void namesTheLineOfTextThatIsWrong() throws IOException {
    Path header = writeText(folder, true, ".");

    Files.writeString(folder.resolve("a.eeg"), "Fp1 Fp2\n1 2\n1 2 3\n");
    assertThatThrownBy(() -> Played.of(header))
        .hasMessageContaining("a.eeg: line 3 has 3 values for 2 channels");
    Files.writeString(folder.resolve("a.eeg"), "Fp1 Fp2\n1 x\n");
    assertThatThrownBy(() -> Played.of(header)).hasMessageContaining("line 2: 'x' is not a number");
  }

  /** With the channels' names in the data, as Analyzer exports it. */
  static Path writeText(Path folder, boolean multiplexed, String mark) throws IOException {
    Path header = write(folder);
    String line =
        Arrays.stream(Tables.values())
            .mapToObj(value -> "  " + value)
            .collect(Collectors.joining());
    String data =
        multiplexed
            ? Tables.of("Fp1 Fp2", Tables.ROWS, i -> " 1.5\t" + Tables.value(i) + " \r")
            : "Fp1" + " 1.5".repeat(Tables.ROWS) + "\r\nFp2" + line;
    Files.writeString(folder.resolve("a.eeg"), data.replace(".", mark));
    return Files.writeString(
        header,
        HEADER
                .replace("=BINARY", "=ASCII")
                .replace("VECTORIZED", multiplexed ? "MULTIPLEXED" : "VECTORIZED")
            + "[ASCII Infos]\nDecimalSymbol="
            + mark
            + (multiplexed ? "\nSkipLines=1" : "\nSkipColumns=1"));
  }

  @Test
  void anExportIsNotTakenForTheRecordingOfTheSameName() throws IOException {
    Path header = write(folder);
    Files.move(folder.resolve("a.eeg"), folder.resolve("a.dat"));
    Files.write(folder.resolve("a.eeg"), new byte[2 * Tables.ROWS * 4]);
    Files.writeString(header, HEADER.replace("old name.eeg", "a.dat"), ISO_8859_1);

    assertThat(Played.of(header).channel(0, 0)[3]).isCloseTo(Tables.value(3) / 2, within(1e-5));
  }

  @Test
  void saysWhichPartIsWantedOrMissing() throws IOException {
    Path header = write(folder);

    assertThatThrownBy(() -> Played.of(folder.resolve("a.eeg"))).hasMessageContaining("a.vhdr");
    Files.delete(folder.resolve("a.eeg"));
    assertThatThrownBy(() -> Played.of(header))
        .hasMessageContaining("'old name.eeg' is not beside it");
  }
}

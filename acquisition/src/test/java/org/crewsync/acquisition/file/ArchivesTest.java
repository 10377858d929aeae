package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchivesTest {
  @TempDir Path folder;

  private Path zip(Map<String, byte[]> entries) throws IOException {
    Path file = folder.resolve("shared.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return file;
  }

  private Path gzip(String name, byte[] bytes) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.write(bytes);
    }
    return folder.resolve(name);
  }

  private static byte[] table() {
    return Tables.mindMonitor().getBytes(UTF_8);
  }

  @Test
  void readsTheOneRecordingInside() throws IOException {
    Path zip =
        zip(
            Map.of(
                "día 1/muse.csv",
                table(),
                "__MACOSX/._muse.csv",
                new byte[9],
                "README.txt",
                new byte[9]));

    assertThat(Played.of(zip).channel(0, 0)).isEqualTo(Tables.values());
    assertThat(Played.of(gzip("a.csv.gz", table())).channel(0, 0)).isEqualTo(Tables.values());
    assertThat(Played.of(gzip("a", EdfBuilder.eeg().bytes())).channel(0, 0))
        .startsWith(Arrays.copyOf(Tables.values(), 9), within(1e-9));
  }

  @Test
  void findsARecordingsPartsInTheArchive() throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Played plain = Played.of(BrainVisionFormatTest.write(parts));
    Map<String, byte[]> entries = new HashMap<>();
    for (String name : List.of("a.vhdr", "a.eeg", "a.vmrk")) {
      entries.put("../run/ü" + name, Files.readAllBytes(parts.resolve(name)));
    }
    Played packed = Played.of(zip(entries));

    assertThat(packed.channel(0, 1)).isEqualTo(plain.channel(0, 1));
    assertThat(packed.markers(0)).isEqualTo(plain.markers(0)).isNotEmpty();
  }

  @Test
  void choosesNoneOfSeveralRecordings() {
    assertThatThrownBy(() -> Played.of(zip(Map.of("ro.csv", table(), "to.csv", table()))))
        .hasMessageContainingAll("shared.zip", "'ro.csv'", "'to.csv'");
    assertThatThrownBy(() -> Played.of(zip(Map.of("ro.csv", table(), "to.dat", table()))))
        .hasMessageContaining("'to.dat'");
    assertThatThrownBy(() -> Played.of(zip(Map.of()))).hasMessageContaining("holds no recording");
  }

  @Test
  void refusesWhatUnpacksBeyondTheLimit() throws IOException {
    byte[] zeros = new byte[33 << 20];

    for (Path file : List.of(gzip("a.gz", zeros), zip(Map.of("a.csv", zeros)))) {
      assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("unpacks to more than 32 MiB");
    }
    Path inner = gzip("b.gz", table());
    assertThatThrownBy(() -> Played.of(gzip("c.gz", Files.readAllBytes(inner))))
        .hasMessageContaining("an archive in an archive");
  }

  @Test
  void keepsTheWholeLinesOfAGzipThatWasCutShort() throws IOException {
    byte[] packed = Files.readAllBytes(gzip("a.gz", table()));
    Played played =
        Played.of(
            Files.write(folder.resolve("b.gz"), Arrays.copyOf(packed, packed.length * 3 / 4)));

    assertThat(played.channel(0, 0)).startsWith(Arrays.copyOf(Tables.values(), 300));
    assertThat(played.warnings()).anyMatch(text -> text.contains("what could be unpacked"));
  }

  @Test
  void namesTheEntryInWhichAFaultLies() {
    byte[] faulty = Tables.plain().replace("\n2.00000000,", "\n2.00000000,x").getBytes(UTF_8);

    assertThatThrownBy(() -> Played.of(zip(Map.of("a.csv", faulty))))
        .hasMessageContainingAll("shared.zip", "a.csv: line 514");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.gdf|GDF 2.20|GDF|MNE",
        "a.cnt|Version 3.0|Neuroscan|MNE",
        "a.cnt|RIFF1234CNT LIST|ANT Neuro|BrainVision",
        "a.eeg|EEG-1100C V01.00|Nihon Kohden|MNE",
        "a.nedf|<nedf> <NEDFversion>1.4|NEDF|.easy",
        "a.set|MATLAB 7.3 MAT-file|MATLAB 7.3|pop_saveset",
        "a.parquet|PAR1|Parquet|CSV",
        "a.json|[{\"data\": 1}]|JSON|CSV",
        "a.ov|x|OpenViBE|File Writer",
        "a.cdt|x|Curry|MNE"
      })
  void aKnownFormatThatIsNotReadIsRefusedByName(
      String name, String start, String format, String advice) throws IOException {
    Path file = Files.writeString(folder.resolve(name), start + "\0\1\2x".repeat(100), ISO_8859_1);

    assertThatThrownBy(() -> Played.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, format, "does not read", advice);
  }

  @Test
  void soAreWorkbooksAndFoldersThatAreRecordings() {
    assertThatThrownBy(
            () ->
                Played.of(
                    zip(
                        Map.of(
                            "[Content_Types].xml", new byte[1], "xl/workbook.xml", new byte[1]))))
        .hasMessageContainingAll("workbook", "CSV");
    assertThatThrownBy(() -> Played.of(Files.createDirectory(folder.resolve("a.mff"))))
        .hasMessageContaining("EGI MFF");
  }
}

package org.crewsync.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingPartsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "a.set, a.fdt, b.fdt",
    "a.vhdr, a.EEG, b.eeg",
    "a.vhdr, a.vmrk, a.fdt",
    "a.ahdr, a.amrk, b.amrk",
    "a.easy, a.info, b.info",
    "renamed.vhdr, original.eeg, notes.txt"
  })
  void aRunIsPlayedAgainWhenAPartOfItsRecordingChanges(String opened, String part, String other)
      throws IOException {
    for (String name : List.of(opened, part, other)) {
      Files.writeString(folder.resolve(name), "before");
    }
    String before = key(opened);

    Files.writeString(folder.resolve(other), "after");
    assertThat(key(opened)).isEqualTo(before);

    Files.writeString(folder.resolve(part), "after");
    assertThat(key(opened)).isNotEqualTo(before);
  }

  private String key(String opened) {
    return RunCache.key(List.of(), RecordingParts.of(folder.resolve(opened)));
  }
}

package org.crewsync.analysis.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.analysis.steps.TableFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTableTest {
  @TempDir Path folder;

  private RunTable read(String text, Charset charset) throws IOException {
    return RunTable.read(
        new TableFile(
            Files.write(folder.resolve("runs.csv"), text.getBytes(charset)),
            ReadOptions.defaults()));
  }

  @Test
  void aEuropeanSpreadsheetGivesWhatAPlainTableGives() throws IOException {
    RunTable plain =
        read(
            "run,crew,condition,files,protocol,events,TLX,note\n1,Équipe,a,x.csv,\"baseline=90,task\",log.csv,4.5,ok\n2,Équipe,a,y.csv,,,,\n",
            UTF_8);
    RunTable european =
        read(
            "sep=;\r\nMarch study;;\r\nRun;Crew;Condition;Files;Protocol;Events;TLX;note;\r\n1;Équipe;a;x.csv;baseline=90,task;log.csv;4,5;ok;\r\n;;;\r\n2; équipe ;A;y.csv;;;n/a\r\n",
            Charset.forName("windows-1252"));

    assertThat(european.runs())
        .isEqualTo(plain.runs())
        .first()
        .extracting(PlannedRun::ratings)
        .isEqualTo(Map.of("TLX", 4.5));
    assertThat(european.ratings()).containsExactly("TLX");
  }

  @Test
  void pathsAreRelativeToTheTableAndMayHoldBlanks() throws IOException {
    Files.createDirectories(folder.resolve("day 1"));
    for (String name : List.of("a.edf", "b.edf", "day 1/c.edf")) {
      Files.createFile(folder.resolve(name));
    }
    RunTable table = read("crew,files\nx,ro=a.edf to=b.edf\nx,day 1\\c.edf; b.edf\n", UTF_8);

    assertThat(table.recordings(table.runs().get(0)))
        .containsExactly(
            new ReplayFile("ro", folder.resolve("a.edf")),
            new ReplayFile("to", folder.resolve("b.edf")));
    assertThat(table.recordings(table.runs().get(1)))
        .extracting(ReplayFile::path)
        .containsExactly(folder.resolve("day 1/c.edf"), folder.resolve("b.edf"));
  }

  @Test
  void aSlipInARatingIsNamedAndNotGuessedAt() throws IOException {
    RunTable table = read("crew,files,score\na,x,1\nb,x,2\nc,x,3 or 4\n", UTF_8);

    assertThat(table.ratings()).isEmpty();
    assertThat(table.warnings())
        .singleElement()
        .asString()
        .contains("'score'", "line 4", "'3 or 4'");
  }

  @Test
  void aTableThatCannotBeMeantIsRefused() {
    assertThatThrownBy(() -> read("run,crew,files\n1,a,x\n1,a,y\n", UTF_8))
        .hasMessageContaining("line 3: the run 'a 1' is also on line 2");
    assertThatThrownBy(() -> read("crew,files,protocol\na,x,baseline=90,task\n", UTF_8))
        .hasMessageContaining("put quotes");
    assertThatThrownBy(() -> read("team,files\na,x\n", UTF_8))
        .hasMessageContaining("no header row with crew and files");
  }
}

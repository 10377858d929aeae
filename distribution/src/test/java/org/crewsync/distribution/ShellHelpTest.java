package org.crewsync.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.crewsync.daemon.Main;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ShellHelpTest {
  @Test
  void bashIsLeftToOfferFilesForARecording(@TempDir Path folder) throws Exception {
    Prerequisites.program("bash");
    Files.writeString(
        folder.resolve("completion"), ShellHelp.completion(new CommandLine(Main.class)));
    String script =
        """
        bash <<'END'
        . ./completion
        compopt() { echo "compopt $*"; }
        COMP_WORDS=(crewsync analyze cr) COMP_CWORD=2 COMP_LINE="crewsync analyze cr"
        _complete_crewsync
        echo "${#COMPREPLY[@]} offers"
        complete -p crewsync
        END
        """;

    assertThat(Shell.run(folder, script).lines())
        .containsExactly("0 offers", "complete -o default -F _complete_crewsync crewsync");
  }
}

package org.crewsync.daemon.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crewsync.daemon.Cli;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckHeadsetsTest {
  private static final String TWO_CREWS =
      """
      crews:
        - id: one
          members:
            - {id: ro, source: {type: brainflow, board: crown, serial: a1}}
            - {id: to, source: {type: brainflow, board: synthetic}}
        - id: two
          members:
            - {id: ro, source: {type: brainflow, board: crown, serial: b2}}
            - {id: to, source: {type: brainflow, board: synthetic}}
      """;

  @Test
  void checkNamesTheLineOfASharedPortAndOfAMissingDriver(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("plant.yaml"), TWO_CREWS);
    String jar = "--set=brainflow.jar=" + NodeCommandTest.brainFlowDouble(folder);

    Cli.run("check", file, jar)
        .refuses("plant.yaml:8: ", "crews.0.members.0.source has UDP port 9000 too");
    Cli.run("check", file, jar, "--set=crews.two.members.ro.source.ip-port=9001").succeeds();

    Prerequisites.require(System.getProperty("os.name").equals("Linux"), "needs Linux");
    Files.writeString(file, TWO_CREWS.replace("crown, serial: b2", "muse-2, serial: b2"));
    Cli.run("check", file, jar).refuses("plant.yaml:8: ", "the jar lacks libsimpleble-c.so");
  }
}

package org.crewsync.acquisition.brainflow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.lsl.Heard;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrainFlowCheckTest {
  private static final String BLUETOOTH = "libsimpleble-c.so";
  private static final Map<String, String> MUSE = Map.of("board", "muse-2", "serial", "Muse-1A2B");

  @TempDir Path folder;

  /** The double with a real native library in it: a small one of Java's, changed as asked. */
  private BrainFlowLibrary jarWith(String file, String change) throws IOException {
    Path sound = Path.of(System.getProperty("java.home"), "lib", "libprefs.so");
    Prerequisites.require(Files.exists(sound), "needs Linux");
    byte[] library = Files.readAllBytes(sound);
    if (change.equals("processor")) {
      library[18] = (byte) (library[18] == 62 ? 183 : 62);
    } else if (change.equals("dependency")) {
      library =
          new String(library, ISO_8859_1).replace("libc.so.6", "libQ.so.6").getBytes(ISO_8859_1);
    }
    Path jar = Files.copy(BrainFlowDouble.library().jar(), folder.resolve("brainflow.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      if (!change.equals("absent")) {
        Files.write(zip.getPath("brainflow", file), library);
      }
    }
    return new BrainFlowLibrary(jar);
  }

  @SafeVarargs
  private static BrainFlowCheck check(BrainFlowLibrary library, Map<String, String>... headsets) {
    Map<String, BrainFlowSettings> byKey = new LinkedHashMap<>();
    for (Map<String, String> keys : headsets) {
      byKey.put("seat" + byKey.size(), BrainFlowDouble.settings(keys));
    }
    return new BrainFlowCheck(library, byKey);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "libsimpleble-c.so | absent | the jar lacks libsimpleble-c.so; use the released jar, or build BrainFlow with --ble",
        "libsimpleble-c.so | dependency | libsimpleble-c.so needs libQ.so.6, which this computer lacks",
        "libBoardController.so | processor | the released Linux libraries are x64 only"
      })
  void whatTheJarLacksIsNamed(String file, String change, String message) throws IOException {
    BrainFlowCheck check = check(jarWith(file, change), MUSE);

    assertThatThrownBy(check::load)
        .isInstanceOf(SettingsException.class)
        .hasMessageStartingWith("seat0: MUSE_2_BOARD: ")
        .hasMessageContaining(message);
  }

  @Test
  void aRunExplainsErrorSeventeenInTheSameWords() throws IOException {
    BrainFlowSettings muse =
        BrainFlowDouble.settings(Map.of("board", "muse-2", "other-info", "17"));
    try (Heard heard =
        new Heard(
            muse.open(
                new SourceSettings.Host(HostClock.system(), jarWith(BLUETOOTH, "dependency"))))) {
      assertThat(heard.next(SourceEvent.Closed.class, 0).cause())
          .contains("libsimpleble-c.so needs libQ.so.6", "(BrainFlow error 17)");
    }
  }

  @Test
  void aSoundJarPassesWithoutConnectingAndWhatIsUnpluggedIsAWarning() throws IOException {
    Path calls = folder.resolve("calls");
    BrainFlowCheck check =
        check(
            jarWith(BLUETOOTH, "none"),
            Map.of("board", "muse-2", "file-aux", calls.toString()),
            Map.of("board", "cyton", "serial-port", folder.resolve("tty").toString()));

    assertThat(check.load(folder))
        .satisfiesExactly(
            warning -> assertThat(warning).contains("seat0: ", "takes any Muse in range"),
            warning -> assertThat(warning).contains("seat0: ", "needs a Bluetooth adapter"),
            warning -> assertThat(warning).contains("seat1: ", "is the dongle plugged in?"));
    assertThat(Files.readAllLines(calls)).noneMatch(call -> call.startsWith("pid"));
  }

  @Test
  void twoHeadsetsCannotShareAPortHoweverItIsWritten() throws IOException {
    BrainFlowLibrary library = BrainFlowDouble.library();
    Map<String, String> crown = Map.of("board", "crown", "serial", "a1");
    Path port = Files.createFile(folder.resolve("ttyUSB0"));
    Path link = Files.createSymbolicLink(folder.resolve("by-id"), port);

    check(library, crown, Map.of("board", "crown", "serial", "b2", "ip-port", "9001"));
    assertThatThrownBy(
            () -> check(library, crown, Map.of("board", "23", "serial", "b2", "ip-port", "9000")))
        .hasMessageStartingWith("seat1: seat0 has UDP port 9000 too");
    assertThatThrownBy(
            () ->
                check(
                    library,
                    Map.of("board", "cyton", "serial-port", port.toString()),
                    Map.of("board", "cyton", "serial-port", link.toString())))
        .hasMessageStartingWith("seat1: seat0 has the serial port");
    assertThatThrownBy(check(library, Map.of("board", "cyton"))::load)
        .hasMessageStartingWith("seat0.serial-port: CYTON_BOARD needs one");
  }
}

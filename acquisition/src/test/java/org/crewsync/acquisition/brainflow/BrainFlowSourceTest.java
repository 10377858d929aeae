package org.crewsync.acquisition.brainflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.crewsync.acquisition.brainflow.BrainFlowDouble.library;
import static org.crewsync.acquisition.brainflow.BrainFlowDouble.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.lsl.Heard;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrainFlowSourceTest {
  @TempDir Path folder;

  private Heard start(String... pairs) {
    Map<String, Object> keys =
        new HashMap<>(Map.of("board", "MUSE_2_BOARD", "serial", "Muse-1A2B"));
    keys.put("silence", "60s");
    keys.put("file-aux", folder.resolve("calls"));
    for (int i = 0; i < pairs.length; i += 2) {
      keys.put(pairs[i], pairs[i + 1]);
    }
    return new Heard(settings(keys).open(new SourceSettings.Host(HostClock.system(), library())));
  }

  private List<String> noted(String prefix) throws IOException {
    return Files.readAllLines(folder.resolve("calls")).stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }

  private void assertNothingIsLeft() throws IOException {
    assertThat(noted("pid ")).isNotEmpty().noneMatch(BrainFlowSourceTest::isRunning);
    assertThat(noted("folder "))
        .doesNotHaveDuplicates()
        .noneMatch(name -> Files.exists(Path.of(name)));
  }

  /** An orphan that has ended stays listed until init reaps it, but then has no command. */
  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).flatMap(p -> p.info().command()).isPresent();
  }

  @Test
  void passesParametersOnAndReleasesTheDevice() throws IOException {
    try (Heard heard =
        start("aux", "triggers", "aux-threshold", "4002", "commands", "x,y", "timeout", "20s")) {
      heard.awaitSamples(100);

      assertThat(heard.column(SampleBlock::triggers)).startsWith(0.0, 0.0, 1.0);
      assertThat(heard.next(SourceEvent.Marker.class, 0))
          .isEqualTo(new SourceEvent.Marker(heard.column(SampleBlock::stamps).get(50), "7"));
      assertThat(heard.all(SourceEvent.Closed.class)).isEmpty();
    }
    assertThat(noted("")).contains("log 6, serial Muse-1A2B, timeout 20", "released");
    assertThat(noted("command ")).containsExactly("p50", "x", "y");
    assertNothingIsLeft();
  }

  @ParameterizedTest
  @CsvSource({"crash,its process ended unexpectedly", "skip,a packet was skipped"})
  void aFaultEndsTheSessionAndANewOneBegins(String fault, String cause) throws IOException {
    try (Heard heard = start("other-info", fault, "restart-on-skip", "true")) {
      assertThat(heard.next(SourceEvent.Closed.class, 0).cause()).contains(cause);
      heard.next(SourceEvent.Opened.class, 1);

      if (fault.equals("skip")) {
        assertThat(heard.column(block -> block.microvolts()[0]))
            .contains(119.0)
            .allMatch(n -> n < 120);
      }
    }
    assertNothingIsLeft();
  }

  @Test
  void aSkipKeepsTheSession() {
    try (Heard heard = start("other-info", "skip")) {
      heard.awaitSamples(130);

      assertThat(heard.column(block -> block.microvolts()[0])).containsSequence(119.0, 132.0);
    }
  }

  @Test
  void aHungChildEndsWhenItsParentIsKilled() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process parent =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Parent.class.getName(),
                library().jar().toString(),
                folder.resolve("calls").toString())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(parent.inputReader(UTF_8).lines().takeWhile(line -> !line.equals("hung")))
          .noneMatch(line -> line.contains("00:55:DA"));
      assertThat(noted("pid ")).anyMatch(BrainFlowSourceTest::isRunning);
    } finally {
      parent.destroyForcibly();
    }

    await().atMost(Heard.PATIENCE).untilAsserted(this::assertNothingIsLeft);
  }

  static final class Parent {
    private Parent() {}

    public static void main(String[] arguments) throws IOException {
      settings(
              Map.of(
                  "board",
                  "synthetic",
                  "other-info",
                  "hang",
                  "file-aux",
                  arguments[1],
                  "silence",
                  "1s"))
          .open(
              new SourceSettings.Host(
                  HostClock.system(), new BrainFlowLibrary(Path.of(arguments[0]))))
          .start(event -> System.out.println(event instanceof SourceEvent.Closed ? "hung" : ""));
      System.in.read();
    }
  }

  @Test
  void aMissingOrWrongJarSaysWhereToGetIt() throws IOException {
    Path text = Files.writeString(folder.resolve("page.jar"), "<html>");
    for (Path jar : Arrays.asList(null, folder.resolve("absent.jar"), text)) {
      assertThatThrownBy(new BrainFlowLibrary(jar)::check)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("https://github.com/brainflow-dev/brainflow/releases");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "playback-file,serial,x,master-board",
    "playback-file,master-board,cyton,file",
    "cyton,master-board,cyton,master-board",
    "cyton,aux,triggers,aux-row",
    "cyton,preset,p21,preset",
    "muse-2,ip-port,70000,ip-port",
    "muse-2,aux-threshold,1,aux-threshold"
  })
  void unsuitableSettingsNameTheirKey(String board, String key, String value, String blamed) {
    assertThatThrownBy(
            () ->
                settings(Map.of("board", board, key, value))
                    .open(new SourceSettings.Host(() -> 0, library())))
        .isInstanceOf(SettingsException.class)
        .hasMessageStartingWith(blamed + ": ");
  }
}

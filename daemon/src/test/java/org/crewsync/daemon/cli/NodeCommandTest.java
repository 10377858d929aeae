package org.crewsync.daemon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.lsl.LslSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.testkit.Jvm;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class NodeCommandTest {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  @TempDir Path folder;

  /** The command in a process of its own, as it takes over the stop signals. */
  static final class Launcher {
    private Launcher() {}

    public static void main(String[] arguments) {
      System.exit(new CommandLine(new NodeCommand()).execute(arguments));
    }
  }

  static Path brainFlowDouble(Path folder) throws IOException {
    String classes = folder.resolve("it's BrainFlow").toString();
    List<String> javac = new ArrayList<>(List.of("-d", classes));
    try (Stream<Path> sources =
        Files.list(
            Prerequisites.checkout().resolve("acquisition/src/test/resources/brainflow-double"))) {
      sources.forEach(source -> javac.add(source.toString()));
    }
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(System.out, System.err, javac.toArray(String[]::new));
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", classes + ".jar", "-C", classes, ".");
    return Path.of(classes + ".jar");
  }

  @Test
  void servesAndRecordsAHeadsetUntilItIsStopped() throws Exception {
    Path raw = folder.resolve("raw");
    Process node =
        new ProcessBuilder(
                Jvm.shortLived(
                    Launcher.class.getName(),
                    "--name=Turbine",
                    "--board=muse-2",
                    "--serial=Muse-1A2B",
                    "--port=0",
                    "--set=source.silence=60s",
                    "--jar=" + brainFlowDouble(folder),
                    "--record=" + raw))
            .redirectError(folder.resolve("log").toFile())
            .start();
    List<SourceEvent> events = new CopyOnWriteArrayList<>();
    try {
      String ready = node.inputReader(UTF_8).readLine();
      assertThat(ready)
          .as(Files.readString(folder.resolve("log")))
          .startsWith("ready Turbine 127.0.0.1:");
      Map<String, String> keys =
          Map.of(
              "name",
              "Turbine",
              "silence",
              "60s",
              "discovery",
              "peers",
              "peers",
              ready.substring(ready.lastIndexOf(' ') + 1));
      HostClock clock = HostClock.system();
      try (Source source =
          Settings.bind(LslSettings.class, keys).open(new SourceSettings.Host(clock))) {
        source.start(events::add);
        await()
            .atMost(PATIENCE)
            .until(() -> blocks(events).mapToInt(SampleBlock::size).sum() > 600);
      }
      assertThat(events)
          .contains(
              new SourceEvent.Opened(
                  new StreamInfo(
                      "Turbine",
                      List.of("TP9", "AF7", "AF8", "TP10"),
                      256,
                      new StreamInfo.Counter(65_536, 1, 12),
                      false)));
      double[] af7 =
          blocks(events).flatMapToDouble(b -> Arrays.stream(b.microvolts()[1])).toArray();
      double[] stamps = blocks(events).flatMapToDouble(b -> Arrays.stream(b.stamps())).toArray();
      assertThat(IntStream.range(0, 600)).allMatch(i -> af7[i] == 1000 + (af7[0] + i) % 1000);
      assertThat(stamps[512] - stamps[0]).isCloseTo(2, within(0.1));
      assertThat(stamps[0]).isCloseTo(clock.seconds(), within(60.0));
      List<ProcessHandle> children = node.descendants().toList();

      node.toHandle().destroy();

      assertThat(node.waitFor()).isZero();
      assertThat(children).hasSize(1).noneMatch(ProcessHandle::isAlive);
    } finally {
      node.destroyForcibly();
    }
    try (Stream<Path> files = Files.walk(raw)) {
      assertThat(files.filter(file -> file.toString().endsWith(".bdf")))
          .isNotEmpty()
          .allMatch(file -> file.toFile().length() > 600 * 4 * 3);
    }
  }

  private static Stream<SampleBlock> blocks(List<SourceEvent> events) {
    return events.stream()
        .filter(SourceEvent.Samples.class::isInstance)
        .map(event -> ((SourceEvent.Samples) event).block());
  }

  @ParameterizedTest
  @CsvSource({
    "--bind=0.0.0.0,--allow-unauthenticated",
    "--port=70000,--port must be",
    "--serial=x,brainflow-jar-with-dependencies.jar",
    "--set=source.serail=x,did you mean 'serial'"
  })
  void refusesBeforeItListens(String option, String message) {
    NodeCommand command =
        CommandLine.populateCommand(new NodeCommand(), "--name=ro", "--board=synthetic", option);

    assertThatThrownBy(command::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}

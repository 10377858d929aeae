package org.crewsync.acquisition.brainflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crewsync.acquisition.brainflow.BrainFlowDouble.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.lsl.Heard;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What we rely on in BrainFlow: in the double, and in the jar of -Dcrewsync.brainflow.jar too. */
class BrainFlowContractTest {
  private final HostClock clock = () -> 5000 + System.nanoTime() / 1e9;

  static List<BrainFlowLibrary> libraries() {
    String real = System.getProperty("crewsync.brainflow.jar", "");
    return real.isEmpty()
        ? List.of(BrainFlowDouble.library())
        : List.of(BrainFlowDouble.library(), new BrainFlowLibrary(Path.of(real)));
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void twoIdenticalBoardsStreamTogetherOnTheHostClock(BrainFlowLibrary library) {
    BrainFlowSettings synthetic = settings(Map.of("board", "synthetic", "silence", "30s"));
    double before = clock.seconds();
    try (Heard first = new Heard(synthetic.open(new SourceSettings.Host(clock, library)));
        Heard second = new Heard(synthetic.open(new SourceSettings.Host(clock, library)))) {
      for (Heard heard : List.of(first, second)) {
        heard.awaitSamples(300);

        StreamInfo stream = heard.next(SourceEvent.Opened.class, 0).stream();
        assertThat(stream.channels()).hasSize(16).startsWith("Fz", "C3", "Cz", "C4");
        assertThat(stream.rate()).isEqualTo(250);
        assertThat(stream.counter()).isEqualTo(new StreamInfo.Counter(256, 1, 1));
        List<Double> counts =
            heard.column(b -> Arrays.stream(b.counters()).asDoubleStream().toArray());
        assertThat(IntStream.range(0, 300)).allMatch(i -> counts.get(i) == i % 256);
        assertThat(heard.column(SampleBlock::stamps))
            .allMatch(t -> t > before && t < clock.seconds());
        assertThat(heard.next(SourceEvent.Battery.class, 0).fraction()).isBetween(0.7, 1.0);
        assertThat(heard.all(SourceEvent.Closed.class)).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void playbackGivesTheFilesValuesAndItsEndIsADisconnection(
      BrainFlowLibrary library, @TempDir Path folder) throws IOException {
    List<String> lines =
        IntStream.range(0, 120)
            .mapToObj(
                n ->
                    String.format(
                        Locale.ROOT,
                        "%d\t1\t%d.25\t3\t4\t%d.5\t%.6f\t0",
                        n / 12,
                        n,
                        -n,
                        1.7e9 + n / 256.0))
            .toList();
    Path file = Files.write(folder.resolve("muse.tsv"), lines);
    BrainFlowSettings playback =
        settings(
            Map.of(
                "board",
                "PLAYBACK_FILE_BOARD",
                "master-board",
                "muse-2",
                "file",
                file,
                "aux",
                "photodiode",
                "silence",
                "4s"));
    try (Heard heard = new Heard(playback.open(new SourceSettings.Host(clock, library)))) {
      assertThat(heard.next(SourceEvent.Closed.class, 0).cause())
          .isEqualTo("PLAYBACK_FILE_BOARD: no samples for 4s");

      assertThat(heard.next(SourceEvent.Opened.class, 0).stream())
          .isEqualTo(
              new StreamInfo(
                  "PLAYBACK_FILE_BOARD",
                  List.of("TP9", "AF7", "AF8", "TP10"),
                  256,
                  new StreamInfo.Counter(65_536, 1, 12),
                  true));
      assertThat(heard.column(block -> block.microvolts()[1]))
          .startsWith(IntStream.range(0, 120).mapToObj(n -> n + 0.25).toArray(Double[]::new));
      assertThat(heard.column(SampleBlock::triggers)).startsWith(0.5, -1.5, -2.5);
      heard.next(SourceEvent.Opened.class, 1);
    }
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void anAbsentDeviceIsReportedInWords(BrainFlowLibrary library, @TempDir Path folder) {
    BrainFlowSettings cyton = settings(Map.of("board", "0", "serial-port", folder.resolve("tty")));
    try (Heard heard = new Heard(cyton.open(new SourceSettings.Host(clock, library)))) {
      assertThat(heard.next(SourceEvent.Closed.class, 0).cause())
          .startsWith("CYTON_BOARD: the port or Bluetooth adapter cannot be opened");
    }
  }

  @ParameterizedTest
  @MethodSource("libraries")
  void aMistypedBoardGetsASuggestion(BrainFlowLibrary library) {
    assertThatThrownBy(
            () -> settings(Map.of("board", "muse2")).open(new SourceSettings.Host(clock, library)))
        .hasMessage("board: unknown board 'muse2'; did you mean 'MUSE_2_BOARD'?");
  }
}

package org.crewsync.acquisition.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.crewsync.acquisition.file.Inspection;
import org.crewsync.acquisition.file.Mne;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.acquisition.recording.RawRecordings.Purged;
import org.crewsync.acquisition.recording.RawRecordings.RawFile;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.SourceEvent.Skew;
import org.crewsync.core.signal.StreamInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RawRecorderTest {
  private static final Instant START = Instant.parse("2026-03-05T10:00:00.125Z");
  private static final List<String> CHANNELS = List.of("Fp1", "Stirn rechts, über dem Auge");

  @TempDir Path data;

  /** One member's files as a replay gives them: the first channel by grid position, and markers. */
  private record Back(List<String> channels, TreeMap<Long, Double> samples, List<String> markers) {}

  private static double value(long sample) {
    return 61_000 + 40 * Math.sin(sample * 0.37);
  }

  private RawRecorder recorder(String crew) {
    return RawRecorder.start(
        new RecordingSettings(true, null, Duration.ofSeconds(10)),
        data,
        crew,
        START,
        Duration.ofSeconds(4));
  }

  private static void feed(RawRecorder recorder, String member, int fromSecond, int toSecond) {
    for (long first = fromSecond * 256L; first < toSecond * 256L; first += 64) {
      double[] step =
          LongStream.range(first, first + 64).mapToDouble(RawRecorderTest::value).toArray();
      recorder.onSignal(member, CHANNELS, first, new double[][] {step, step});
    }
  }

  private static CrewEvent marker(double seconds, String scope, String text) {
    Duration elapsed = Duration.ofMillis(Math.round(seconds * 1000));
    return new CrewEvent(
        "unit1",
        START.plus(elapsed),
        elapsed,
        CrewEvent.Kind.MARKER,
        "marker",
        scope,
        "",
        "login-name",
        text);
  }

  private Path raw() {
    return data.resolve("raw");
  }

  private List<RawFile> files() {
    return RawRecordings.list(raw(), null, null, null);
  }

  private Back replay(String member) {
    List<ReplayFile> paths =
        files().stream()
            .filter(file -> file.member().equals(member))
            .map(file -> new ReplayFile(null, file.path()))
            .toList();
    Back back = new Back(new ArrayList<>(), new TreeMap<>(), new ArrayList<>());
    try (RecordedCrew replay = RecordedCrew.openOneOrMore(paths, ReadOptions.defaults())) {
      double offset = Duration.between(START, replay.start().orElseThrow()).toMillis() / 1e3;
      while (replay.next((id, event) -> add(back, event.shifted(offset))).isPresent()) {
        assertThat(replay.members()).containsExactly(member);
      }
    }
    return back;
  }

  private static void add(Back back, SourceEvent event) {
    if (event instanceof SourceEvent.Samples samples) {
      for (int i = 0; i < samples.block().size(); i++) {
        if (!Double.isNaN(samples.block().microvolts()[0][i])) {
          back.samples()
              .put(
                  Math.round(samples.block().stamps()[i] * 256),
                  samples.block().microvolts()[0][i]);
        }
      }
    } else if (event instanceof Marker marker) {
      back.markers().add(marker.time() + " " + marker.text());
    } else if (event instanceof SourceEvent.Opened opened) {
      back.channels().addAll(opened.stream().channels());
    }
  }

  @Test
  void aFloodOfMarkersCostsNoSignal() {
    try (RawRecorder recorder = recorder("unit1")) {
      for (int second = 0; second < 5; second++) {
        Collections.nCopies(20_000, marker(second, "ro", "again")).forEach(recorder::onEvent);
        feed(recorder, "ro", second, second + 1);
      }
      assertThat(recorder.problem()).isEmpty();
    }

    assertThat(replay("ro").samples()).hasSize(5 * 256);
  }

  @Test
  void theSameSignalAgainAddsOnlyWhatIsNew() throws IOException {
    try (RawRecorder first = recorder("unit1")) {
      feed(first, "ro", 0, 15);
      first.onEvent(marker(14, "crew", "trip"));
    }
    List<RawFile> once = files();
    byte[] last = Files.readAllBytes(once.get(1).path());

    RawRecorder again = recorder("unit1");
    try (again) {
      feed(again, "ro", 0, 14);
      again.onEvent(marker(14, "crew", "trip"));
      feed(again, "ro", 14, 18);
    }

    assertThat(again.problem()).isEmpty();
    assertThat(files()).hasSize(3).startsWith(once.toArray(RawFile[]::new));
    assertThat(files().get(2).from()).isEqualTo(START.plusSeconds(15));
    assertThat(once.get(1).path()).hasBinaryContent(last);
    assertThat(replay("ro").samples()).hasSize(18 * 256);
    assertThat(replay("ro").markers()).hasSize(1);
  }

  @Test
  void otherSignalWithTheSameStartIsKeptWholeInAFolderOfItsOwn() throws IOException {
    try (RawRecorder first = recorder("unit1")) {
      feed(first, "ro", 0, 2);
    }
    double[] other = LongStream.range(0, 64).mapToDouble(i -> i == 9 ? Double.NaN : -i).toArray();
    for (int replay = 0; replay < 2; replay++) {
      try (RawRecorder next = recorder("unit1")) {
        next.onSignal("ro", CHANNELS, 0, new double[][] {other, other});
      }
    }

    assertThat(files())
        .extracting(file -> file.path().getParent().getFileName().toString())
        .containsExactly("20260305T100000-125Z", "20260305T100000-125Z_2");
    double[][] read = new double[2][128];
    RawReader.of(files().get(0).path()).copy(256, read);
    assertThat(read[1][100]).isCloseTo(value(356), within(0.0006));
    RawReader second = RawReader.of(files().get(1).path());
    second.copy(-64, read);
    assertThat(second.labels()).isEqualTo(CHANNELS);
    assertThat(read[0][64 + 9]).isNaN();
    assertThat(read[0][64 + 10]).isCloseTo(-10, within(0.0006));
  }

  @Test
  void writesBoundedPrivateFilesThatHoldTheSignalToANanovolt() throws IOException {
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 25);
      recorder.onEvent(marker(24.9, "crew", "pump\ntrip " + "é".repeat(300)));
    }

    assertThat(files())
        .extracting(RawFile::to)
        .containsExactly(START.plusSeconds(10), START.plusSeconds(20), START.plusSeconds(25));
    Back back = replay("ro");
    assertThat(back.channels()).isEqualTo(CHANNELS);
    assertThat(back.samples())
        .hasSize(25 * 256)
        .allSatisfy((at, value) -> assertThat(value).isCloseTo(value(at), within(0.00051)));
    assertThat(back.markers())
        .singleElement()
        .asString()
        .startsWith("24.9 crew: pump trip éé")
        .endsWith("é");
    Path last = files().get(2).path();
    assertThat(Files.readString(last, ISO_8859_1)).doesNotContain("login-name");
    assertThat(Files.getPosixFilePermissions(last))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(Files.getPosixFilePermissions(last.getParent()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(RawRecordings.list(raw(), START.plusSeconds(10), START.plusSeconds(20), "unit1"))
        .hasSize(1);
  }

  @Test
  void mneOpensAFile() throws Exception {
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 5);
      recorder.onEvent(marker(4.5, "ro", "go"));
    }
    RawRecordings.purge(raw(), START.plusMillis(4750), null, null, null);

    Mne mne = Mne.read(files().get(0).path(), "Fp1");

    assertThat(mne.microvolts())
        .hasSize(1280)
        .startsWith(
            IntStream.range(0, 1216).mapToDouble(RawRecorderTest::value).toArray(),
            within(0.00051));
    assertThat(mne.annotations()).containsExactly("4.500 go", "4.750 BAD_missing");
  }

  @Test
  void whatWasGivenIsReadableWithoutClosing() {
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 3);

      await()
          .atMost(Duration.ofSeconds(60))
          .ignoreExceptions()
          .untilAsserted(() -> assertThat(replay("ro").samples()).hasSize(768));
    }
  }

  @Test
  void neverClipsAJumpOfTheOffset() {
    try (RawRecorder recorder = recorder("unit1")) {
      for (int step = 0; step < 20; step++) {
        double[] level = new double[64];
        Arrays.fill(level, step % 2 == 0 ? 187_000.25 : -187_000.25);
        recorder.onSignal("ro", List.of("Fp1"), step * 64L, new double[][] {level});
      }
    }

    assertThat(files()).hasSize(2);
    assertThat(replay("ro").samples().values())
        .hasSize(1280)
        .allSatisfy(value -> assertThat(Math.abs(value)).isCloseTo(187_000.25, within(0.051)));
  }

  @Test
  void anEmptySeatFillsNoDisk() {
    double[] none = new double[64];
    Arrays.fill(none, Double.NaN);
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 1);
      for (int step = 4; step < 2000; step++) {
        recorder.onSignal("ro", CHANNELS, step * 64L, new double[][] {none, none});
      }
      feed(recorder, "ro", 500, 501);
    }

    assertThat(files()).hasSize(8);
    assertThat(replay("ro").samples()).hasSize(512).containsKey(500 * 256L);
  }

  @Test
  void reportsAFolderThatCannotBeWrittenAndRecovers() throws IOException {
    Files.createFile(raw());
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 1);
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> recorder.problem().contains("not being stored"));
      Files.delete(raw());
      feed(recorder, "ro", 1, 4);
      await().atMost(Duration.ofSeconds(60)).until(() -> recorder.problem().isEmpty());
    }

    assertThat(replay("ro").samples()).containsKeys(256L, 1023L);
  }

  @Test
  void purgeErasesExactlyThePeriodOfTheMember() {
    try (RawRecorder recorder = recorder("unit1")) {
      for (int second = 0; second < 30; second++) {
        feed(recorder, "ro", second, second + 1);
        feed(recorder, "ro_2", second, second + 1);
        recorder.onEvent(marker(second + 0.5, "ro", "m" + second));
      }
    }

    Purged purged =
        RawRecordings.purge(raw(), START.plusMillis(8100), START.plusMillis(20_600), "unit1", "ro");

    assertThat(purged).isEqualTo(new Purged(1, 2));
    Back back = replay("ro");
    assertThat(back.samples().keySet())
        .containsExactlyElementsOf(
            LongStream.range(0, 30 * 256)
                .filter(i -> i / 256.0 < 8.1 || i / 256.0 >= 20.6)
                .boxed()
                .toList());
    assertThat(back.markers()).hasSize(17).containsSequence("7.5 m7", "21.5 m21");
    assertThat(replay("ro_2").samples()).hasSize(30 * 256);
  }

  @Test
  void purgeOfACrewLeavesOthersAndStrangersFiles() throws IOException {
    for (String crew : List.of("unit1", "unit2")) {
      try (RawRecorder recorder = recorder(crew)) {
        feed(recorder, "ro", 0, 1);
      }
    }
    Path notes = Files.createFile(files().get(1).path().resolveSibling("notes.bdf"));

    assertThat(RawRecordings.purge(raw(), null, null, "unit1", null)).isEqualTo(new Purged(1, 0));
    assertThat(raw().resolve("unit1")).doesNotExist();
    assertThat(RawRecordings.purge(raw(), null, null, null, null)).isEqualTo(new Purged(1, 0));
    assertThat(notes).exists();
  }

  @Test
  void recordingGoesOnAfterAPurge() {
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 2);
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> files().stream().anyMatch(file -> file.to().equals(START.plusSeconds(2))));
      RawRecordings.purge(raw(), null, null, null, "ro");
      feed(recorder, "ro", 2, 3);
    }

    assertThat(replay("ro").samples()).hasSize(256).containsKey(512L);
  }

  @Test
  void refusesAFileOfANewerVersion() throws IOException {
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 1);
    }
    Path file = files().get(0).path();
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace("crewsync-1", "crewsync-2"), ISO_8859_1);

    assertThatThrownBy(
            () ->
                RecordedCrew.openOneOrMore(
                    List.of(new ReplayFile(null, file)), ReadOptions.defaults()))
        .hasMessageContaining("newer");
  }

  @Test
  void aNodeRecordsItsOneHeadset() {
    double start = START.getEpochSecond();
    double[] stamps = IntStream.range(0, 2500).mapToDouble(i -> start + 0.5 + i / 250.0).toArray();
    double[] signal =
        Arrays.stream(stamps)
            .map(time -> 30 * Math.sin(2 * Math.PI * 10 * (time - start - 0.125)))
            .toArray();
    try (HeadsetRecorder recorder =
        new HeadsetRecorder(
            Settings.defaults(RecordingSettings.class), data, "unit1", "ro", start + 0.4)) {
      recorder.accept(new SourceEvent.Opened(new StreamInfo("headset", List.of("Fp1"), 250)));
      recorder.accept(new SourceEvent.Samples(new SampleBlock(stamps, new double[][] {signal})));
      recorder.accept(new Marker(start + 9.125, "go"));
    }

    Back back = replay("ro");
    assertThat(back.samples())
        .hasSizeBetween(2500, 2560)
        .allSatisfy(
            (at, value) ->
                assertThat(value)
                    .isCloseTo(30 * Math.sin(2 * Math.PI * 10 * at / 256), within(0.05)));
    assertThat(back.markers()).containsExactly("9.0 go");
  }

  @Test
  void aFindingOfSkewOutlastsAPurgeAndIsNoMarker() {
    Skew proved = new Skew(2.5, Skew.Finding.PROVED);
    try (RawRecorder recorder = recorder("unit1")) {
      feed(recorder, "ro", 0, 2);
      recorder.onSkew("ro", proved);
      recorder.onEvent(marker(6, "ro", "skew: ended"));
      feed(recorder, "ro", 2, 8);
    }

    RawRecordings.purge(raw(), START.plusSeconds(1), START.plusSeconds(4), null, null);

    Path file = files().get(0).path();
    assertThat(Played.of(file).all(0, Skew.class)).containsExactly(proved);
    assertThat(Played.of(file).markers(0)).containsExactly(new Marker(6, "marker: skew: ended"));
    assertThat(Inspection.of(file, ReadOptions.defaults()).streams().get(0).markers()).isOne();
  }
}

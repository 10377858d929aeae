package org.crewsync.acquisition.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.EdfBuilder;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.file.Tables;
import org.crewsync.core.signal.SourceEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedCrewTest {
  @TempDir Path folder;

  /** A recording with a trigger column, whose code is 5 at the given seconds. */
  private Path csv(String name, double first, int seconds, double... events) throws IOException {
    IntPredicate event = i -> Arrays.stream(events).anyMatch(time -> time * 256 == i);
    return Files.writeString(
        folder.resolve(name),
        Tables.of(
            "time,Fp1,trigger",
            256 * seconds,
            i ->
                Tables.fixed(first + i / 256.0, 8)
                    + ","
                    + Tables.value(i)
                    + ","
                    + (event.test(i) ? 5 : 0)));
  }

  private static RecordedCrew open(String... files) {
    return RecordedCrew.open(
        Arrays.stream(files).map(ReplayFile::parse).toList(), ReadOptions.defaults());
  }

  private static double[] triggerTimes(Played played, int member) {
    double[] stamps = played.stamps(member);
    double[] codes = played.triggers(member);
    return IntStream.range(0, stamps.length)
        .filter(i -> codes[i] != 0)
        .mapToDouble(i -> stamps[i])
        .toArray();
  }

  @Test
  void runsFromWhenAllHaveDataUntilFewerThanTwoDo() throws IOException {
    Played played =
        Played.of(
            csv("a", Tables.UNIX, 30), csv("b", Tables.UNIX + 10, 3), csv("c", Tables.UNIX + 8, 9));

    assertThat(played.start()).contains(Instant.ofEpochSecond(Tables.UNIX + 10));
    assertThat(played.end()).isEqualTo(7);
    assertThat(played.stamps(0)).startsWith(-5).endsWith(7 - 1 / 256.0);
    assertThat(played.all(1, SourceEvent.Closed.class)).hasSize(1);
    assertThat(played.all(2, SourceEvent.Closed.class)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "stepped, 5120, 99999, -8, 40, 1",
    "one wrong stamp, 5120, 5121, -1000, 40, 0",
    "wrong ahead for a moment, 5120, 5130, 1000, 40, 0",
    "the last stamp is wrong, 10239, 99999, -30, 40, 0",
    "written twice, 5120, 99999, -8, 32, 0"
  })
  void onlyALastingStepBackIsTakenOutOfTheRunsLength(
      String fault, int from, int to, int step, double end, int warnings) throws IOException {
    IntFunction<String> row =
        i -> {
          int stamped = i + (i >= from && i < to ? 256 * step : 0);
          return Tables.fixed(stamped / 256.0, 8)
              + ","
              + (fault.equals("written twice") ? stamped : i) % 997 / 10.0;
        };

    Played played =
        Played.of(Files.writeString(folder.resolve("a.csv"), Tables.of("time,Fp1", 256 * 40, row)));

    assertThat(played.end()).isEqualTo(end);
    assertThat(played.warnings()).filteredOn(text -> text.contains("steps back")).hasSize(warnings);
  }

  @Test
  void aFaultIsThrownAtItsSliceThoughItIsReadAhead() throws IOException {
    Path file = csv("a.csv", 0, 100);
    Files.writeString(file, Files.readString(file).replace("\n70.00000000,", "\n70.00000000,x"));
    double[] reached = {0};

    try (RecordedCrew crew = open("ro=" + file, "to=" + csv("b.csv", 0, 100))) {
      assertThat(crew.streams().get("to").channels()).containsExactly("Fp1");
      assertThatThrownBy(
              () ->
                  crew.play(
                      (member, event) -> {},
                      time -> {
                        reached[0] = time;
                        return true;
                      }))
          .hasMessageContaining("line 17922");
    }
    assertThat(reached[0]).isBetween(66.0, 70.0);
  }

  @Test
  void saysSoWhenOneClockIsUnixTimeAndAnotherTimeSinceBoot() throws IOException {
    Path unix = csv("unix.csv", Tables.UNIX, 2);
    Path boot = csv("boot.csv", 4711, 3);

    assertThatThrownBy(() -> Played.of(unix, boot))
        .hasMessageContainingAll("different time bases", "2023-11-14", "4711 s", "--align start");
    assertThat(Played.of(Played.options("align", "start"), unix, boot).end()).isEqualTo(2);
  }

  @Test
  void suggestsAligningStartsWhereClocksNeverOverlap() {
    assertThatThrownBy(() -> Played.of(csv("a.csv", 100, 2), csv("b.csv", 102, 2)))
        .hasMessageContainingAll(
            "do not overlap", "a.csv ends at 102 s", "b.csv starts at 102 s", "--align start");
  }

  @Test
  void findsSharedTriggersThoughOneFileMissedTheFirst() throws IOException {
    Played played =
        Played.of(
            Played.options("align", "trigger"),
            csv("a", 0, 20, 2, 9, 11, 16),
            csv("b", Tables.UNIX, 20, 3, 5, 10));

    assertThat(triggerTimes(played, 0)).containsExactly(-4, 3, 5, 10);
    assertThat(triggerTimes(played, 1)).containsExactly(3, 5, 10);
  }

  @Test
  void letsTheClockChooseAmongEvenPulses() throws IOException {
    Played played =
        Played.of(
            Played.options("align", "trigger"),
            csv("a", Tables.UNIX, 9, 1, 2, 3, 4, 5, 6, 7),
            csv("b", Tables.UNIX + 1.25, 9, 1, 2, 3, 4, 5, 6, 7));

    assertThat(triggerTimes(played, 0)).startsWith(0, 1);
  }

  @Test
  void alignsByAnnotationsWhereThereIsNoTriggerChannel() throws IOException {
    Path a = EdfBuilder.eeg().note(0, 2.5, "sync").write(folder.resolve("a"));
    Path b = EdfBuilder.eeg().note(0, 1.0, "sync").write(folder.resolve("b"));

    Played played = Played.of(Played.options("align", "trigger"), a, b);

    assertThat(triggerTimes(played, 0)).containsExactly(1).isEqualTo(triggerTimes(played, 1));
  }

  @Test
  void alignsByAPhotodiode() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int lead : new int[] {100, 356}) {
      IntPredicate lit = i -> i - lead >= 0 && i - lead < 600 && (i - lead) % 200 < 20;
      files.add(
          Files.writeString(
              folder.resolve("f" + lead),
              Tables.of(
                  "time,Fp1,Ch8",
                  1500,
                  i ->
                      i / 256.0
                          + ","
                          + Tables.value(i)
                          + ","
                          + (Tables.value(i) + (lit.test(i) ? 900 : 0)))));
    }

    Played played =
        Played.of(
            Played.options("align", "trigger", "photodiode", "ch8"), files.toArray(Path[]::new));

    assertThat(played.info(1).photodiode()).isTrue();
    assertThat(played.info(1).channels()).containsExactly("Fp1");
    assertThat(played.stamps(1)).startsWith(-1);
  }

  @Test
  void refusesToAlignByTriggersThatAreNotThere() {
    assertThatThrownBy(
            () -> Played.of(Played.options("align", "trigger"), csv("a", 0, 2, 1), csv("b", 0, 2)))
        .hasMessageContaining("shares no trigger");
  }

  @Test
  void isNotHeldUpByAWildStampButRefusesAJumpOfDays() throws IOException {
    Path wild =
        Files.writeString(
            folder.resolve("w"), Tables.crew().replace("\n1.00000000,", "\n9999999,"));
    Path jump =
        Files.writeString(
            folder.resolve("j"),
            Tables.plain("time,a.Fp1,b.Fp1", i -> "" + (i / 256.0 + (i < 300 ? 0 : 1e9))));

    assertThat(Played.of(wild).end()).isEqualTo(600 / 256.0);
    assertThatThrownBy(() -> Played.of(jump)).hasMessageContaining("more than a day");
  }

  @Test
  void numbersMembersAroundTheIdsGiven() throws IOException {
    Path file = csv("a", 0, 1);

    try (RecordedCrew replay = open("" + file, "m1=" + file, "ss=" + file, "" + file)) {
      assertThat(replay.members()).containsExactly("m2", "m1", "ss", "m4");
    }
    assertThatThrownBy(() -> open("ro=" + file, "ro=" + file)).hasMessageContaining("used twice");
    assertThatThrownBy(() -> open("RO=" + file, "" + file)).hasMessageContaining("not a valid id");
  }

  @Test
  void explainsWhatIsNoCrew() throws IOException {
    Path crew = Files.writeString(folder.resolve("crew"), Tables.crew());

    assertThatThrownBy(() -> open("" + csv("one", 0, 1))).hasMessageContaining("one member");
    assertThatThrownBy(() -> open("ro=" + crew)).hasMessageContaining("2 people");
    assertThatThrownBy(() -> open("" + folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> open("" + folder.resolve("x"))).hasMessageContaining("no such file");
    assertThatThrownBy(() -> open("" + Files.createFile(folder.resolve("e"))))
        .hasMessageContaining("is empty");
  }

  @ParameterizedTest
  @CsvSource({
    "ro=a.csv,ro,a.csv",
    "ro=x=1.csv,ro,x=1.csv",
    "C:\\eeg\\run=1.csv,,C:\\eeg\\run=1.csv",
    "./run=1.csv,,run=1.csv",
    "data/run=1.csv,,data/run=1.csv"
  })
  void tellsAnIdFromAFileName(String text, String id, String path) {
    assertThat(ReplayFile.parse(text)).isEqualTo(new ReplayFile(id, Path.of(path)));
    assertThat(ReplayFile.parse(ReplayFile.parse(text).toString()))
        .isEqualTo(ReplayFile.parse(text));
  }

  @Test
  void prefersAFileThatExistsToAnId() throws IOException {
    Path file = csv("Run=1.csv", 0, 1);

    assertThat(ReplayFile.parse("Run=1.csv").resolvedAgainst(folder))
        .isEqualTo(new ReplayFile(null, file));
  }
}

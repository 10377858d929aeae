package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.InputException;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A damaged file gives a result or a clear error. The heap limit and the timeout bound the rest.
 */
@Timeout(120)
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("crewsync.mutations", 50);
  private static final List<String> TOKENS =
      List.of(
          "-1",
          "0",
          "99999999",
          "1e308",
          "-1e308",
          "1e-300",
          "NaN",
          "\"",
          ",",
          "\n",
          "\t",
          ".",
          " ",
          "\0\0\0\0",
          "\377\377\377\177",
          "<",
          "%",
          "#");

  @TempDir Path folder;

  private static byte[] original(String kind) {
    EdfBuilder edf = EdfBuilder.eeg().signal("Status", "", 128, i -> i % 50).note(1, 1.5, "go");
    edf.reserved = "EDF+D";
    edf.bdf = kind.equals("bdf");
    return switch (kind) {
      case "edf", "bdf" -> edf.bytes();
      case "xdf" ->
          new XdfBuilder()
              .eeg(1, "a").eeg(2, "b").stream(3, "m", "Markers", 0, 1, "string")
                  .offset(1, 5, 1)
                  .samples(1, 5, 2)
                  .marker(3, 6, "go")
                  .samples(2, 6, 2)
                  .offset(1, 7, 1)
                  .bytes();
      default -> text(kind).getBytes(UTF_8);
    };
  }

  private static String text(String kind) {
    return switch (kind) {
      case "vhdr" -> BrainVisionFormatTest.HEADER;
      case "vmrk" -> BrainVisionFormatTest.MARKERS;
      case "crew" -> Tables.crew();
      case "openbci" -> Tables.openBci(i -> ", 12:00:0" + Tables.fixed(i / 250.0, 3));
      case "brainflow" -> Tables.brainFlowMuse();
      case "mindmonitor" -> Tables.mindMonitor();
      case "emotiv" -> Tables.emotivPro();
      case "testbench" -> Tables.emotivTestBench();
      case "longform" ->
          Tables.of(
              "time,subject,Fp1",
              600,
              i -> Math.floorDiv(i, 2) / 256.0 + "," + i % 2 + "," + Tables.value(i));
      case "neurosity" ->
          Tables.of(
              "",
              600,
              i ->
                  i % 25
                      + ("," + Tables.value(i)).repeat(8)
                      + ",,"
                      + (Tables.UNIX * 1000 + 4L * (i - i % 25)));
      case "seconds" -> Tables.plain("clock,Fp1_A,Fp1_B", i -> "" + (Tables.UNIX + i / 128));
      default -> Tables.plain();
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "edf",
        "bdf",
        "xdf",
        "vhdr",
        "vmrk",
        "csv",
        "crew",
        "openbci",
        "brainflow",
        "mindmonitor",
        "emotiv",
        "testbench",
        "eeg",
        "longform",
        "neurosity",
        "seconds"
      })
  void aDamagedFileGivesAResultOrAClearError(String kind) throws IOException {
    Path header =
        kind.equals("eeg")
            ? BrainVisionFormatTest.writeText(folder, true, ".")
            : BrainVisionFormatTest.write(folder);
    Path file = folder.resolve((kind.matches("v.*|eeg") ? "a." : "b.") + kind);
    byte[] original = kind.equals("eeg") ? Files.readAllBytes(file) : original(kind);

    assertThat(damage(original, file, kind.matches("vmrk|eeg") ? header : file)).isPositive();
  }

  /** Writes damaged copies to the file, and returns how many still gave a result. */
  static int damage(byte[] original, Path file, Path opened) throws IOException {
    String kind = file.getFileName().toString().substring(2);
    Random random = new Random(kind.hashCode());
    int results = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Files.write(file, mutate(original, random));
      try {
        check(opened);
        results++;
      } catch (InputException e) {
        assertThat(e.getMessage())
            .contains(opened.getFileName().toString().substring(0, 2))
            .hasLineCount(1)
            .doesNotContain("Exception");
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(kind + ", round " + round, e);
      }
    }
    return results;
  }

  private static void check(Path file) {
    for (Inspection.Eeg stream : Inspection.of(file, Played.options()).streams()) {
      assertThat(
              stream.first()
                  + stream.last()
                  + stream.gapSeconds()
                  + 1 / stream.rate()
                  + stream.rate())
          .isFinite();
    }
    Played played = Played.of(file);
    if (played.events().containsKey(played.members().get(0))) {
      assertThat(Arrays.stream(played.stamps(0)).allMatch(Double::isFinite)).isTrue();
      assertThat(Arrays.stream(played.channel(0, 0)).noneMatch(Double::isInfinite)).isTrue();
    }
  }

  /** Half of the changes go to the start, where the headers are. */
  private static byte[] mutate(byte[] original, Random random) {
    StringBuilder bytes = new StringBuilder(new String(original, ISO_8859_1));
    for (int change = random.nextInt(4); change >= 0 && bytes.length() > 0; change--) {
      int at =
          random.nextInt(
              random.nextBoolean()
                  ? Math.min(bytes.length(), 150 << random.nextInt(4))
                  : bytes.length());
      String token = TOKENS.get(random.nextInt(TOKENS.size()));
      switch (random.nextInt(8)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.delete(at, at + 1 + random.nextInt(40));
        case 2 -> bytes.insert(at, token);
        case 3, 4 -> bytes.setCharAt(at, (char) random.nextInt(256));
        default -> bytes.replace(at, at + token.length(), token);
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }
}

package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.testkit.Prerequisites;

/** One channel and the annotations of a file, as MNE-Python reads them. */
public final class Mne {
  private static final String PYTHON = System.getProperty("crewsync.python", "/usr/bin/python3");
  private static final String SCRIPT =
      """
      import sys, mne
      raw = mne.io.read_raw(sys.argv[1], verbose="error")
      print(*(raw.get_data([sys.argv[2]])[0] * 1e6))
      for note in raw.annotations:
          print("%.3f %s" % (note["onset"], note["description"]))
      """;

  private static Boolean installed;

  private final List<String> lines;

  private Mne(List<String> lines) {
    this.lines = lines;
  }

  public static Mne read(Path file, String channel) throws IOException, InterruptedException {
    return new Mne(run(SCRIPT, file.toString(), channel));
  }

  /** Runs a Python script that may use MNE, and returns the lines that it prints. */
  static List<String> run(String script, String... arguments)
      throws IOException, InterruptedException {
    if (installed == null) {
      installed =
          Files.isExecutable(Path.of(PYTHON))
              && new ProcessBuilder(
                          PYTHON, "-c", "import importlib.util as u; exit(not u.find_spec('mne'))")
                      .start()
                      .waitFor()
                  == 0;
    }
    Prerequisites.require(installed, "needs MNE for " + PYTHON + " (Debian: python3-mne)");
    Process python =
        new ProcessBuilder(
                Stream.concat(Stream.of(PYTHON, "-X", "utf8", "-c", script), Stream.of(arguments))
                    .toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertThat(python.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  public double[] microvolts() {
    return Arrays.stream(lines.get(0).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Each as its seconds and its text. */
  public List<String> annotations() {
    return lines.subList(1, lines.size());
  }
}

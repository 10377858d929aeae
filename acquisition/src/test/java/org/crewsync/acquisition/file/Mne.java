package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.testkit.Prerequisites;

/** One channel and the annotations of a file, as MNE-Python reads them. */
public final class Mne {
  private static final String PYTHON = System.getProperty("crewsync.python", "/usr/bin/python3");
  private static final String SCRIPT =
      """
      import sys, mne
      for file, channel in zip(sys.argv[1::2], sys.argv[2::2]):
          raw = mne.io.read_raw(file, verbose="error")
          print(len(raw.annotations))
          print(*(raw.get_data([channel])[0] * 1e6).tolist())
          for note in raw.annotations:
              print("%.3f %s" % (note["onset"], note["description"]))
      """;

  private static Boolean installed;

  private final List<String> lines;

  private Mne(List<String> lines) {
    this.lines = lines;
  }

  public static Mne read(Path file, String channel) throws IOException, InterruptedException {
    return read(List.of(file), List.of(channel)).get(0);
  }

  /** A channel of each file, with one start of Python, which takes longer than the reading. */
  static List<Mne> read(List<Path> files, List<String> channels)
      throws IOException, InterruptedException {
    List<String> lines =
        run(
            SCRIPT,
            IntStream.range(0, files.size())
                .boxed()
                .flatMap(i -> Stream.of(files.get(i).toString(), channels.get(i)))
                .toArray(String[]::new));
    List<Mne> read = new ArrayList<>();
    for (int from = 0; from < lines.size(); ) {
      int to = from + 2 + Integer.parseInt(lines.get(from));
      read.add(new Mne(lines.subList(from + 1, to)));
      from = to;
    }
    return read;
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

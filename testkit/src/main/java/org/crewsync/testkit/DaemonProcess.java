package org.crewsync.testkit;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The real program in a process of its own, for the daemon module's tests. */
public final class DaemonProcess implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts {@code crewsync ARGUMENTS} in a folder, which also gets its output. */
  public DaemonProcess(Path folder, String... arguments) throws IOException {
    this(folder, List.of(), List.of("-XX:+UseSerialGC", "-Xmx512m"), arguments);
  }

  /**
   * The same with the options that crewsync is shipped with, and a cap on its heap.
   *
   * @param wrapper a command that runs the rest of its arguments, or nothing
   */
  public DaemonProcess(Path folder, List<String> wrapper, int heapMb, String... arguments)
      throws IOException {
    this(
        folder,
        wrapper,
        List.of(
            "@" + Prerequisites.checkout().resolve("config/jvm.options"),
            "-Xms0",
            "-Xmx" + heapMb + "m"),
        arguments);
  }

  private DaemonProcess(Path folder, List<String> wrapper, List<String> memory, String[] arguments)
      throws IOException {
    out = Files.createTempFile(folder, "stdout", ".txt");
    err = Files.createTempFile(folder, "stderr", ".txt");
    List<String> options = new ArrayList<>(memory);
    options.add("-XX:TieredStopAtLevel=1");
    // A killed process leaves its temporary files behind, so they go where the test cleans up.
    options.add("-Djava.io.tmpdir=" + folder);
    List<String> command = new ArrayList<>(wrapper);
    command.addAll(Jvm.command(options, "org.crewsync.daemon.Main", arguments));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  /** Waits for the {@code ready} line, and returns its address that starts with the scheme. */
  public String address(String scheme) {
    return Pattern.compile(" ")
        .splitAsStream(awaitLine("ready"))
        .filter(word -> word.startsWith(scheme))
        .findFirst()
        .orElseThrow();
  }

  /** Waits for a line of standard output that holds the text. */
  public String awaitLine(String text) {
    await().atMost(PATIENCE).until(() -> !process.isAlive() || line(text).isPresent());
    return line(text)
        .orElseThrow(() -> new AssertionError("It ended without '" + text + "':\n" + errors()));
  }

  public int awaitExit() {
    await().atMost(PATIENCE).until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int stop() {
    process.destroy();
    return awaitExit();
  }

  /** Sends SIGKILL. */
  public void kill() {
    process.destroyForcibly();
    awaitExit();
  }

  public long pid() {
    return process.pid();
  }

  public String output() {
    return read(out);
  }

  public String errors() {
    return read(err);
  }

  private Optional<String> line(String text) {
    String written = output();
    return written
        .substring(0, written.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.contains(text))
        .findFirst();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    kill();
  }
}

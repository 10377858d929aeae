package org.crewsync.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A program to be timed as a whole process. Its output goes to {@code NAME.out} in the folder. */
final class Job {
  private final Path folder;
  private final String name;
  private final List<String> command = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();

  Job(Path folder, String name, Object... command) {
    this.folder = folder;
    this.name = name;
    for (Object word : command) {
      this.command.add(word.toString());
    }
  }

  /** Pins it to some cores, such as {@code 0,1}. */
  Job on(String cores) {
    command.addAll(0, List.of("taskset", "-c", cores));
    return this;
  }

  Job with(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  /** Runs it to its end, and returns the seconds that passed. */
  double run() throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out().toFile()).redirectError(err().toFile());
    builder.environment().putAll(environment);
    long before = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(err()));
    }
    return (System.nanoTime() - before) / 1e9;
  }

  Path out() {
    return folder.resolve(name + ".out");
  }

  Path err() {
    return folder.resolve(name + ".err");
  }
}

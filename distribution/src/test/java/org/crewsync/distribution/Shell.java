package org.crewsync.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.crewsync.testkit.Prerequisites;

/** A script that has run, and what it gave. */
record Shell(int status, String out, String err) {
  static final String VERSION = System.getProperty("crewsync.version");
  static final Path TARGET = Prerequisites.checkout().resolve("distribution/target");

  /**
   * Runs with nothing in the environment but the PATH and this Java. The script goes through a
   * file, so that its umlauts do not depend on the locale of the build.
   */
  static Shell run(Path folder, String script) throws IOException, InterruptedException {
    Path file = Files.writeString(Files.createTempFile(folder, "script", ".sh"), script);
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Prerequisites.program("sh").toString(), "-eu", file.toString())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().retainAll(List.of("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("built", TARGET.toString());
    environment.put("version", VERSION);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the script ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Shell(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  Shell succeeds() {
    assertThat(status).as(out + err).isZero();
    return this;
  }

  List<String> lines() {
    return succeeds().out.lines().toList();
  }
}

package org.crewsync.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code crewsync run} through its launcher, and what Linux says that it costs. */
final class LiveDaemon implements AutoCloseable {
  private final Process process;
  private final String url;

  LiveDaemon(Path launcher, Path config, Path log) throws IOException {
    process =
        new ProcessBuilder(launcher.toString(), "run", config.toString())
            .redirectError(log.toFile())
            .start();
    String ready = String.valueOf(process.inputReader(UTF_8).readLine());
    Matcher address = Pattern.compile("opc\\.tcp://\\S+").matcher(ready);
    if (!address.find()) {
      process.destroy();
      throw new IOException("The daemon did not start:\n" + Files.readString(log));
    }
    url = address.group();
  }

  String url() {
    return url;
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /** The most that has been resident since it started. */
  double peakMegabytes() throws IOException {
    return megabytes("VmHWM");
  }

  double residentMegabytes() throws IOException {
    return megabytes("VmRSS");
  }

  private double megabytes(String field) throws IOException {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    Matcher size = Pattern.compile(field + ":\\s*(\\d+) kB").matcher(Files.readString(status));
    return size.find() ? Long.parseLong(size.group(1)) * 1024 / 1e6 : Double.NaN;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}

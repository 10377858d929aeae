package org.crewsync.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the reference and crewsync in one run. It needs Linux, two cores, NumPy and SciPy. */
@Command(name = "SpeedBenchmark", showDefaultValues = true, sortOptions = false)
public final class SpeedBenchmark implements Callable<Integer> {
  private static final Pattern REFERENCE_TIME = Pattern.compile("([\\d.]+) ms a pair and window");
  private static final String PROTOCOL = "--protocol=baseline=90,task";

  @Option(names = "--folder", description = "For recordings and results: about 700 MB.")
  Path folder = Path.of("benchmarks/target/speed");

  @Option(names = "--launcher", description = "The crewsync to measure.")
  Path launcher = Path.of("./crewsync");

  @Option(
      names = "--against",
      description = "A built checkout of another version, to time as well.")
  @Nullable Path other;

  @Option(names = "--python", description = "One that has NumPy and SciPy.")
  String python = "python3";

  @Option(names = "--repeats", description = "Runs of the hour, of which the median counts.")
  int repeats = 3;

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  boolean help;

  public static void main(String[] args) {
    System.exit(new CommandLine(new SpeedBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Path hour = simulate("1h");
    Job reference =
        new Job(folder, "reference", python, "benchmarks/reference.py", hour)
            .on("0")
            .with("OPENBLAS_NUM_THREADS", "1");
    double referenceSeconds = reference.run();
    Matcher printed = REFERENCE_TIME.matcher(Files.readString(reference.err()));
    if (!printed.find()) {
      throw new IOException("The reference did not print its time");
    }
    double referenceMillis = Double.parseDouble(printed.group(1));
    print("Reference: %.2f ms a pair and window", referenceMillis);
    timeCoreMetrics("This version", System.getProperty("java.class.path"), referenceMillis);
    if (other != null) {
      timeCoreMetrics(
          "The other version",
          other.resolve("benchmarks/target/benchmarks.jar").toString(),
          referenceMillis);
    }
    boolean agrees = compareValues(hour, reference.out());
    boolean same = timeAnHour(hour, referenceSeconds);
    timeAShift();
    return agrees && same ? 0 : 1;
  }

  private void timeCoreMetrics(String version, String classPath, double referenceMillis)
      throws IOException, InterruptedException {
    Path table = folder.resolve("jmh.csv");
    new Job(
            folder,
            "jmh",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Duser.language=en",
            "-cp",
            classPath,
            "org.openjdk.jmh.Main",
            CoreMetrics.class.getName(),
            "-foe=true",
            "-p=windows=sliding,gaps",
            "-rf=csv",
            "-rff=" + table)
        .on("0")
        .run();
    for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      double millis = Double.parseDouble(cells[4]);
      print(
          "%s, six core metrics, %s: %.3f +- %.3f ms, %.1f times the reference",
          version,
          cells[cells.length - 1],
          millis,
          Double.parseDouble(cells[5]),
          referenceMillis / millis);
    }
  }

  private boolean compareValues(Path hour, Path expected) throws IOException, InterruptedException {
    analyze("ungated", hour, "--set=quality.enabled=false").run();
    Agreement agreement = Agreement.of(expected, folder.resolve("ungated/series.csv"));
    print(
        "Of %d values the worst is off by %.1e of itself, and the worst z by %.1e",
        agreement.values(), agreement.relative(), agreement.z());
    return agreement.isWithinTolerance();
  }

  private boolean timeAnHour(Path hour, double referenceSeconds)
      throws IOException, InterruptedException {
    List<Job> jobs =
        new ArrayList<>(
            List.of(
                analyze("one", hour, PROTOCOL).on("0"), analyze("two", hour, PROTOCOL).on("0,1")));
    if (other != null) {
      jobs.add(analyze(other.resolve("crewsync"), "other", hour, PROTOCOL).on("0,1"));
    }
    double[] seconds = medians(jobs.toArray(Job[]::new));
    boolean same = true;
    for (String file : List.of("one.out", "one/series.csv", "one/events.csv", "one/report.html")) {
      same &= Files.mismatch(folder.resolve(file), folder.resolve("two" + file.substring(3))) < 0;
    }
    print("An hour of four people: the reference %.1f s", referenceSeconds);
    print("One core: %.2f s, %.1f times the reference", seconds[0], referenceSeconds / seconds[0]);
    print(
        "Two cores: %.2f s, %.2f times one, %s output",
        seconds[1], seconds[0] / seconds[1], same ? "identical" : "DIFFERENT");
    if (other != null) {
      print("The other version on two cores, with its own defaults: %.2f s", seconds[2]);
    }
    return same;
  }

  private void timeAShift() throws IOException, InterruptedException {
    double[] seconds = {inSmallHeap("48m"), inSmallHeap("8h")};
    print(
        "In -Xmx256m on one core: 48 minutes %.2f s, 8 hours %.1f s, %.1f times as long",
        seconds[0], seconds[1], seconds[1] / seconds[0]);
  }

  private double inSmallHeap(String length) throws IOException, InterruptedException {
    return analyze(length, simulate(length), PROTOCOL).on("0").with("JAVA_OPTS", "-Xmx256m").run();
  }

  /** The jobs take turns, so that a slow spell of the machine falls on all of them. */
  private double[] medians(Job... jobs) throws IOException, InterruptedException {
    double[][] seconds = new double[jobs.length][repeats];
    for (int turn = 0; turn < repeats; turn++) {
      for (int j = 0; j < jobs.length; j++) {
        seconds[j][turn] = jobs[j].run();
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(runs -> Arrays.stream(runs).sorted().toArray()[repeats / 2])
        .toArray();
  }

  private Path simulate(String length) throws IOException, InterruptedException {
    Path file = folder.resolve(length + ".csv");
    if (!Files.exists(file)) {
      new Job(
              folder,
              "simulate",
              launcher,
              "simulate",
              "--scenario=steady",
              "--seconds",
              length,
              "--out",
              file)
          .run();
    }
    return file;
  }

  private Job analyze(String name, Path recording, String option) {
    return analyze(launcher, name, recording, option);
  }

  private Job analyze(Path crewsync, String name, Path recording, String option) {
    return new Job(
        folder, name, crewsync, "analyze", recording, option, "--out", folder.resolve(name));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}

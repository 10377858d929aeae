package org.crewsync.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.crewsync.analysis.study.ExampleStudy;
import org.crewsync.daemon.Main;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times {@code crewsync study} as a user meets it: a new JVM with the shipped options. */
@Command(
    name = "StudyBenchmark",
    description =
        "Simulates a study, unless the folder has it, and times it from nothing and then unchanged.",
    showDefaultValues = true,
    sortOptions = false)
public final class StudyBenchmark implements Callable<Integer> {
  @Option(
      names = "--folder",
      description = "Gets the recordings, 27 MB each by default, and the results.")
  Path folder = Path.of("target", "study-benchmark");

  @Option(names = "--runs", description = "Each is of another crew.")
  int runs = 20;

  @Option(names = "--minutes", description = "The length of a run.")
  int minutes = 30;

  @Option(names = "--members", description = "The size of a crew.")
  int members = 4;

  @Option(names = "--jvm-options", description = "The file of Java's options.")
  Path jvmOptions = Path.of("config", "jvm.options");

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  public static void main(String[] args) {
    System.exit(new CommandLine(new StudyBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path study = folder.resolve(runs + "x" + minutes + "min-" + members);
    Path table = study.resolve("runs.csv");
    if (Files.notExists(table) || Files.readAllLines(table).size() <= runs) {
      new ExampleStudy(study, Map.of("members", members, "seconds", 60 * minutes)).write(runs);
    }
    Path results = Files.createTempDirectory(study, "results");
    for (String turn : List.of("From nothing", "Unchanged")) {
      long start = System.nanoTime();
      int status =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "@" + jvmOptions,
                  "-cp",
                  System.getProperty("java.class.path"),
                  Main.class.getName(),
                  "study",
                  table.toString(),
                  "--out",
                  results.toString())
              .redirectOutput(results.resolve("printed.txt").toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor();
      if (status != 0) {
        return status;
      }
      spec.commandLine()
          .getOut()
          .printf(
              Locale.ROOT,
              "%s: %.1f s on %d cores%n",
              turn,
              (System.nanoTime() - start) / 1e9,
              Runtime.getRuntime().availableProcessors());
    }
    return 0;
  }
}

package org.crewsync.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Command lines that start Java with the test's own class path. */
public final class Jvm {
  private Jvm() {}

  /** For a process that does little but start, and so has no use for the optimising compiler. */
  public static List<String> shortLived(String mainClass, String... arguments) {
    return command(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), mainClass, arguments);
  }

  /** The options come after those in {@code testkit/jvm.options}. The list can be added to. */
  public static List<String> command(List<String> options, String mainClass, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + Prerequisites.checkout().resolve("testkit/jvm.options"));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
    command.addAll(List.of(arguments));
    return command;
  }
}

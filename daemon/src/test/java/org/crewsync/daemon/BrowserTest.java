package org.crewsync.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.crewsync.testkit.Jvm;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts in console/src/test/node, which drive real Chromium against the real daemon. */
class BrowserTest {
  @TempDir Path dir;

  @Test
  void thePagesArithmeticIsRight() throws Exception {
    assertPasses(node("parts.js"));
  }

  @Test
  void theDemosStoryPlaysInThePageAndOnOpcUa() throws Exception {
    assertPasses(inChromium("story.js"));
  }

  @Test
  void thePagesMemoryStaysFlatThroughAShift() throws Exception {
    assertPasses(inChromium("memory.js"));
  }

  @Test
  void theFeedbackViewFollowsSynchronyAndHoldsNothing() throws Exception {
    assertPasses(inChromium("feedback.js"));
  }

  @Test
  void twoShiftsPassWithNoFalseAlarm() throws Exception {
    ProcessBuilder script = inChromium("two-shifts.js").redirectErrorStream(true);
    try (ControlRoom room = new ControlRoom(dir)) {
      script.environment().put("CONSOLE", room.url());
      Process process = script.start();
      try (BufferedReader orders = process.inputReader(UTF_8);
          PrintWriter answers = new PrintWriter(process.outputWriter(UTF_8), true)) {
        StringBuilder output = new StringBuilder();
        for (String line = orders.readLine(); line != null; line = orders.readLine()) {
          output.append(line).append('\n');
          if (line.startsWith("> ")) {
            room.obey(line.substring(2));
            answers.println("done");
          }
        }
        assertThat(process.waitFor()).withFailMessage("%s", output).isZero();
      } finally {
        end(process);
      }
    }
  }

  private static ProcessBuilder node(String script) {
    return new ProcessBuilder(
        Prerequisites.program("node").toString(),
        Prerequisites.checkout().resolve("console/src/test/node").resolve(script).toString());
  }

  private static ProcessBuilder inChromium(String script) {
    Prerequisites.require(
        Files.isDirectory(Prerequisites.checkout().resolve("node_modules/playwright-core")),
        "needs npm ci");
    ProcessBuilder node = node(script);
    node.environment()
        .computeIfAbsent("CHROMIUM", unset -> Prerequisites.program("chromium").toString());
    node.command().addAll(Jvm.command(List.of("-XX:+UseSerialGC"), Main.class.getName()));
    return node;
  }

  private void assertPasses(ProcessBuilder script) throws Exception {
    Path log = dir.resolve("output.txt");
    // The OPC UA client keeps a certificate in the user's configuration folder.
    script.environment().put("XDG_CONFIG_HOME", dir.toString());
    Process process = script.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean passed = process.waitFor(280, TimeUnit.SECONDS) && process.exitValue() == 0;
      assertThat(passed).withFailMessage("%s", Files.readString(log)).isTrue();
    } finally {
      end(process);
    }
  }

  private static void end(Process script) {
    script.descendants().forEach(ProcessHandle::destroyForcibly);
    script.destroyForcibly();
  }
}

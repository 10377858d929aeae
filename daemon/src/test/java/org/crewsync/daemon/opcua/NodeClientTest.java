package org.crewsync.daemon.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.NodeOpcUa;
import org.crewsync.testkit.Ports;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** node-opcua-client against the real daemon. Its script holds most of the assertions. */
class NodeClientTest {
  private static final String PASSWORD = "correct horse";
  private static final String CONFIG =
      """
      data-dir: data
      opcua: {port: %s}
      web: {enabled: false}
      analysis: {hop: 1s, metrics: [bicoherence]}
      crews:
        - id: unit1
          simulate: {members: 3, %s}
          %s
      """;

  @TempDir Path folder;
  private final int port = Ports.free();
  private Process client;

  @AfterEach
  void endClient() {
    if (client != null) {
      client.destroyForcibly();
    }
  }

  @Test
  void browsesSubscribesHandlesAnAlarmPagesHistoryAndResumesAfterAKill() throws Exception {
    ProcessBuilder script =
        NodeOpcUa.script(folder, List.of(), "hmi.js", PASSWORD, "opc.tcp://127.0.0.1:" + port);
    new UserStore(folder.resolve("data"), 1_000).add("ss", Role.SUPERVISOR, PASSWORD);

    try (DaemonProcess first =
        run(
            "scenario: 'rest=60,coupled=120,uncoupled', skip: 280s",
            "protocol: baseline=60,task")) {
      first.awaitLine("ready");
      client = script.redirectOutput(folder.resolve("client.txt").toFile()).start();
      awaitRequest("the alarm");
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> first.errors().contains("TeamworkDegraded raised"));
      answer();
      awaitRequest("trust");
      List<String> rejected =
          cert("list").lines().filter(line -> line.startsWith("rejected")).toList();
      assertThat(rejected).hasSize(1);
      assertThat(cert("trust", rejected.get(0).split("\t", -1)[1])).startsWith("Trusted ");
      answer();
      awaitRequest("a restart");
      assertThat(first.errors()).doesNotContain(PASSWORD);
    }
    try (DaemonProcess second = run("scenario: 'coupled=1,uncoupled', skip: 32s", "")) {
      second.awaitLine("ready");
      answer();
      assertThat(client.waitFor(3, TimeUnit.MINUTES)).as(output()).isTrue();
      assertThat(client.exitValue()).as(output()).isZero();
      assertThat(output()).contains("ok acknowledges what it saw before the restart");
      assertThat(second.errors())
          .contains("acknowledge done for ss")
          .doesNotContain("ERROR", "Exception");
    }
  }

  private DaemonProcess run(String simulation, String protocol) throws IOException {
    Files.writeString(
        folder.resolve("crewsync.yaml"), CONFIG.formatted(port, simulation, protocol));
    return new DaemonProcess(folder, "run", "crewsync.yaml");
  }

  private void awaitRequest(String what) throws IOException {
    await()
        .atMost(Duration.ofMinutes(3))
        .until(() -> !client.isAlive() || output().contains("waiting for " + what));
    assertThat(output()).contains("waiting for " + what);
  }

  private void answer() throws IOException {
    client.getOutputStream().write('\n');
    client.getOutputStream().flush();
  }

  private String output() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("client.txt")), UTF_8);
  }

  private String cert(String... arguments) {
    return CertCommandTest.cert(folder.resolve("crewsync.yaml"), arguments);
  }
}

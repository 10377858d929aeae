package org.crewsync.daemon.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.daemon.Main;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Jvm;
import org.crewsync.testkit.NodeOpcUa;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual's set-up for the plant's network, with its YAML and commands taken from its pages. The
 * daemon and the HMI each have a network namespace, joined by a cable and to nothing else.
 */
class PlantNetworkTest {
  private static final String NAME = "crewsync.plant.example";
  private static final String ADDRESS = "192.0.2.1";
  private static final String PASSWORD = "correct horse";
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void anHmiAndABrowserOnAnotherHostGetInByNameAndByAddress() throws Exception {
    Stream.of("unshare", "nsenter", "ip", "curl", "script").forEach(Prerequisites::program);
    Prerequisites.require(
        start(List.of(), "unshare -rnm true").waitFor() == 0,
        "needs leave to make a network namespace");
    List<String> plant = enter(host(List.of(), "unshare -rnm"));
    long hmiHost = host(plant, "unshare -nm");
    List<String> hmi = enter(hmiHost);
    Files.writeString(folder.resolve("hosts"), ADDRESS + " " + NAME + "\n127.0.0.1 localhost\n");
    run(
        plant,
        "ip link add cable type veth peer name cable netns %d && ip address add %s/24 dev cable"
            .formatted(hmiHost, ADDRESS));
    run(hmi, "ip address add 192.0.2.2/24 dev cable && mount --bind hosts /etc/hosts");
    for (List<String> host : List.of(plant, hmi)) {
      run(host, "ip link set lo up && ip link set cable up");
    }
    ProcessBuilder script =
        NodeOpcUa.script(
            folder,
            hmi,
            "plant-network.js",
            PASSWORD,
            "opc.tcp://" + NAME + ":4840",
            "opc.tcp://" + ADDRESS + ":4840");
    Files.writeString(
        folder.resolve("plant.yaml"),
        "data-dir: data\nanalysis: {metrics: [isc]}\ncrews: [{id: unit1, simulate: {members: 2}}]\n"
            + block("hmi.md", "Connect on the plant's network", "yaml")
            + block("administrator.md", "Open it to the network", "yaml"));
    List<String> commands =
        block("hmi.md", "Connect on the plant's network", "sh")
            .lines()
            .filter(line -> line.startsWith("crewsync"))
            .toList();

    try (DaemonProcess daemon = new DaemonProcess(folder, plant, 512, "run", "plant.yaml")) {
      assertThat(daemon.awaitLine("ready"))
          .contains("opc.tcp://" + NAME + ":4840", "https://" + NAME + ":8080");
      Path said = folder.resolve("hmi.txt");
      Process client = script.redirectOutput(said.toFile()).start();
      started.add(client);
      assertThat(type(plant, commands.get(0), PASSWORD + "\n" + PASSWORD + "\n"))
          .contains("Added hmi");
      await()
          .atMost(PATIENCE)
          .until(() -> !client.isAlive() || Files.readString(said).contains("waiting for trust"));
      Matcher rejected =
          Pattern.compile("rejected\t(\\p{XDigit}{8})").matcher(type(plant, commands.get(1), ""));
      assertThat(rejected.find()).as(Files.readString(said)).isTrue();
      assertThat(type(plant, commands.get(2).replaceFirst("\\p{XDigit}{8}", rejected.group(1)), ""))
          .contains("Trusted");
      client.getOutputStream().write('\n');
      client.getOutputStream().close();
      assertThat(client.waitFor()).as(Files.readString(said)).isZero();

      for (String host : List.of(NAME, ADDRESS)) {
        String curl =
            "curl -sS --noproxy '*' --cacert data/web-certificate.pem -w ' %{http_code}' https://"
                + host
                + ":8080/";
        assertThat(run(hmi, curl)).containsIgnoringCase("<html").endsWith(" 200");
        assertThat(run(hmi, curl + "api/v1/crews")).endsWith(" 401");
        assertThat(run(hmi, curl + "api/v1/crews -u 'hmi:" + PASSWORD + "'"))
            .contains("unit1")
            .endsWith(" 200");
      }
      assertThat(daemon.errors())
          .contains("mark done for hmi", "from 192.0.2.2")
          .doesNotContain("ERROR");
    }
  }

  /** The first block of code in a language, after a heading of the manual. */
  private static String block(String page, String heading, String language) throws IOException {
    String text = Files.readString(Prerequisites.checkout().resolve("docs").resolve(page));
    Matcher block =
        Pattern.compile("(?s)## " + heading + "\n.*?```" + language + "\n(.*?)```").matcher(text);
    assertThat(block.find()).as("%s in %s", heading, page).isTrue();
    return block.group(1);
  }

  /** Returns the id of a process that keeps new namespaces alive until the test ends. */
  private long host(List<String> within, String unshare) throws IOException {
    Process holder = start(within, "exec " + unshare + " sh -c 'echo && exec cat'");
    assertThat(holder.getInputStream().read()).isEqualTo('\n');
    return holder.pid();
  }

  private List<String> enter(long host) {
    return List.of(
        "nsenter", "-t", "" + host, "-U", "-n", "-m", "--preserve-credentials", "--wdns=" + folder);
  }

  /** Runs a line of the manual at a terminal, which is what asks for a password. */
  private String type(List<String> host, String line, String keys) throws Exception {
    Files.writeString(folder.resolve("keys"), keys);
    Files.writeString(
        folder.resolve("line.sh"),
        "crewsync() { '%s' \"$@\"; }%n%s%n"
            .formatted(String.join("' '", Jvm.shortLived(Main.class.getName())), line));
    return run(host, "script -qec 'sh line.sh' /dev/null < keys");
  }

  private String run(List<String> host, String line) throws Exception {
    Process process = start(host, line);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s: %s", line, output).isZero();
    return output;
  }

  private Process start(List<String> host, String line) throws IOException {
    List<String> command = Stream.concat(host.stream(), Stream.of("sh", "-c", line)).toList();
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    started.add(process);
    return process;
  }
}

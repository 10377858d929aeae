package org.crewsync.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The usual ports and multicast, inside a network namespace that has nothing but loopback. */
class NamespaceTest {
  private static final String ENTER =
      "ip link set lo up multicast on && ip route add 224.0.0.0/4 dev lo && exec \"$@\"";

  @Test
  void outletsAreFoundByTheSweepTheSharedPortAndMulticast(@TempDir Path folder) throws Exception {
    Prerequisites.program("unshare");
    Prerequisites.program("ip");
    Path log = folder.resolve("log");
    Prerequisites.require(inNamespace(log, "true") == 0, "needs leave to make a network namespace");

    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    int status =
        inNamespace(
            log,
            java,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Inside.class.getName());

    assertThat(Files.readAllLines(log))
        .contains(
            "sweep [a:16572, b:16573]",
            "shared port [a:16572, b:16573]",
            "multicast to loopback outlets []",
            "multicast [c:16574]",
            "lan [a:16572, b:16573, c:16574]");
    assertThat(status).isZero();
  }

  private static int inNamespace(Path log, String... command) throws Exception {
    List<String> line = new ArrayList<>(List.of("unshare", "-rn", "sh", "-c", ENTER, "sh"));
    line.addAll(List.of(command));
    return new ProcessBuilder(line)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start()
        .waitFor();
  }

  static final class Inside {
    private Inside() {}

    public static void main(String[] arguments) throws IOException {
      if (!NetworkInterface.networkInterfaces().allMatch(card -> card.getName().equals("lo"))) {
        throw new IllegalStateException("Not isolated");
      }
      Outlet.open(StreamHeader.markers("a", ""), ListenAddress.loopback());
      Outlet.open(StreamHeader.markers("b", ""), ListenAddress.loopback());
      Peer group = new Peer("224.0.0.183", 16_571);
      search("sweep", Discovery.Scope.LOCAL);
      search("shared port", Discovery.Scope.PEERS, new Peer("127.0.0.1", 16_571));
      search("multicast to loopback outlets", Discovery.Scope.PEERS, group);
      Outlet.open(
          StreamHeader.markers("c", ""),
          new ListenAddress(Wire.address(0, 0, 0, 0), OptionalInt.empty()));
      search("multicast", Discovery.Scope.PEERS, group);
      search("lan", Discovery.Scope.LAN);
    }

    private static void search(String title, Discovery.Scope scope, Peer... peers)
        throws IOException {
      Discovery.Result result =
          new Discovery(scope, List.of(peers), "default").search(Duration.ofMillis(1500));
      Stream<String> found =
          result.streams().stream().map(s -> s.header().name() + ":" + s.data().getPort());
      System.out.println(title + " " + found.sorted().toList());
    }
  }
}

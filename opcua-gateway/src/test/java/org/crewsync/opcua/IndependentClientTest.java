package org.crewsync.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.crewsync.opcua.export.AddressSpaceExport;
import org.crewsync.opcua.security.TrustList;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.SelfSignedCertificate;
import org.crewsync.supervision.access.UserStore;
import org.crewsync.testkit.NodeOpcUa;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * node-opcua against the gateway. The assertions are in {@code scenarios.js}. One client and one
 * crew serve all the scenarios, so the later ones build on what the earlier ones did.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class IndependentClientTest {
  private static final Map<String, ?> SETTINGS =
      Map.of("hostname", "localhost", "host-names", List.of("hmi-net.example"));

  @TempDir static Path folder;
  private static Path dataDir;
  private static Rig rig;
  private static Process node;
  private static BufferedReader output;

  @BeforeAll
  static void start() throws Exception {
    node = NodeOpcUa.script(folder, List.of(), "scenarios.js", Hmi.PASSWORD).start();
    output = node.inputReader(UTF_8);
    dataDir = folder.resolve("data");
    rig = new Rig(dataDir, SETTINGS);
    rig.users.add("ss", Role.SUPERVISOR, Hmi.PASSWORD);
  }

  @AfterAll
  static void stop() {
    if (node != null) {
      node.destroyForcibly();
    }
    if (rig != null) {
      rig.close();
    }
  }

  @Test
  @Order(1)
  void everyPolicyAndModeTakesAPasswordAndAUsersCertificate() throws Exception {
    Hmi.Credentials user = Hmi.Credentials.selfSigned(Instant.now().plus(Duration.ofDays(30)));
    Files.write(folder.resolve("user.der"), user.certificate().getEncoded());
    Files.writeString(
        folder.resolve("user.key"),
        SelfSignedCertificate.pem("PRIVATE KEY", user.keys().getPrivate().getEncoded()));
    new TrustList(dataDir).trustAsUser(user.certificate(), "ss");
    run("security");
    assertThat(rig.audit())
        .filteredOn(line -> line.startsWith("ss log-in done certificate"))
        .hasSize(6);
  }

  @Test
  @Order(2)
  void aClientGetsEndpointsAndACertificateForWhatItDialled() throws Exception {
    run("hostNames");
  }

  @Test
  @Order(3)
  void theServerSaysWhatItCanDo() throws Exception {
    run("capabilities");
  }

  @Test
  @Order(4)
  void everyListedTagIsRegisteredInOneRequest() throws Exception {
    try (Writer out = Files.newBufferedWriter(folder.resolve("tags.csv"))) {
      new AddressSpaceExport(List.of(rig.view().setup())).writeTagList(out);
    }
    run("registersEveryListedTag");
  }

  @Test
  @Order(5)
  void codesAndAliasesAgreeWithWhatTheyStandFor() throws Exception {
    run("codesAndAliases");
  }

  @Test
  @Order(6)
  void aSlowSubscriberIsSampledAndDoesNotOverflow() throws Exception {
    run("samplingInterval");
  }

  @Test
  @Order(7)
  void eventsSayWhatHappenedAndANullCommentErasesNothing() throws Exception {
    run("commentsAndMessages");
  }

  @Test
  @Order(8)
  void storedEventsAreThoseThatWereSentInPagesBothWays() throws Exception {
    run("eventHistory");
  }

  @Test
  @Order(9)
  void aLoggedInEncryptedClientLosesNoAlarmOverFiftyCuts() throws Exception {
    run("fiftyCuts");
  }

  @Test
  @Order(10)
  void aStallBearsTheTimeWhenItWasNoticed() throws Exception {
    run("aStallIsStampedWhenItIsNoticed");
  }

  @Test
  @Order(11)
  void everyKindOfHistoryShowsWhereTheDaemonWasDown() throws Exception {
    rig.close();
    rig = new Rig(dataDir, SETTINGS);
    run("historyAcrossAnOutage");
  }

  @Test
  @Order(12)
  void shiftsAreStartedChangedAndEndedWithANote() throws Exception {
    run("shifts");
  }

  @Test
  @Order(13)
  void aClientGoesOnPublishingInItsSessionThoughItsPasswordTakesLongToCheck() throws Exception {
    new UserStore(dataDir).add("slow", Role.VIEWER, Hmi.PASSWORD);
    run("aCutOfThreeSeconds");
  }

  private static void run(String scenario) throws IOException {
    send(scenario + " " + rig.gateway.endpointUrl().replace("localhost", "127.0.0.1"));
    StringBuilder said = new StringBuilder();
    for (String line = output.readLine(); !"done".equals(line); line = output.readLine()) {
      assertThat(line).as("%s", said).isNotNull().isNotEqualTo("failed");
      if (line.startsWith("ask ")) {
        send(answer(line.split(" ", -1)));
      } else {
        said.append(line).append('\n');
      }
    }
  }

  private static String answer(String[] request) {
    switch (request[1]) {
      case "play" -> rig.play(Integer.parseInt(request[2]));
      case "flip" -> {
        return flipSignalLost();
      }
      case "stall" -> {
        Instant before = rig.view().time();
        rig.stall();
        return "" + before.toEpochMilli();
      }
      case "trust" -> {
        TrustList list = new TrustList(dataDir);
        list.list().stream()
            .filter(entry -> entry.status() == TrustList.Status.REJECTED)
            .forEach(
                entry ->
                    assertThat(list.trust(list.find(entry.thumbprint())).status())
                        .isEqualTo(TrustList.Status.TRUSTED));
      }
      default -> throw new IllegalArgumentException(request[1]);
    }
    return "";
  }

  /** Raises or clears the alarm, and returns its new EventId. */
  private static String flipSignalLost() {
    boolean raising = rig.silent.add("ro");
    if (!raising) {
      rig.silent.clear();
    }
    while (!signalLost("Active").equals(raising)) {
      rig.play(4);
    }
    return HexFormat.of().formatHex(((ByteString) signalLost("EventId")).bytesOrEmpty());
  }

  private static Object signalLost(String field) {
    NodeId id = Hmi.id("unit1/ro/alarms/SignalLost/" + field);
    return ((UaVariableNode)
            rig.gateway.server().getAddressSpaceManager().getManagedNode(id).orElseThrow())
        .getValue()
        .value()
        .value();
  }

  private static void send(String line) throws IOException {
    node.getOutputStream().write((line + "\n").getBytes(UTF_8));
    node.getOutputStream().flush();
  }
}

package org.crewsync.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.brainflow.BrainFlowSettings;
import org.crewsync.acquisition.brainflow.SerialPort;
import org.crewsync.acquisition.lsl.LslSettings;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.daemon.Cli;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.MemberSettings;
import org.crewsync.lsl.ChannelFormat;
import org.crewsync.lsl.Discovery;
import org.crewsync.lsl.ListenAddress;
import org.crewsync.lsl.LslClock;
import org.crewsync.lsl.Outlet;
import org.crewsync.lsl.StreamHeader;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Only the loopback ports of the test's own outlets are asked. */
class DiscoverCommandTest {
  private static final List<String> MUSE = List.of("TP9", "AF7", "AF8", "TP10");
  private static final List<String> MUSE_AND_AUX =
      List.of("TP9", "AF7", "AF8", "TP10", "Right AUX");
  private static final List<String> CYTON =
      List.of("Ch1", "Ch2", "Ch3", "Ch4", "Ch5", "Ch6", "Ch7", "Ch8");

  @TempDir Path folder;
  private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
  private final List<Outlet> outlets = new ArrayList<>();
  private final List<String> peers = new ArrayList<>();

  @AfterEach
  void stop() {
    sender.shutdownNow();
    outlets.forEach(Outlet::close);
  }

  private static double unix() {
    return System.currentTimeMillis() / 1e3;
  }

  private Outlet serve(String address, StreamHeader header) throws IOException {
    Outlet outlet =
        Outlet.open(header, new ListenAddress(InetAddress.getByName(address), OptionalInt.of(0)));
    outlets.add(outlet);
    peers.add(address + ":" + outlet.port());
    return outlet;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void stream(String address, StreamHeader header, DoubleSupplier clock)
      throws IOException {
    Outlet outlet = serve(address, header);
    sender.scheduleWithFixedDelay(
        () -> {
          double now = clock.getAsDouble();
          for (int i = 0; i < 12; i++) {
            outlet.push(now - (12 - i) / header.rate(), new double[header.channels().size()]);
          }
        },
        0,
        50,
        TimeUnit.MILLISECONDS);
  }

  private static StreamHeader muse(String name, String sourceId) {
    List<StreamHeader.Channel> channels =
        MUSE_AND_AUX.stream()
            .map(label -> new StreamHeader.Channel(label, "microvolts", "EEG"))
            .toList();
    return new StreamHeader(name, "EEG", sourceId, ChannelFormat.FLOAT32, 256, channels, Map.of());
  }

  /** Two people each on muse-lsl, BlueMuse and OpenBCI GUI, as those programs describe streams. */
  private void startPrograms() throws IOException {
    for (String headset : List.of("1A:2B", "5E:6F")) {
      stream("127.0.0.1", muse("Muse", "Muse00:55:DA:B0:" + headset), DiscoverCommandTest::unix);
    }
    serve(
        "127.0.0.1",
        StreamHeader.floats("Muse", "ACC", "Muse00:55:DA:B0:1A:2B", 52, List.of("X", "Y", "Z")));
    stream(
        "127.0.0.2",
        muse("Muse-3C4D (00:55:da:b0:3c:4d) EEG", "BlueMuse"),
        DiscoverCommandTest::unix);
    stream("127.0.0.2", muse("Muse-7A8B (00:55:da:b0:7a:8b) EEG", "LSLBridge"), () -> unix() - 2);
    for (String laptop : List.of("127.0.0.3", "127.0.0.4")) {
      stream(
          laptop,
          StreamHeader.floats("obci_eeg1", "EEG", "openbcigui", 250, Collections.nCopies(8, "")),
          LslClock::seconds);
    }
  }

  private static List<MemberSettings> members(String yaml, List<String> overrides) {
    return ConfigSource.of(yaml, overrides).bind(Configuration.class).crews().get(0).members();
  }

  /** Reads until samples come for each, and gives their channels. */
  private static List<List<String>> channelsOf(List<MemberSettings> members) {
    Map<String, List<String>> channels = new ConcurrentHashMap<>();
    Set<String> flowing = ConcurrentHashMap.newKeySet();
    List<Source> sources = new ArrayList<>();
    try {
      for (MemberSettings member : members) {
        Source source = member.source().open(new SourceSettings.Host(HostClock.system()));
        sources.add(source);
        source.start(
            event -> {
              if (event instanceof SourceEvent.Opened opened) {
                channels.put(member.id(), opened.stream().channels());
              } else if (event instanceof SourceEvent.Samples) {
                flowing.add(member.id());
              }
            });
      }
      await().atMost(Duration.ofSeconds(60)).until(() -> flowing.size() == members.size());
    } finally {
      sources.forEach(Source::close);
    }
    return members.stream().map(member -> channels.get(member.id())).toList();
  }

  @Test
  void theManualsRecipesEachReadTheirOwnStream() throws IOException {
    startPrograms();
    String page = Files.readString(Prerequisites.checkout().resolve("docs/reference/sources.md"));
    String recipes = page.split("### Recipes\\s+```yaml\n", 2)[1].split("```", 2)[0];
    List<String> overrides = new ArrayList<>(List.of("crews.0.members.ss.source.host=127.0.0.4"));
    for (String seat : List.of("ro", "to", "ss")) {
      overrides.add("crews.0.members." + seat + ".source.discovery=peers");
      overrides.add("crews.0.members." + seat + ".source.peers=" + String.join(",", peers));
    }

    List<MemberSettings> members = members("crews:\n  - id: unit\n" + recipes.indent(4), overrides);

    assertThat(channelsOf(members)).containsExactly(MUSE, MUSE, CYTON);
    assertThat(Stream.of(1, 4, 5).map(other -> outlets.get(other).readers())).containsOnly(0);
    assertThat(CYTON).containsAll(members.get(2).aliases().keySet());
  }

  @Test
  void whatItPrintsPassesCheckAndReadsEveryStream() throws IOException {
    startPrograms();
    String awkward = "cues \"1\" \\ #x\n- id: y";
    serve("127.0.0.1", StreamHeader.markers(awkward, ""));

    String printed =
        Cli.run("discover", "--discovery", "peers", "--peers", String.join(",", peers))
            .succeeds()
            .out();

    // This computer may have a real dongle, whose member would come last.
    String yaml = printed.replaceAll("(?s)      - id: seat7.*", "");
    Cli.run("check", Files.writeString(folder.resolve("crew.yaml"), yaml)).succeeds();
    assertThat(printed).containsPattern("# +Muse +ACC +Muse00:55:DA:B0:1A:2B .* 3 +52\\R");
    List<MemberSettings> members = members(yaml, List.of());
    assertThat(channelsOf(members)).containsExactly(MUSE, MUSE, MUSE, MUSE, CYTON, CYTON);
    List<LslSettings> sources =
        members.stream().map(member -> (LslSettings) member.source()).toList();
    assertThat(sources).map(LslSettings::host).endsWith("127.0.0.3", "127.0.0.4");
    assertThat(sources.get(3).timestamps()).isEqualTo(LslSettings.Timestamps.ARRIVAL);
    assertThat(sources.get(0).markers()).containsExactly(awkward);
  }

  private void plugIn(String tty, String vendor, String product) throws IOException {
    Path usb = folder.resolve("sys/devices/usb1/" + tty + "-port");
    Path port = Files.createDirectories(usb.resolve("1.0/" + tty));
    Files.writeString(usb.resolve("idVendor"), vendor + "\n");
    Files.writeString(usb.resolve("idProduct"), product + "\n");
    Files.createSymbolicLink(
        Files.createDirectories(folder.resolve("sys/class/tty/" + tty)).resolve("device"), port);
    Files.createFile(Files.createDirectories(folder.resolve("dev")).resolve(tty));
  }

  @Test
  void donglesBecomeMembersUnderNamesThatLast() throws IOException {
    plugIn("ttyUSB0", "0403", "6015");
    plugIn("ttyACM0", "2458", "0001");
    plugIn("ttyUSB1", "1a86", "7523");
    Files.createFile(folder.resolve("dev/ttyS0"));
    Path lasting =
        Files.createDirectories(folder.resolve("dev/serial/by-id"))
            .resolve("usb-FTDI_DM00-if00-port0");
    Files.createSymbolicLink(lasting, Path.of("../../ttyUSB0"));

    String printed =
        String.join(
            "\n",
            new DiscoveredCrew(
                    new Discovery(Discovery.Scope.LOCAL, List.of(), "default"),
                    new Discovery.Result(List.of(), Set.of()),
                    SerialPort.list(folder),
                    Path.of("brainflow.jar"))
                .lines());

    assertThat(printed)
        .contains("No LSL stream answered", "--discovery lan", "1a86:7523")
        .doesNotContain("ttyS0");
    assertThat(members(printed, List.of()))
        .map(member -> (BrainFlowSettings) member.source())
        .map(source -> source.board() + " " + source.serialPort())
        .containsExactly(
            "GANGLION_BOARD " + folder.resolve("dev/ttyACM0"), "CYTON_BOARD " + lasting);
  }

  @Test
  void badFlagsAreNamed() {
    Cli.run("discover", "--discovery", "peers").refuses("--peers: name at least one");
    Cli.run("discover", "--peers", "a b").refuses("--peers: 'a b' is not HOST");
  }
}

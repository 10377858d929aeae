package org.crewsync.daemon.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.lsl.ListenAddress;
import org.crewsync.lsl.Outlet;
import org.crewsync.lsl.StreamHeader;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process, in a heap that is smaller than what it is given or promised. */
class OversizedInputTest {
  private static final int HEAP_MB = 64;
  private static final int OVERSIZE_MB = HEAP_MB + 16;
  private static final int MB = 1 << 20;

  @TempDir Path folder;

  /** A file of a head, and then more than the heap holds of one piece of text. */
  private String huge(String name, String head, String piece) throws IOException {
    byte[] megabyte = piece.repeat(MB / piece.length()).getBytes(UTF_8);
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(head.getBytes(UTF_8));
      for (int i = 0; i < OVERSIZE_MB; i++) {
        out.write(megabyte);
      }
    }
    return name;
  }

  private String small(String name, byte[] bytes) throws IOException {
    Files.write(folder.resolve(name), bytes);
    return name;
  }

  private String refusal(String... arguments) throws IOException {
    try (DaemonProcess command = new DaemonProcess(folder, List.of(), HEAP_MB, arguments)) {
      assertThat(command.awaitExit()).as(command.errors()).isEqualTo(2);
      assertThat(command.errors()).doesNotContain("Exception", "memory").hasSizeLessThan(5_000);
      return command.errors();
    }
  }

  @Test
  void aConfigurationIsRefusedByItsSizeDepthOrExpansion() throws IOException {
    String doubling =
        IntStream.range(0, 25)
            .mapToObj(i -> "k%1$s: &a%1$s [*a%2$s, *a%2$s, *a%2$s]\n".formatted(i + 1, i))
            .collect(Collectors.joining("", "k0: &a0 [x]\n", ""));

    assertThat(refusal("check", huge("long.yaml", "crews: ", "x"))).contains("larger than 1 MB");
    assertThat(
            refusal("check", small("deep.yaml", ("crews: " + "[".repeat(900_000)).getBytes(UTF_8))))
        .contains("deep.yaml:1", "32 levels");
    assertThat(refusal("check", small("aliases.yaml", doubling.getBytes(UTF_8))))
        .contains("aliases.yaml:");
  }

  @Test
  void recordingsAreRefusedOneByOne() throws IOException {
    byte[] xdf =
        ByteBuffer.allocate(64)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("XDF:".getBytes(UTF_8))
            .put((byte) 4)
            .putInt(Integer.MAX_VALUE)
            .putShort((short) 2)
            .array();
    List<String> files =
        List.of(
            huge("line.csv", "time,Fp1,Fp2\n0,1,", "7"),
            huge("columns.csv", "time", ",Fp1"),
            huge(
                "line.vhdr",
                "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=",
                "x"),
            small("chunk.xdf", xdf),
            small("signals.edf", edf(9_999, 256)),
            small("record.edf", edf(1, 99_999_999)));

    String errors =
        refusal(Stream.concat(Stream.of("inspect"), files.stream()).toArray(String[]::new));

    assertThat(errors).contains(files).contains("not 1 to 2048", "is 99999999");
  }

  @Test
  void recordingsOfManySmallPartsAreRefusedToo() throws IOException {
    try (Writer keys = Files.newBufferedWriter(folder.resolve("keys.vhdr"))) {
      keys.write("Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\n");
      for (int i = 0; i < 10 * OVERSIZE_MB; i++) {
        keys.write(i + "=" + "x".repeat(MB / 10) + "\n");
      }
    }
    String header =
        "<info><channel_count>1</channel_count><nominal_srate>256</nominal_srate>"
            + "<channel_format>float32</channel_format><name>%s</name></info>";
    try (OutputStream headers = xdf("headers.xdf");
        OutputStream offsets = xdf("offsets.xdf")) {
      for (int stream = 0; stream < OVERSIZE_MB; stream++) {
        headers.write(chunk(2, stream, header.formatted("x".repeat(MB)).getBytes(UTF_8)));
      }
      offsets.write(chunk(2, 0, header.formatted("x").getBytes(UTF_8)));
      for (int i = 0; i < 2_000_000; i++) {
        offsets.write(chunk(4, 0, new byte[16]));
      }
    }

    assertThat(refusal("inspect", "keys.vhdr", "headers.xdf", "offsets.xdf"))
        .contains(
            "keys.vhdr: has more than 16000000 characters",
            "headers.xdf: has more than 8 MiB of headers",
            "offsets.xdf: has more than 500000 clock offsets");
  }

  private OutputStream xdf(String name) throws IOException {
    OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)));
    out.write("XDF:".getBytes(UTF_8));
    return out;
  }

  private static byte[] chunk(int tag, int stream, byte[] body) {
    return ByteBuffer.allocate(11 + body.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 4)
        .putInt(6 + body.length)
        .putShort((short) tag)
        .putInt(stream)
        .put(body)
        .array();
  }

  private static byte[] edf(int signals, int samples) {
    return ("%-8s%-80s%-80s01.01.2600.00.00%-8s%-44s%-8s%-8s%-4s"
                .formatted(0, "", "", 256 * (signals + 1), "", 99_999_999, 1, signals)
            + "%-16s%-80s%-8s%-8s%-8s%-8s%-8s%-80s%-8s%-32s"
                .formatted("Fp1", "", "uV", -100, 100, -100, 100, "", samples, ""))
        .getBytes(UTF_8);
  }

  @Test
  void aRunningDaemonRefusesEachAndItsOtherCrewGoesOn() throws Exception {
    int amplifier = Ports.free();
    List<String> labels = IntStream.range(0, 4_000).mapToObj(i -> i + "x".repeat(2_000)).toList();
    ListenAddress anyPort = new ListenAddress(InetAddress.getLoopbackAddress(), OptionalInt.of(0));
    try (Outlet outlet =
        Outlet.open(StreamHeader.floats("wordy", "EEG", "", 256, labels), anyPort)) {
      Files.writeString(
          folder.resolve("plant.yaml"),
          """
          data-dir: data
          opcua: {port: 0}
          web: {port: 0}
          analysis: {metrics: [mi]}
          crews:
            - id: hit
              members:
                - {id: ro, source: {type: amplifier, port: %s}}
                - {id: to, source: {type: lsl, name: wordy, discovery: peers, peers: ['127.0.0.1:%s']}}
            - {id: spared, simulate: {members: 2, skip: 32s, artefacts: false}}
          """
              .formatted(amplifier, outlet.port()));
      try (DaemonProcess daemon =
          new DaemonProcess(folder, List.of(), HEAP_MB + 32, "run", "plant.yaml")) {
        int web = URI.create(daemon.address("http")).getPort();
        int opcUa = URI.create(daemon.address("opc.tcp")).getPort();
        String post =
            "POST /api/v1/session HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n";
        byte[] hello =
            ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("HELF".getBytes(UTF_8))
                .putInt(Integer.MAX_VALUE)
                .array();

        assertThat(answer(web, post + "Content-Length: 2000000000\r\n\r\n" + " ".repeat(20_000)))
            .contains("413");
        assertThat(answer(web, post + "Cookie: " + "x".repeat(20_000))).contains("431");
        assertCutOff(
            web, (post + "Transfer-Encoding: chunked\r\n\r\n7fffffff\r\n").getBytes(UTF_8));
        assertCutOff(opcUa, hello);
        assertCutOff(amplifier, new byte[0]);
        await()
            .atMost(Faces.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(Faces.get(daemon.address("http") + "api/v1/crews/hit").body())
                        .contains("sends no amplifier frames", "description is larger than 4 MiB"));

        try (Faces faces = new Faces(daemon.address("opc.tcp"), daemon.address("http"))) {
          faces.awaitTag("spared/crew/mi/Value", " Good");
          faces.awaitTag("hit/ro/alarms/SignalLost/Active", "true Good");
        }
        assertThat(daemon.stop()).isZero();
        assertThat(daemon.errors()).doesNotContain("OutOfMemory");
      }
    }
  }

  /** The status line, which must come although the request is never finished. */
  private static String answer(int port, String request) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout((int) Faces.PATIENCE.toMillis());
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  /** Sends a head and then noise, until the daemon hangs up. */
  private static void assertCutOff(int port, byte[] head) throws IOException {
    byte[] noise = new byte[MB];
    new Random(1).nextBytes(noise);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      assertThatIOException()
          .isThrownBy(
              () -> {
                socket.getOutputStream().write(head);
                for (int i = 0; i < 2 * OVERSIZE_MB; i++) {
                  socket.getOutputStream().write(noise);
                }
              });
    }
  }
}

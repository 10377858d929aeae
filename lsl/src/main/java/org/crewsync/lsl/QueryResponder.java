package org.crewsync.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Answers the datagrams that reach an outlet: queries for streams, and clock probes. */
final class QueryResponder {
  /** Far above real use. It keeps forged queries from turning the outlet on a third party. */
  private static final int MOST_QUERIES_A_SECOND = 500;

  private static final Pattern RETURN = Pattern.compile("([1-9]\\d{0,4})\\s+(\\S{1,64})");

  private final StreamPredicate query;
  private final String shortInfo;
  private final DoubleSupplier clock;
  private long second;
  private int queries;

  /** A datagram for the sender's address, at a port that the sender chose. */
  record Answer(String text, int port) {}

  QueryResponder(StreamPredicate query, String shortInfo, DoubleSupplier clock) {
    this.query = query;
    this.shortInfo = shortInfo;
    this.clock = clock;
  }

  /** Runs until the socket is closed. */
  void serve(DatagramSocket socket) {
    DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
    while (!socket.isClosed()) {
      try {
        String request = Wire.receive(socket, packet);
        Optional<Answer> answer = answer(request, clock.getAsDouble(), packet.getPort());
        if (answer.isPresent()) {
          InetSocketAddress to = new InetSocketAddress(packet.getAddress(), answer.get().port());
          Wire.send(socket, answer.get().text().getBytes(UTF_8), to);
        }
        if (socket.getLocalPort() == Wire.SHARED_PORT && packet.getAddress().isLoopbackAddress()) {
          passOn(socket, request);
        }
      } catch (IOException e) {
        // Closed, or the asker is out of reach.
      }
    }
  }

  /** A unicast to the shared port reaches only one outlet, which must not hide the others. */
  private void passOn(DatagramSocket socket, String request) throws IOException {
    if (request.startsWith(Wire.SHORT_INFO) && withinRate()) {
      for (int port = Wire.SHARED_PORT + 1; port <= Wire.LAST_PORT; port++) {
        Wire.send(socket, request.getBytes(UTF_8), new InetSocketAddress(Wire.LOOPBACK, port));
      }
    }
  }

  Optional<Answer> answer(String request, double arrived, int senderPort) {
    List<String> lines = request.lines().map(String::strip).toList();
    if (lines.size() >= 2 && lines.get(0).equals(Wire.TIME_DATA)) {
      List<String> words = Wire.words(lines.get(1));
      if (words.size() == 2 && words.stream().noneMatch(word -> Double.isNaN(Wire.number(word)))) {
        String echo =
            String.join(" ", "", words.get(0), words.get(1), Double.toString(arrived), "");
        return Optional.of(
            new Answer(echo.concat(Double.toString(clock.getAsDouble())), senderPort));
      }
    } else if (lines.size() >= 3 && lines.get(0).equals(Wire.SHORT_INFO) && withinRate()) {
      Matcher reply = RETURN.matcher(lines.get(2));
      int port = reply.matches() ? Integer.parseInt(reply.group(1)) : 0;
      if (port > 0 && port <= 65_535 && query.matches(lines.get(1))) {
        return Optional.of(new Answer(reply.group(2) + Wire.EOL + shortInfo, port));
      }
    }
    return Optional.empty();
  }

  private synchronized boolean withinRate() {
    long now = (long) clock.getAsDouble();
    queries = now == second ? queries + 1 : 1;
    second = now;
    return queries <= MOST_QUERIES_A_SECOND;
  }
}

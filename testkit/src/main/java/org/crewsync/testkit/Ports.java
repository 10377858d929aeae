package org.crewsync.testkit;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;

/**
 * Loopback ports for servers that tests start, stop and start again while other tests run. They lie
 * below the range from which the system gives ports to connections. Each is even, and this process
 * claims it against other tests' processes by listening on the odd one above it.
 */
public final class Ports {
  private static final int FIRST = 20_000;
  private static final int END = 32_000;
  private static final List<ServerSocket> CLAIMS = new ArrayList<>();

  private static int next = FIRST;

  private Ports() {}

  /** A TCP port that is free, and that no other test is given while this process lives. */
  public static synchronized int free() {
    while (next < END) {
      int port = next;
      next += 2;
      if (claim(port)) {
        return port;
      }
    }
    throw new IllegalStateException("No port is free from " + FIRST + " to " + END);
  }

  private static boolean claim(int port) {
    try {
      CLAIMS.add(listen(port + 1));
      listen(port).close();
      return true;
    } catch (IOException taken) {
      return false;
    }
  }

  private static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }
}

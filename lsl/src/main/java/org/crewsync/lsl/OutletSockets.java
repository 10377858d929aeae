package org.crewsync.lsl;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.SocketException;
import java.util.Optional;

/** An outlet's TCP and UDP socket, which have one port number so that users need know only one. */
record OutletSockets(ServerSocket data, DatagramSocket service) {

  static OutletSockets bind(ListenAddress listen) throws IOException {
    int wanted = listen.port().orElse(0);
    int attempts = wanted == 0 ? Wire.LAST_PORT - Wire.SHARED_PORT : 1;
    for (int attempt = 1; ; attempt++) {
      ServerSocket data = new ServerSocket();
      try {
        data.bind(
            new InetSocketAddress(
                listen.address(), listen.port().orElse(Wire.SHARED_PORT + attempt)));
        return new OutletSockets(data, new DatagramSocket(data.getLocalPort(), listen.address()));
      } catch (IOException e) {
        data.close();
        if (attempt == attempts) {
          String ports = listen.port().isPresent() ? "port " + wanted : "ports 16572 to 16603";
          throw new BindException(
              "cannot listen on %s, %s: %s"
                  .formatted(listen.address().getHostAddress(), ports, e.getMessage()));
        }
      }
    }
  }

  /** The port that all outlets of a computer share, unless another program keeps it to itself. */
  static Optional<DatagramSocket> bindShared(InetAddress address) {
    try {
      MulticastSocket socket =
          new MulticastSocket(new InetSocketAddress(address, Wire.SHARED_PORT));
      if (address.isAnyLocalAddress()) {
        join(socket);
      }
      return Optional.of(socket);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static void join(MulticastSocket socket) throws SocketException {
    for (NetworkInterface card : Wire.interfaces()) {
      for (InetAddress group : Wire.GROUPS) {
        try {
          socket.joinGroup(new InetSocketAddress(group, 0), card);
        } catch (IOException e) {
          // Not every interface has multicast.
        }
      }
    }
  }
}

package org.crewsync.lsl;

import java.net.InetAddress;
import java.util.OptionalInt;

/**
 * Where an outlet listens. LSL has no log-in: whoever reaches the address can read the stream.
 *
 * @param address only the wildcard address also answers multicast and broadcast queries
 * @param port its TCP and UDP port, which readers must then name. Without one it takes the first
 *     free of LSL's usual ports, where any LSL program finds it. With 0 it takes any free port.
 */
public record ListenAddress(InetAddress address, OptionalInt port) {

  /** For LSL programs on this computer alone. */
  public static ListenAddress loopback() {
    return new ListenAddress(Wire.LOOPBACK, OptionalInt.empty());
  }

  /** For programs on this computer that are told the port. */
  public static ListenAddress loopback(int port) {
    return new ListenAddress(Wire.LOOPBACK, OptionalInt.of(port));
  }
}

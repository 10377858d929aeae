package org.crewsync.lsl;

import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;

/**
 * An outlet that answered a query. Its header has no labels yet: {@link Inlet#header()} has them.
 *
 * @param uid new each time that the outlet is made
 * @param hostname what the sender calls itself
 * @param data where it serves samples, over TCP
 * @param service where it answers clock probes, over UDP
 */
public record FoundStream(
    StreamHeader header,
    String uid,
    String hostname,
    InetSocketAddress data,
    InetSocketAddress service) {

  /** The address that it answered from. */
  public String address() {
    return data.getAddress().getHostAddress();
  }

  /** This computer may answer from any of its addresses, so they count as one. */
  public boolean isAtAddressOf(FoundStream other) {
    return address().equals(other.address()) || (isLocal() && other.isLocal());
  }

  private boolean isLocal() {
    try {
      return NetworkInterface.getByInetAddress(data.getAddress()) != null;
    } catch (SocketException e) {
      return false;
    }
  }
}

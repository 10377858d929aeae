package org.crewsync.console.security;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.crewsync.console.WebSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/** Where the console listens, and the protection that follows from it. */
public record Exposure(
    InetAddress address, boolean encrypted, boolean anonymousReads, List<String> names) {

  public static Exposure of(WebSettings settings) {
    InetAddress address;
    try {
      address = InetAddress.getByName(settings.bind());
    } catch (UnknownHostException e) {
      throw new InputException(
          "web.bind: " + Text.quote(settings.bind()) + " is not an address or a known name", e);
    }
    boolean local = address.isLoopbackAddress();
    return new Exposure(
        address,
        settings.certificate() != null || (!local && !settings.allowUnencrypted()),
        Objects.requireNonNullElse(settings.allowAnonymous(), local),
        Stream.of(
                settings.hostNames().stream(),
                Stream.of(settings.bind()).filter(bind -> !isAddress(bind)),
                local ? Stream.<String>empty() : machineName().stream(),
                Stream.of("localhost"))
            .flatMap(names -> names)
            .map(name -> name.toLowerCase(Locale.ROOT))
            .distinct()
            .toList());
  }

  /** Only a name can be made to point here by someone else's DNS, so any address will do. */
  boolean answersTo(String host) {
    return isAddress(host)
        || names.contains(host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""));
  }

  public String url(int port) {
    String host = address.isAnyLocalAddress() ? names.get(0) : address.getHostAddress();
    return (encrypted ? "https://" : "http://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port
        + "/";
  }

  private static boolean isAddress(String host) {
    return host.contains(":") || host.matches("\\d{1,3}(\\.\\d{1,3}){3}");
  }

  private static Optional<String> machineName() {
    try {
      return Optional.of(InetAddress.getLocalHost().getHostName());
    } catch (UnknownHostException unnamed) {
      return Optional.empty();
    }
  }
}

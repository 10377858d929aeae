package org.crewsync.daemon.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crewsync.core.Text;

/**
 * Finds ports that a configuration uses twice. Whatever listens has a {@code bind} and a {@code
 * port}.
 */
final class PortClashes {
  private static final Set<String> EVERY_INTERFACE = Set.of("0.0.0.0", "::");

  /** A serial port has no address. */
  private record Use(String key, String address, String port) {
    boolean clashesWith(Use other) {
      return port.equals(other.port)
          && (address.equals(other.address)
              || EVERY_INTERFACE.contains(address)
              || EVERY_INTERFACE.contains(other.address));
    }
  }

  private PortClashes() {}

  /** One warning for each clash among settings that are given by their dotted keys. */
  static List<String> in(Map<String, String> settings) {
    List<Use> uses = new ArrayList<>();
    settings.forEach(
        (key, port) -> {
          String section = key.substring(0, key.lastIndexOf('.') + 1);
          String bind = settings.get(section + "bind");
          boolean enabled = !"false".equals(settings.get(section + "enabled"));
          if (key.endsWith(".serial-port")) {
            uses.add(new Use(key, "", port));
          } else if (key.endsWith(".port") && bind != null && enabled && !port.equals("0")) {
            uses.add(new Use(key, bind.equalsIgnoreCase("localhost") ? "127.0.0.1" : bind, port));
          }
        });
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < uses.size(); i++) {
      Use use = uses.get(i);
      uses.subList(0, i).stream()
          .filter(use::clashesWith)
          .findFirst()
          .ifPresent(
              first ->
                  warnings.add(
                      "%s and %s are both %s, and only one of them can have it"
                          .formatted(first.key, use.key, Text.oneLine(use.port))));
    }
    return warnings;
  }
}

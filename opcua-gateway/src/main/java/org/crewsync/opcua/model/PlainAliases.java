package org.crewsync.opcua.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Second names for pairs and directions, since some HMIs allow no {@code +} or {@code >} in a tag's
 * name. Ids have no capitals, so an alias is never a seat's name or another pair's.
 */
public final class PlainAliases {
  private PlainAliases() {}

  /** The alias of a name or a path, if it needs one. */
  public static Optional<String> of(String path) {
    String plain =
        path.replaceFirst("^([^/]*/)?([a-z0-9_-]+)\\+", "$1$2_AND_")
            .replaceFirst("^([^/]*/)?([a-z0-9_-]+)>", "$1$2_TO_");
    return plain.equals(path) ? Optional.empty() : Optional.of(plain);
  }

  /** The name, and then its alias if it has one. */
  static List<String> with(String path) {
    return Stream.concat(Stream.of(path), of(path).stream()).toList();
  }
}

package org.crewsync.analysis.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.crewsync.core.InputException;

/** The files that a recording may be read from, so that a change in any of them is noticed. */
final class RecordingParts {
  /** By the ending of the file that is opened, a pattern for the endings of each further part. */
  private static final Map<String, List<String>> PARTS =
      Map.of(
          "vhdr", List.of("eeg|dat|seg", "vmrk"),
          "ahdr", List.of("eeg|dat|seg", "amrk"),
          "set", List.of("fdt"),
          "easy", List.of("info"));

  private RecordingParts() {}

  /**
   * The file and its parts. Where no part has the file's own name, its header may name any file of
   * that kind in the folder, so all of those count.
   */
  static List<Path> of(Path file) {
    List<Path> found = new ArrayList<>(List.of(file));
    for (String endings : PARTS.getOrDefault(ending(file), List.of())) {
      List<Path> ofThatKind = beside(file, endings);
      List<Path> namesakes =
          ofThatKind.stream().filter(other -> stem(other).equals(stem(file))).toList();
      found.addAll(namesakes.isEmpty() ? ofThatKind : namesakes);
    }
    return found;
  }

  private static List<Path> beside(Path file, String endings) {
    try (Stream<Path> all = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      return all.filter(other -> ending(other).matches(endings) && Files.isRegularFile(other))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static String stem(Path file) {
    return name(file).replaceFirst("\\.[^.]*$", "");
  }

  private static String ending(Path file) {
    return name(file).replaceFirst("^.*\\.", "").toLowerCase(Locale.ROOT);
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
  }
}

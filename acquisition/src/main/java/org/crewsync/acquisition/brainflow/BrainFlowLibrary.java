package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.crewsync.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where BrainFlow's Java binding is. It is not ours to ship, so the user supplies it.
 *
 * @param jar needed only if a member's source is a BrainFlow board
 */
public record BrainFlowLibrary(@Nullable Path jar) {
  private static final String WHERE =
      "download brainflow-jar-with-dependencies.jar from"
          + " https://github.com/brainflow-dev/brainflow/releases and set brainflow.jar to its path";

  /**
   * Checks that the jar is there and is BrainFlow's, without loading native code.
   *
   * @throws InputException if not, saying where to get it
   */
  public void check() {
    boards();
  }

  Path file() {
    if (jar == null) {
      throw new InputException("BrainFlow is not part of crewsync: " + WHERE);
    }
    if (!Files.isRegularFile(jar)) {
      throw new InputException(jar + ": no such file; " + WHERE);
    }
    return jar.toAbsolutePath();
  }

  /** The id of each board that this version of BrainFlow knows, by name. */
  Map<String, Integer> boards() {
    try (URLClassLoader loader = BoardShimCalls.loader(file())) {
      Class<?> ids = loader.loadClass("brainflow.BoardIds");
      Map<String, Integer> boards = new TreeMap<>();
      for (Object board : ids.getEnumConstants()) {
        boards.put(((Enum<?>) board).name(), (Integer) ids.getMethod("get_code").invoke(board));
      }
      boards.remove("NO_BOARD");
      // These two are absent from the jar without dependencies, and from very old versions.
      loader.loadClass("com.sun.jna.Native");
      loader.loadClass("brainflow.BrainFlowPresets");
      return boards;
    } catch (IOException | ReflectiveOperationException | LinkageError e) {
      throw new InputException(
          jar + ": this is not BrainFlow 5 with its dependencies; " + WHERE, e);
    }
  }
}

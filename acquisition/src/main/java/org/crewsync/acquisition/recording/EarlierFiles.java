package org.crewsync.acquisition.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.InputException;

/**
 * One member's files from earlier runs with the same start, as replaying a recording again makes.
 * They are never changed: the same signal is not stored twice, and other signal goes beside them.
 */
final class EarlierFiles {
  private final RunFolder run;
  private final List<StoredFile> files = new ArrayList<>();
  private final Map<StoredFile, RawReader> readers = new HashMap<>();

  EarlierFiles(RunFolder run, String member) {
    this.run = run;
    for (Path path : RawRecordings.ofRun(run, member)) {
      try {
        StoredFile.read(path).ifPresent(files::add);
      } catch (IOException | InputException unreadable) {
        // What cannot be read is not known to be stored, so it is stored again.
      }
    }
  }

  /** Whether one of them has just these samples at this step. */
  boolean hold(long step, List<String> labels, double[][] microvolts) {
    return files.stream()
        .anyMatch(file -> file.covers(step) && holds(file, step, labels, microvolts));
  }

  /** Whether one of them in this folder has samples at this step. */
  boolean cover(Path folder, long step) {
    return files.stream().anyMatch(file -> file.covers(step) && file.path().startsWith(folder));
  }

  /** The first of the run's folders in which a file can begin. */
  Path freeFolder(RunTag tag) {
    for (int number = 1; ; number++) {
      Path folder = run.folder(number);
      if (!cover(folder, tag.firstStep()) && !Files.exists(RunFolder.file(folder, tag))) {
        return folder;
      }
    }
  }

  private boolean holds(StoredFile file, long step, List<String> labels, double[][] microvolts) {
    try {
      RawReader reader = readers.get(file);
      if (reader == null) {
        reader = new RawReader(file);
        readers.put(file, reader);
      }
      return reader.holds(step, labels, microvolts);
    } catch (IOException unreadable) {
      return false;
    }
  }
}

package org.crewsync.daemon.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;

/** Spoils stored data in place, as a failing disk does. */
final class Damage {
  private Damage() {}

  static void journal(Path dataDir) throws IOException {
    for (String name : List.of("journal.db-wal", "journal.db")) {
      Path file = dataDir.resolve(name);
      if (Files.exists(file)) {
        byte[] noise = new byte[(int) Files.size(file)];
        new Random(1).nextBytes(noise);
        Files.write(file, noise, StandardOpenOption.WRITE);
      }
    }
  }
}

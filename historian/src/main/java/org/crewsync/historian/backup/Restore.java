package org.crewsync.historian.backup;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.historian.journal.DataDirectory;

/**
 * Puts a backup in the place of what a stopped daemon has stored, and deletes nothing. It works
 * inside the data directory, whose parent may be another disk or closed to the daemon's account.
 */
public final class Restore {
  public static final String AUDIT_NAME = "restore";
  // These go aside even if the backup has none, or a user or key made since would outlive it.
  private static final Pattern OURS =
      Pattern.compile("journal\\.db(-wal|-shm)?|users|pki|web-certificate\\.pem");

  private record Move(Path from, Path to) {}

  private final Path backup;
  private final Manifest manifest;
  private final Instant now;
  private final List<Path> stagingFolders = new ArrayList<>();
  private final List<Path> replaced = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();

  private Restore(Path backup, Instant now) throws IOException {
    this.backup = backup;
    this.now = now;
    manifest = Manifest.read(backup);
  }

  /**
   * Copies and checks every file first, and only then moves them into place.
   *
   * @return the folders that hold what was there before
   * @throws InputException if a daemon is running or a file fails; all is then as it was
   */
  @SuppressWarnings("try") // The directory is held only to keep a daemon out.
  public static List<Path> from(Path backup, Path dataDir, Path rawFolder, Instant now) {
    try (DataDirectory held =
        DataDirectory.claim(dataDir)
            .orElseThrow(
                () ->
                    new InputException(
                        dataDir + " is in use: stop the daemon, and restore again"))) {
      Restore restore = new Restore(Backup.real(backup), now);
      try {
        Path data = Backup.real(dataDir);
        Path raw = Backup.real(rawFolder);
        restore.stage(
            "data/", data, entry -> OURS.matcher(entry.getFileName().toString()).matches());
        restore.stage("raw/", raw, entry -> !raw.equals(data) && holdsRecordings(entry));
        restore.moveAll();
      } finally {
        restore.tidy();
      }
      return restore.replaced.stream().filter(Files::exists).toList();
    } catch (IOException e) {
      throw PrivateFiles.explain(dataDir, e);
    }
  }

  /** A crew's folder, as against whatever else shares the recording folder. */
  private static boolean holdsRecordings(Path entry) {
    try (Stream<Path> files = Files.walk(entry, 2)) {
      return files.anyMatch(
          file ->
              file.getNameCount() == entry.getNameCount() + 2 && file.toString().endsWith(".bdf"));
    } catch (IOException | UncheckedIOException notOurs) {
      return false;
    }
  }

  private void stage(String part, Path folder, Predicate<Path> ours) throws IOException {
    List<String> paths =
        manifest.checksums().keySet().stream().filter(path -> path.startsWith(part)).toList();
    if (paths.isEmpty() && Files.notExists(folder)) {
      return;
    }
    PrivateFiles.createFolders(folder);
    List<Path> present = PrivateFiles.entries(folder);
    Path staging = DataDirectory.newFolder(folder, DataDirectory.Aside.RESTORING, now);
    stagingFolders.add(staging);
    for (String path : paths) {
      Path copy = staging.resolve(path.substring(part.length()));
      PrivateFiles.copy(backup.resolve(path), copy);
      manifest.check(path, copy, backup);
    }
    Path aside = DataDirectory.newFolder(folder, DataDirectory.Aside.REPLACED, now);
    replaced.add(aside);
    for (Path entry : present) {
      if (!DataDirectory.isSetAside(entry)
          && (Files.exists(staging.resolve(entry.getFileName())) || ours.test(entry))) {
        moves.add(new Move(entry, aside.resolve(entry.getFileName())));
      }
    }
    PrivateFiles.entries(staging)
        .forEach(entry -> moves.add(new Move(entry, folder.resolve(entry.getFileName()))));
  }

  private void moveAll() throws IOException {
    int done = 0;
    try {
      for (; done < moves.size(); done++) {
        Files.move(moves.get(done).from(), moves.get(done).to(), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      while (--done >= 0) {
        Files.move(moves.get(done).to(), moves.get(done).from(), StandardCopyOption.ATOMIC_MOVE);
      }
      throw e;
    }
  }

  private void tidy() throws IOException {
    for (Path staging : stagingFolders) {
      PrivateFiles.deleteAll(staging);
    }
    for (Path aside : replaced) {
      if (PrivateFiles.entries(aside).isEmpty()) {
        Files.delete(aside);
      }
    }
  }
}

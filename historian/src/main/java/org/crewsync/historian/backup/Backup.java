package org.crewsync.historian.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.crewsync.core.InputException;
import org.crewsync.historian.Query;
import org.crewsync.historian.journal.DataDirectory;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.JournalSchema;
import org.crewsync.historian.journal.Sql;

/**
 * Copies what a daemon stores into a new folder, whether or not it is running: {@code data}, {@code
 * raw} and {@code config}, with a {@link Manifest}. The folder gets its name only once it is
 * verified.
 */
public final class Backup {
  public static final String AUDIT_NAME = "backup";
  static final String JOURNAL = "data/journal.db";

  /**
   * What a backup holds.
   *
   * @param leftOut what was in the data directory and is not in the backup
   */
  public record Contents(
      Instant made, int files, long bytes, long updates, long events, List<Path> leftOut) {}

  private final Path dataDir;
  private final Path rawFolder;
  private final SortedMap<String, String> checksums = new TreeMap<>();
  private final List<Path> leftOut = new ArrayList<>();

  private Backup(Path dataDir, Path rawFolder) {
    this.dataDir = dataDir;
    this.rawFolder = rawFolder;
  }

  /**
   * Makes one. The journal is copied as of one moment, and a growing raw file as far as it has got.
   *
   * @throws InputException if it cannot be made whole; nothing of it is left then
   */
  public static Contents make(
      Path dataDir, Path rawFolder, Path configFile, Path target, Instant now) {
    try {
      if (!Files.isDirectory(dataDir)) {
        throw new InputException(
            dataDir + " does not exist: nothing has been stored with this data-dir");
      }
      Path place = real(target);
      for (Path source : List.of(dataDir, rawFolder)) {
        if (place.startsWith(real(source))) {
          throw new InputException(target + " is inside " + source + ": put a backup elsewhere");
        }
      }
      if (Files.exists(place)
          && !(Files.isDirectory(place) && PrivateFiles.entries(place).isEmpty())) {
        throw new InputException(target + " exists already: name a new folder");
      }
      Path parent = Files.createDirectories(requireNonNull(place.getParent()));
      Path partial = Files.createTempDirectory(parent, place.getFileName() + ".partial-");
      try {
        Backup backup = new Backup(real(dataDir), real(rawFolder));
        backup.fill(partial, configFile, now);
        Contents contents = backup.verifyFresh(partial);
        Files.deleteIfExists(place);
        Files.move(partial, place, StandardCopyOption.ATOMIC_MOVE);
        return contents;
      } finally {
        PrivateFiles.deleteAll(partial);
      }
    } catch (IOException e) {
      throw PrivateFiles.explain(target, e);
    }
  }

  /**
   * Reads every file against its checksum, and every row of the journal.
   *
   * @throws InputException at the first thing that is missing, damaged or of a newer version
   */
  public static Contents verify(Path backup) {
    try {
      return verify(backup, List.of());
    } catch (IOException e) {
      throw PrivateFiles.explain(backup, e);
    }
  }

  private static Contents verify(Path backup, List<Path> leftOut) throws IOException {
    Manifest manifest = Manifest.read(backup);
    long bytes = 0;
    for (String path : manifest.checksums().keySet()) {
      manifest.check(path, backup.resolve(path), backup);
      bytes += Files.size(backup.resolve(path));
    }
    long[] rows = new long[2];
    if (manifest.checksums().containsKey(JOURNAL)) {
      JournalHistory journal = JournalHistory.ofExisting(backup.resolve("data"));
      if (!journal
          .read(sql -> sql.list(row -> row.getString(1), "PRAGMA integrity_check(1)"))
          .equals(List.of("ok"))) {
        throw new InputException(backup.resolve(JOURNAL) + " cannot be read: the file is damaged");
      }
      journal.updates(Query.ALL, update -> rows[0]++);
      journal.events(Query.ALL, event -> rows[1]++);
      journal.runs(Query.ALL);
    }
    return new Contents(
        manifest.made(), manifest.checksums().size(), bytes, rows[0], rows[1], leftOut);
  }

  /** Names the original, since a copy that fails is removed. */
  private Contents verifyFresh(Path backup) throws IOException {
    try {
      return verify(backup, leftOut);
    } catch (InputException e) {
      String words =
          String.valueOf(e.getMessage())
              .replace(backup.resolve("data").toString(), "the copy of " + dataDir);
      throw new InputException("no backup was made, since " + words, e);
    }
  }

  /** With no links in it, also if its last parts do not exist yet. */
  static Path real(Path path) throws IOException {
    Path absolute = path.toAbsolutePath().normalize();
    Path parent = absolute.getParent();
    return Files.exists(absolute) || parent == null
        ? absolute.toRealPath()
        : real(parent).resolve(absolute.getFileName());
  }

  private void fill(Path backup, Path configFile, Instant now) throws IOException {
    copyJournal(backup.resolve(JOURNAL));
    for (Path entry : PrivateFiles.entries(dataDir)) {
      if (DataDirectory.isSetAside(entry)) {
        leftOut.add(entry);
      } else if (!entry.getFileName().toString().matches("journal\\.db(-wal|-shm)?|.*\\.lock")) {
        copy(entry, "data/" + entry.getFileName(), backup);
      }
    }
    if (Files.isDirectory(rawFolder) && !rawFolder.equals(dataDir)) {
      copyEntries(rawFolder, "raw", backup);
    }
    copy(configFile.toRealPath(), "config/" + configFile.getFileName(), backup);
    new Manifest(now, checksums).write(backup);
  }

  /** SQLite's own backup starts over at each write, and a plain copy may be of no one moment. */
  private void copyJournal(Path copy) throws IOException {
    Path file = DataDirectory.journal(dataDir);
    if (Files.notExists(file)) {
      return;
    }
    try (Sql sql = new Sql(file, true)) {
      if (!JournalSchema.check(sql, file)) {
        return;
      }
      PrivateFiles.createFolders(requireNonNull(copy.getParent()));
      sql.change("VACUUM INTO ?", DataDirectory.createPrivate(copy).toString());
    } catch (SQLException e) {
      throw new InputException(file + " cannot be copied: " + Sql.explain(e), e);
    }
    try (FileChannel written =
        FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      written.force(true);
      checksums.put(
          JOURNAL,
          PrivateFiles.transfer(Channels.newInputStream(written), OutputStream.nullOutputStream()));
    }
  }

  private void copy(Path from, String path, Path backup) throws IOException {
    try {
      // A mounted disk has lost+found, which only root may read.
      if (real(from).equals(rawFolder) || from.endsWith("lost+found")) {
        return;
      }
      BasicFileAttributes kind =
          Files.readAttributes(from, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (Manifest.canList(path) && kind.isDirectory()) {
        copyEntries(from, path, backup);
      } else if (Manifest.canList(path) && kind.isRegularFile()) {
        checksums.put(path, PrivateFiles.copy(from, backup.resolve(path)));
      } else {
        leftOut.add(from);
      }
    } catch (NoSuchFileException e) {
      // A purge or the daemon may remove a file after it was listed.
      if (Files.exists(from, LinkOption.NOFOLLOW_LINKS)) {
        throw e;
      }
    }
  }

  private void copyEntries(Path folder, String path, Path backup) throws IOException {
    for (Path entry : PrivateFiles.entries(folder)) {
      if (DataDirectory.isSetAside(entry)) {
        leftOut.add(entry);
      } else {
        copy(entry, path + "/" + entry.getFileName(), backup);
      }
    }
  }
}

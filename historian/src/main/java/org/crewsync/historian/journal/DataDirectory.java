package org.crewsync.historian.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.OwnerOnly;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sole right to run a historian in a data directory. It ends with the process at the latest.
 */
public final class DataDirectory implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DataDirectory.class);
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");
  // Closing any channel to a file drops the whole process's POSIX locks on it, so a second
  // claim from this process must be refused before it opens the file.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("-uuuuMMdd-HHmmss-", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Why a folder holds data that is not in use. Its name begins with this. */
  public enum Aside {
    DAMAGED,
    /** By a restore. */
    REPLACED,
    /** Left only by a restore that was cut short. */
    RESTORING;

    String prefix() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Path folder;
  private final FileChannel lock;

  private DataDirectory(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  public static Path journal(Path dataDir) {
    return dataDir.resolve("journal.db");
  }

  public static Path existingJournal(Path dataDir) {
    Path file = journal(dataDir);
    if (Files.notExists(file)) {
      throw new InputException(
          dataDir + " holds no journal: nothing has been stored with this data-dir");
    }
    return file;
  }

  /** Creates the directory if need be. Empty if another historian has it. */
  public static Optional<DataDirectory> claim(Path dataDir) {
    try {
      create(dataDir);
      Path folder = dataDir.toRealPath();
      if (!HELD.add(folder)) {
        return Optional.empty();
      }
      FileChannel channel = null;
      boolean locked = false;
      try {
        channel =
            FileChannel.open(
                createPrivate(folder.resolve("journal.lock")), StandardOpenOption.WRITE);
        locked = channel.tryLock() != null;
        return locked ? Optional.of(new DataDirectory(folder, channel)) : Optional.empty();
      } finally {
        if (!locked) {
          HELD.remove(folder);
          if (channel != null) {
            channel.close();
          }
        }
      }
    } catch (IOException e) {
      throw InputException.of(dataDir, e);
    }
  }

  /** Creates the directory and an empty journal file, unless that exists. */
  public static Path createJournal(Path dataDir) throws SQLException {
    Path file = journal(dataDir);
    try {
      if (Files.notExists(file)) {
        create(dataDir);
      }
      return createPrivate(file);
    } catch (IOException e) {
      throw new SQLException(InputException.of(file, e).getMessage(), e);
    }
  }

  public static Path newFolder(Path dataDir, Aside why, Instant now) throws IOException {
    return adopt(Files.createTempDirectory(dataDir, why.prefix() + STAMP.format(now)));
  }

  public static boolean isSetAside(Path entry) {
    return Arrays.stream(Aside.values())
        .anyMatch(why -> entry.getFileName().toString().matches(why.prefix() + "-\\d.*"));
  }

  /** What root makes goes to the owner of its folder, so that the daemon's account can use it. */
  public static Path adopt(Path path) throws IOException {
    if ("root".equals(System.getProperty("user.name"))) {
      UserPrincipal owner = Files.getOwner(requireNonNull(path.toAbsolutePath().getParent()));
      if (!owner.equals(Files.getOwner(path))) {
        try {
          Files.getFileAttributeView(path, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS)
              .setOwner(owner);
        } catch (FileSystemException noOwners) {
          LOG.debug("Cannot give {} to {}", path, owner, noOwners);
        }
      }
    }
    return path;
  }

  /** Creates an empty file for the owner alone, unless it exists. */
  public static Path createPrivate(Path file) throws IOException {
    if (Files.notExists(file)) {
      adopt(Files.createFile(file, OwnerOnly.file(file)));
    }
    return file;
  }

  static void create(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, OwnerOnly.folder(folder));
    }
    if (!isPosix(folder) || OWNER_ONLY.containsAll(Files.getPosixFilePermissions(folder))) {
      return;
    }
    // A folder that already holds other things may be shared on purpose, as /tmp is.
    try (Stream<Path> entries = Files.list(folder)) {
      if (entries.findAny().isEmpty()) {
        Files.setPosixFilePermissions(folder, OWNER_ONLY);
        return;
      }
    } catch (FileSystemException notOurs) {
      LOG.debug("Cannot restrict {}", folder, notOurs);
    }
    LOG.warn("Other users can look into {}; restrict it with chmod 700", folder);
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      LOG.warn("Cannot unlock {}: {}", folder, e.getMessage());
    }
    HELD.remove(folder);
  }
}
